import { iso6392 } from 'iso-639-2';
import { z } from 'zod';
import { describeIssues } from '../../common/text/schema-issues.ts';
import { STEP_MS } from './resample.ts';

const LANGUAGES = new Set([
  ...iso6392.map(({ iso6392B }) => iso6392B),
  'multiple',
  'artificial',
  'other',
]);
const LANGUAGE_RULE =
  'must be a three-letter bibliographic code such as eng, fre or ger, or multiple, artificial or other';

const integer = z.int32('must be a whole number');
const number = z.number('must be a number').nullable();
const text = z.string().nullable();
const oneOf = (...values: [string, ...string[]]) =>
  z.enum(values, `must be one of: ${values.join(', ')}`);
const language = z.string(LANGUAGE_RULE).refine((code) => LANGUAGES.has(code), LANGUAGE_RULE);
const languages = z
  .string(LANGUAGE_RULE)
  .refine((list) => list.split(',').every((code) => LANGUAGES.has(code.trim())), LANGUAGE_RULE);
const normalisedTime = integer.multipleOf(STEP_MS);

function auxData(contents: z.ZodType = z.looseObject({})) {
  return text.superRefine((json, context) => {
    try {
      const { error } = contents.safeParse(json === null ? {} : JSON.parse(json));
      if (error)
        context.addIssue(
          `must be a JSON object in the format of Peekbank (${describeIssues(error)})`,
        );
    } catch {
      context.addIssue('must be a JSON object');
    }
  });
}

const measured = { instrument_type: z.string(), language: z.string().min(1), rawscore: z.number() };
const subjectAuxData = z.looseObject({
  cdi_responses: z
    .array(
      z.object({
        ...measured,
        instrument_type: oneOf('wg', 'ws', 'wgshort', 'wsshort'),
        measure: oneOf('prod', 'comp'),
        age: z.number(),
        rawscore: z.int(),
        percentile: z.number().nullish(),
      }),
    )
    .optional(),
  lang_measures: z.array(z.object({ ...measured, age: z.number().nullish() })).optional(),
  lang_exposures: z.array(z.object({ language: z.string(), exposure: z.number() })).optional(),
});

/** Peekbank's tables, each with exactly these columns. The first is its key. */
export const PEEKBANK_TABLES = {
  datasets: z.strictObject({
    dataset_id: integer,
    dataset_name: z.string('must be given'),
    lab_dataset_id: text,
    cite: text,
    shortcite: text,
    dataset_aux_data: auxData(),
  }),
  subjects: z.strictObject({
    subject_id: integer,
    sex: oneOf('female', 'male', 'other', 'unspecified'),
    native_language: languages,
    lab_subject_id: text,
    subject_aux_data: auxData(subjectAuxData),
  }),
  administrations: z.strictObject({
    administration_id: integer,
    dataset_id: integer,
    subject_id: integer,
    age: number,
    lab_age: number,
    lab_age_units: oneOf('days', 'months', 'years', 'epochs'),
    monitor_size_x: integer,
    monitor_size_y: integer,
    sample_rate: number,
    tracker: text,
    coding_method: oneOf(
      'eyetracking',
      'preprocessed eyetracking',
      'manual gaze coding',
      'automated gaze coding',
    ),
    administration_aux_data: auxData(),
  }),
  stimuli: z.strictObject({
    stimulus_id: integer,
    dataset_id: integer,
    stimulus_novelty: oneOf('novel', 'familiar'),
    original_stimulus_label: text,
    english_stimulus_label: text,
    stimulus_image_path: text,
    lab_stimulus_id: text,
    image_description: text,
    image_description_source: oneOf(
      'image path',
      'experiment documentation',
      'Peekbank discretion',
    ),
    stimulus_aux_data: auxData(),
  }),
  trial_types: z.strictObject({
    trial_type_id: integer,
    dataset_id: integer,
    target_id: integer,
    distractor_id: integer,
    aoi_region_set_id: integer,
    full_phrase: text,
    full_phrase_language: language,
    point_of_disambiguation: integer,
    target_side: oneOf('left', 'right'),
    condition: text,
    lab_trial_id: text,
    vanilla_trial: z.boolean('must be TRUE or FALSE').nullable(),
    trial_type_aux_data: auxData(),
  }),
  trials: z.strictObject({
    trial_id: integer,
    trial_type_id: integer,
    trial_order: integer,
    excluded: z.boolean(),
    exclusion_reason: text,
    trial_aux_data: auxData(),
  }),
  aoi_timepoints: z.strictObject({
    aoi_timepoint_id: integer,
    administration_id: integer,
    trial_id: integer,
    t_norm: normalisedTime,
    aoi: oneOf('target', 'distractor', 'other', 'missing'),
  }),
  xy_timepoints: z.strictObject({
    xy_timepoint_id: integer,
    administration_id: integer,
    trial_id: integer,
    t_norm: normalisedTime,
    x: number,
    y: number,
  }),
  aoi_region_sets: z.strictObject({
    aoi_region_set_id: integer,
    l_x_min: integer,
    l_x_max: integer,
    l_y_min: integer,
    l_y_max: integer,
    r_x_min: integer,
    r_x_max: integer,
    r_y_min: integer,
    r_y_max: integer,
  }),
};

export type PeekbankTable = keyof typeof PEEKBANK_TABLES;
export type PeekbankRow = Record<string, string | number | boolean | null>;
export type Peekbank = Record<PeekbankTable, PeekbankRow[]>;

export function columnsOfTable(table: PeekbankTable): string[] {
  return Object.keys(PEEKBANK_TABLES[table].shape);
}
