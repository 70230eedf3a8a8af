import { projectQuality } from '../../../main/analyses/trials/analyse.ts';
import type { UnitContext } from '../../../main/export/context/context.ts';
import type { TableDefinition } from '../../../main/export/tables/definitions.ts';
import type { Progress } from '../../../main/files/read-file.ts';
import { boolean, number, integer, text } from '../../export/columns.ts';
import type { Cell } from '../../table/csv-writer.ts';
import { percentOf, type Quality, type TrialCounts } from './quality.ts';

const COUNT_COLUMNS = [
  number(
    'sampling_rate_hz',
    "1000 × distinct times over the last sample's time. Of a subject, the median or mean of their trials.",
  ),
  integer('samples', 'Rows with gaze, seen or lost.'),
  integer('lost_samples', 'Samples without a point.'),
  number('lost_percent', 'Of all samples.'),
  integer(
    'off_screen_samples',
    "Samples off the screen on either axis. Empty where the screen's size is unknown.",
  ),
  number('off_screen_percent', 'Of all samples.'),
  integer('x_off_screen_samples', 'Samples left or right of the screen.'),
  number('x_off_screen_percent', 'Of all samples.'),
  integer('y_off_screen_samples', 'Samples above or below the screen.'),
  number('y_off_screen_percent', 'Of all samples.'),
];
const IS_BAD_SUBJECT = boolean('is_bad_subject', 'Whether the subject fails a threshold.');

function countCells(counts: TrialCounts): Cell[] {
  const fields = ['lost', 'offScreen', 'xOffScreen', 'yOffScreen'] as const;
  return [
    counts.rateHz,
    counts.samples,
    ...fields.flatMap((field) => [counts[field], percentOf(counts, field)]),
  ];
}

export const TRIAL_QUALITY_COLUMNS = [
  text('subject', "The recording's name, or the participant within the file."),
  text('trial', "The segment's label, or else its number. Empty for a whole recording."),
  ...COUNT_COLUMNS,
  integer('distinct_times', 'Samples with a time of their own.'),
  number('max_time_ms', "The last sample's time, from the trial's start."),
  number('subject_sampling_rate_hz', "The median or mean of the subject's trials."),
  number('subject_lost_percent', "Of all the subject's samples."),
  number('subject_off_screen_percent', "Of all the subject's samples."),
  IS_BAD_SUBJECT,
  boolean('is_bad_trial', 'Whether the trial fails a threshold.'),
  boolean('is_bad_row', 'Whether either does.'),
];

export function trialQualityRows({ subjects }: Quality, leavesOutBad = false): Cell[][] {
  return subjects.flatMap((subject) =>
    (leavesOutBad ? subject.keptTrials : subject.trials).map((trial) => {
      const [isBadSubject, isBadTrial] = [subject.faults.length > 0, trial.faults.length > 0];
      return [
        trial.subject,
        trial.trial,
        ...countCells(trial),
        trial.distinctTimes,
        trial.maxTimeMs,
        subject.rateHz,
        percentOf(subject, 'lost'),
        percentOf(subject, 'offScreen'),
        isBadSubject,
        isBadTrial,
        isBadSubject || isBadTrial,
      ];
    }),
  );
}

export const SUBJECT_QUALITY_COLUMNS = [
  TRIAL_QUALITY_COLUMNS[0]!,
  integer('trials', 'How many.'),
  ...COUNT_COLUMNS,
  IS_BAD_SUBJECT,
];

export function subjectQualityRows({ subjects }: Quality, leavesOutBad = false): Cell[][] {
  return subjects
    .filter(({ keptTrials }) => !leavesOutBad || keptTrials.length > 0)
    .map((subject) => [
      subject.subject,
      subject.trials.length,
      ...countCells(subject),
      subject.faults.length > 0,
    ]);
}

/** Of the recordings that were exported, and those that thresholds removed. */
export async function qualityOfExport(context: UnitContext, progress: Progress): Promise<Quality> {
  const names = new Set(
    context.outcomes
      .filter(({ outcome }) => outcome === 'exported' || outcome === 'excluded')
      .map(({ name }) => name),
  );
  return (
    await projectQuality(
      context,
      progress,
      context.project.recordings.filter(({ name }) => names.has(name)),
    )
  ).quality;
}

export function qualityTable(context: UnitContext): TableDefinition {
  return {
    columns: TRIAL_QUALITY_COLUMNS,
    write: async (emit, progress) =>
      trialQualityRows(await qualityOfExport(context, progress)).forEach((row) => emit(row)),
  };
}
