import { z } from 'zod';
import { cutRuleSchema } from '../../results/trials/cut.ts';

const positive = z.number().positive();
const seconds = z
  .tuple([z.number(), z.number()])
  .refine(([from, to]) => from < to, 'The end must be after the start');

const lowPassSchema = z
  .strictObject({
    pass_hz: positive.default(4),
    stop_hz: positive.default(8),
    ripple_db: positive.default(1),
    attenuation_db: positive.default(35),
  })
  .refine(
    (filter) => filter.pass_hz < filter.stop_hz && filter.ripple_db < filter.attenuation_db,
    'The stop band must be above the pass band, and the attenuation must be greater than the ripple',
  );

export type LowPass = z.output<typeof lowPassSchema>;

const baselineSchema = z
  .strictObject({
    start: z.string().min(1),
    end: z.string().min(1).optional(),
    limits_s: seconds.optional(),
    type: z.enum(['sub', 'div']).default('sub'),
    /** Whether a baseline serves every epoch up to the next baseline, and not only the first. */
    shared: z.boolean().default(false),
  })
  .refine(
    ({ end, limits_s: limits }) => !end !== !limits,
    'A baseline needs either limits or an end message',
  );

/** The defaults are eyeris's. Null switches a step off. */
export const pupilSettingsSchema = z
  .strictObject({
    eye: z.enum(['average', 'left', 'right', 'both']).default('average'),
    deblink: z
      .strictObject({
        before_ms: z.number().min(0).default(50),
        after_ms: z.number().min(0).default(50),
      })
      .nullable()
      .prefault({}),
    detransient: z
      .strictObject({ n: positive.default(16), threshold: positive.optional() })
      .nullable()
      .prefault({}),
    /** If `max_gap_ms` is null, all gaps are filled. */
    interpolate: z
      .strictObject({ max_gap_ms: z.number().min(0).nullable().default(250) })
      .nullable()
      .prefault({}),
    lpfilt: lowPassSchema.nullable().prefault({}),
    downsample: z.strictObject({ hz: positive }).nullable().default(null),
    bin: z
      .strictObject({ hz: positive, method: z.enum(['mean', 'median']).default('mean') })
      .nullable()
      .default(null),
    detrend: z.enum(['line', 'spline']).nullable().default(null),
    z: z.boolean().default(true),
    /** A message rule, the segments or trials, or times on the eye tracker's clock. */
    epochs: z
      .union([cutRuleSchema, z.literal('segments'), z.array(seconds)])
      .nullable()
      .default(null),
    label: z
      .string()
      .regex(/^[A-Za-z0-9]{1,40}$/, 'A label has only letters and digits')
      .optional(),
    baseline: baselineSchema.nullable().default(null),
    /** A captured field or a variable, whose values get a mean curve each. */
    condition: z.string().min(1).optional(),
  })
  .refine(({ downsample, bin }) => !(downsample && bin), 'Either downsample or bin, not both')
  .refine(
    ({ detrend, baseline }) => !(detrend && baseline?.type === 'div'),
    'Detrended values are centred on 0, so subtract the baseline instead of dividing',
  );

export type PupilSettings = z.output<typeof pupilSettingsSchema>;
