import { z } from 'zod';
import { UserError } from '../../common/errors.ts';
import { remedy } from '../../common/text/remedies.ts';
import { settingsIn } from '../../project/analysis-settings.ts';
import type { Project } from '../../project/model.ts';
import { filterSchema } from './filter.ts';

const share = z.number().min(0).max(1);
const range = z
  .tuple([z.number(), z.number()])
  .refine(([from, to]) => from < to, 'The end must be after the start');

const MAX_BINS = 20_000;

export const courseSettingsSchema = z
  .strictObject({
    where: filterSchema.default({}),
    /** If neither is set, times count from the trial's zero. */
    onset_variable: z.string().min(1).optional(),
    onset_message: z.string().min(1).optional(),
    delay_ms: z.number().default(0),
    range_ms: range.default([0, 3000]),
    bin_ms: z.number().positive().default(50),
    /** `auto` takes samples where a file has them. Fixations become a point for every step. */
    basis: z.enum(['auto', 'fixations']).default('auto'),
    step_ms: z.number().int().min(1).default(20),
    max_time_ms: z.number().positive().optional(),
    min_face_confidence: z.number().optional(),
    max_convergence: z.number().optional(),
    /** For each role, the variable that names its picture, or the picture itself. */
    roles: z.record(z.string().min(1), z.string().min(1)).default({}),
    /** The variable that names the picture in the AOI "TL" is "TL" plus this suffix. */
    content_suffix: z.string().default(''),
    condition: z.string().min(1).optional(),
    denominator: z.enum(['aois', 'page']).default('aois'),
    windows_ms: z.array(range).default([]),
    /** If set, trials are checked for low data in the first window. */
    min_good_share: share.optional(),
    max_low_trial_share: share.default(0.5),
    planned_trials: z.number().int().positive().optional(),
    leave_out_low_data: z.boolean().default(false),
  })
  .refine(
    (settings) => !(settings.onset_variable && settings.onset_message),
    'Take the onset from a variable or a message, not both',
  )
  .refine(
    ({ range_ms: [from, to], bin_ms: binMs }) => (to - from) / binMs <= MAX_BINS,
    `That makes over ${MAX_BINS} bins. Choose longer bins or a shorter range`,
  )
  .refine(
    ({ windows_ms: windows, step_ms: stepMs }) => windows.flat().every((ms) => ms % stepMs === 0),
    'The ends of a window must be multiples of the step',
  )
  .refine(
    (settings) => settings.min_good_share === undefined || settings.windows_ms.length > 0,
    'Low data is judged in a window, so give one first',
  );

export type CourseSettings = z.output<typeof courseSettingsSchema>;

/** Null until the study sets it up. Every analysis of trials takes the onset from here. */
export const TIME_COURSE = {
  key: 'time_course',
  schema: courseSettingsSchema.nullable().default(null),
};

export function courseSettingsOf(project: Project): CourseSettings {
  const settings = settingsIn(project, TIME_COURSE);
  if (!settings) throw new UserError(`The time course is not set up. ${remedy('timeCourse')}`);
  return settings;
}
