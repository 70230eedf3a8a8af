import { z } from 'zod';

export const CLASSIFIER_NAMES = ['sda', 'correlation', 'gnb', 'svm', 'forest'] as const;
export type ClassifierName = (typeof CLASSIFIER_NAMES)[number];
export const FIT_METHODS = ['ols', 'lss'] as const;
export const MAX_DRIFT_DEGREE = 30;
export const MAX_TRIGGER_BIT = 15;
export const MAX_RADIUS_MM = 100;

export const scanSettingsSchema = z.strictObject({
  /** A message pattern, or a bit of the eye tracker's port. */
  trigger: z
    .union([z.string().min(1), z.int().min(0).max(MAX_TRIGGER_BIT)])
    .nullable()
    .default(null),
  /** Overrides the TR of every run. */
  tr_s: z.number().positive().max(100).nullable().default(null),
  dummies: z.int().min(0).max(1000).default(0),
  slice_time: z.number().min(0).max(1).default(0.5),
  /** What is fitted and decoded: looks at AOIs, or the rows of each run's events file. */
  trials: z.enum(['looks', 'events']).default('looks'),
  method: z.enum(FIT_METHODS).default('lss'),
  drift: z.int().min(0).max(MAX_DRIFT_DEGREE).default(2),
  /**
   * Which columns of the runs' tables of confounds are fitted. It is absent until someone chooses,
   * because a default would keep an older project's edits from being undone.
   */
  confound_columns: z.array(z.string().min(1).max(200)).min(1).nullish(),
  /** Whether gaze, pupil size, blinks and saccades are nuisance columns. */
  gaze_confounds: z.boolean().default(false),
  censor: z.boolean().default(true),
  /** AOI names or trial types. Empty means all. */
  classes: z.array(z.string().min(1)).default([]),
  max_stray_px: z.number().positive().nullable().default(null),
  /** A name only: a project never names code. */
  classifier: z.enum(CLASSIFIER_NAMES).default('sda'),
  tune: z.record(z.string(), z.array(z.number().positive()).min(1).max(50)).default({}),
  searchlight_mm: z.number().positive().max(MAX_RADIUS_MM).nullable().default(null),
  randomised: z.boolean().default(false),
  /** The lowest value that a map shows. If null, it is worked out from the map. */
  accuracy_threshold: z.number().min(0).max(1).nullable().default(null),
  auc_threshold: z.number().min(-0.5).max(0.5).nullable().default(null),
});

export type ScanSettings = z.output<typeof scanSettingsSchema>;
