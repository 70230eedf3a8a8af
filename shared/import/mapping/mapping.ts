import { z } from 'zod';

/** A column's name, or its number counted from 1. */
const column = z.union([z.string().min(1), z.number().int().min(1)]);

export const MS_PER_UNIT = { s: 1000, ms: 1, us: 0.001, ns: 0.000001 } as const;

export const COLUMN_ROLES = {
  time: 'Time',
  gaze_x: 'Gaze X',
  gaze_y: 'Gaze Y',
  fixation_x: 'Fixation X',
  fixation_y: 'Fixation Y',
  fixation_duration: 'Fixation duration',
  pupil: 'Pupil size',
  scroll: 'Scroll position',
  input: 'Mouse and key events',
  message: 'Messages',
  participant: 'Participant',
  trial: 'Trial',
} as const;
export type ColumnRole = keyof typeof COLUMN_ROLES;

/** How to read a table that no built-in format covers. This is also the form of a mapping file. */
export const mappingSchema = z
  .strictObject({
    /** Counts rows that are not blank, from 1. With 0 the table has no header. */
    header_row: z.number().int().min(0).max(300).default(1),
    columns: z.partialRecord(z.enum(Object.keys(COLUMN_ROLES) as ColumnRole[]), column),
    time_unit: z.enum(['s', 'ms', 'us', 'ns']).default('ms'),
    coordinates: z
      .enum(['screen', 'viewport', 'fraction', 'fraction-from-bottom'])
      .default('screen'),
    /** A point is lost when both coordinates are one of these. */
    missing_codes: z.array(z.number()).default([]),
  })
  .refine(({ columns }) => columns.time !== undefined, 'Choose the time column')
  .refine(
    ({ columns }) =>
      !columns.gaze_x === !columns.gaze_y && !columns.fixation_x === !columns.fixation_y,
    'Choose both X and Y',
  )
  .refine(
    ({ columns }) => columns.gaze_x ?? columns.fixation_x ?? columns.input ?? columns.message,
    'Choose the gaze, fixation or event columns',
  );

export type Mapping = z.output<typeof mappingSchema>;
