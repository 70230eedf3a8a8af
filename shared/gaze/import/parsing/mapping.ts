import { z } from 'zod';
import { remedy } from '../../../common/text/remedies.ts';

/** A column's name, or its number counted from 1. */
const column = z.union([z.string().min(1), z.number().int().min(1)], {
  error: "Give a column's name, or its number from 1",
});

export const MS_PER_UNIT = { s: 1000, ms: 1, us: 0.001, ns: 0.000001 } as const;
export type TimeUnit = keyof typeof MS_PER_UNIT;
const timeUnit = z.enum(['s', 'ms', 'us', 'ns']);

export const COLUMN_ROLES = {
  time: 'Time',
  gaze_x: 'Gaze X',
  gaze_y: 'Gaze Y',
  gaze_xy: 'Gaze X and Y in one cell',
  validity: 'Validity',
  confidence: 'Confidence',
  left_x: 'Left eye X',
  left_y: 'Left eye Y',
  left_xy: 'Left eye X and Y in one cell',
  left_validity: 'Left eye validity',
  right_x: 'Right eye X',
  right_y: 'Right eye Y',
  right_xy: 'Right eye X and Y in one cell',
  right_validity: 'Right eye validity',
  fixation_x: 'Fixation X',
  fixation_y: 'Fixation Y',
  fixation_duration: 'Fixation duration',
  pupil: 'Pupil size',
  right_pupil: 'Right pupil size',
  scroll: 'Scroll position',
  input: 'Mouse and key events',
  message: 'Messages',
  participant: 'Participant',
  trial: 'Trial',
} as const;
export type ColumnRole = keyof typeof COLUMN_ROLES;
export const ROLE_NAMES = Object.keys(COLUMN_ROLES) as ColumnRole[];

export const COORDINATES = {
  screen: 'Screen pixels',
  viewport: 'Browser pixels',
  fraction: 'Fractions of the screen',
  'fraction-from-bottom': 'Fractions, from the bottom',
  percent: 'Percent of the screen',
  'half-screens': 'Half screens (PsychoPy norm)',
  heights: 'Screen heights (PsychoPy height)',
  degrees: 'Degrees of visual angle',
  other: 'Not on the screen, or unknown',
} as const;
type Coordinates = keyof typeof COORDINATES;

export const USUAL_VALID_VALUES = [1, 'true', 'valid'];
export const USUAL_MIN_CONFIDENCE = 0.6;

const fields = z.strictObject({
  /** Counts rows that are not blank, from 1. With 0 the table has no header. */
  header_row: z.number().int().min(0).max(300).default(1),
  columns: z.partialRecord(z.enum(ROLE_NAMES), column),
  time_unit: timeUnit.default('ms'),
  /** Only where a fixation's duration has another unit than the time. */
  duration_unit: timeUnit.optional(),
  coordinates: z.enum(Object.keys(COORDINATES) as Coordinates[]).default('screen'),
  origin: z.enum(['corner', 'centre']).optional(),
  y_axis: z.enum(['down', 'up']).optional(),
  /** For degrees. */
  screen_width_mm: z.number().positive().optional(),
  distance_mm: z.number().positive().optional(),
  /** A point is lost when both coordinates are one of these. */
  missing_codes: z.array(z.number()).default([]),
  /** The values of a validity column that mean a valid sample. */
  valid_values: z
    .array(z.union([z.number(), z.string()]))
    .min(1)
    .optional(),
  min_confidence: z.number().optional(),
});

export type Mapping = z.output<typeof fields>;

/** The part of a mapping that says what its coordinates mean. */
export type Units = Pick<
  Mapping,
  'coordinates' | 'origin' | 'y_axis' | 'screen_width_mm' | 'distance_mm'
>;

/** Where the mapping does not say, each unit has its usual origin and direction. */
export function axesOf({ coordinates, origin, y_axis: yAxis }: Units) {
  const isUsuallyCentred = ['half-screens', 'heights', 'degrees'].includes(coordinates);
  const isUsuallyUp = isUsuallyCentred || coordinates === 'fraction-from-bottom';
  return {
    isCentred: origin ? origin === 'centre' : isUsuallyCentred,
    isUp: yAxis ? yAxis === 'up' : isUsuallyUp,
  };
}

export function hasPointOf(columns: Mapping['columns'], name: 'gaze' | 'left' | 'right'): boolean {
  return (columns[`${name}_x`] ?? columns[`${name}_xy`]) !== undefined;
}

function problemWith(mapping: Mapping): string | undefined {
  const { columns, coordinates } = mapping;
  const has = (...roles: ColumnRole[]) => roles.some((role) => columns[role] !== undefined);
  const points = ['gaze', 'left', 'right'] as const;
  const [hasGaze, hasLeft, hasRight] = points.map((name) => hasPointOf(columns, name));
  const { isCentred, isUp } = axesOf(mapping);
  const problems: [boolean | undefined, string][] = [
    [!has('time'), 'Choose the time column'],
    [
      [...points, 'fixation' as const].some((name) => has(`${name}_x`) !== has(`${name}_y`)),
      'Choose both X and Y',
    ],
    [
      points.some((name) => has(`${name}_x`) && has(`${name}_xy`)),
      'Choose X and Y either as two columns or as one',
    ],
    [hasGaze && (hasLeft || hasRight), 'Choose either the gaze or the two eyes, not both'],
    [
      !hasGaze &&
        !hasLeft &&
        !hasRight &&
        !has('fixation_x', 'pupil', 'right_pupil', 'input', 'message'),
      'Choose the gaze, fixation, pupil or event columns',
    ],
    [
      coordinates === 'degrees' && !(mapping.screen_width_mm && mapping.distance_mm),
      `Degrees need the screen's width and its distance from the eyes. ${remedy('viewingGeometry')}`,
    ],
    [
      !isCentred && (coordinates === 'degrees' || coordinates === 'heights'),
      "Degrees and screen heights are measured from the screen's centre",
    ],
    [
      coordinates === 'viewport' && (isCentred || isUp),
      "Browser pixels are measured from the window's top left",
    ],
  ];
  return problems.find(([isWrong]) => isWrong)?.[1];
}

/** How to read a table that no built-in format covers. This is also the form of a mapping file. */
export const mappingSchema = fields.superRefine((mapping, context) => {
  const message = problemWith(mapping);
  if (message) context.addIssue({ code: 'custom', message });
});
