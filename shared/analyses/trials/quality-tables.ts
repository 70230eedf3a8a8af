import { plural } from '../../common/text/names.ts';
import { column, within, type Column } from '../../results/columns.ts';
import { PARTICIPANT_KEY } from '../../results/key-columns.ts';
import { readableTable, type ReadableTable } from '../../results/readable.ts';
import type { Quality, TrialQuality } from './quality.ts';
import { lostPercent, percentOf, type TrialCounts } from './sample-counts.ts';

type SubjectRow = Quality['subjects'][number];
type TrialRow = SubjectRow['trials'][number] & { own: SubjectRow };

const COUNT_COLUMNS: Column<TrialCounts>[] = [
  column(
    'sampling_rate_hz',
    'Hz',
    "From the usual time between samples. For a webcam, 1000 × distinct times divided by the last sample's time. For a subject, the median or mean of their trials.",
    (row) => row.rateHz,
    'Rate',
  ),
  column(
    'samples',
    'count',
    'The number of samples, valid or lost.',
    (row) => row.samples,
    'Samples',
  ),
  column(
    'lost_samples',
    'count',
    'Samples without a gaze position. Empty for a list of fixations.',
    (row) => row.lost,
  ),
  column(
    'lost_percent',
    'percent',
    'Lost and absent samples, as a percentage of all expected samples.',
    lostPercent,
    'Lost',
  ),
  column(
    'off_screen_samples',
    'count',
    "Samples off the screen on either axis. Empty where the screen's size is unknown.",
    (row) => row.offScreen,
  ),
  column(
    'off_screen_percent',
    'percent',
    'The same, as a percentage of all samples.',
    (row) => percentOf(row, 'offScreen'),
    'Off screen',
  ),
  column(
    'x_off_screen_samples',
    'count',
    'Samples left or right of the screen.',
    (row) => row.xOffScreen,
  ),
  column('x_off_screen_percent', 'percent', 'The same, as a percentage of all samples.', (row) =>
    percentOf(row, 'xOffScreen'),
  ),
  column(
    'y_off_screen_samples',
    'count',
    'Samples above or below the screen.',
    (row) => row.yOffScreen,
  ),
  column('y_off_screen_percent', 'percent', 'The same, as a percentage of all samples.', (row) =>
    percentOf(row, 'yOffScreen'),
  ),
];

const ABSENT = column<TrialCounts>(
  'absent_samples',
  'count',
  'Samples that are expected at this sampling rate but have no row in the file. 0 for a webcam.',
  (row) => row.absent,
);

const IS_BAD_SUBJECT = column<SubjectRow>(
  'is_bad_subject',
  'flag',
  'Whether the participant fails a threshold.',
  ({ faults }) => faults.length > 0,
);

export const TRIAL_QUALITY_COLUMNS: Column<TrialRow>[] = [
  column(
    'subject',
    'text',
    "The recording's name, or the participant within the file.",
    (row) => row.subject,
    'Recording',
  ),
  column(
    'trial',
    'text',
    "The segment's label. Without one, its number. Empty for a whole recording.",
    (row) => row.trial,
    'Trial',
  ),
  ...COUNT_COLUMNS,
  column(
    'distinct_times',
    'count',
    'The number of different sample times.',
    (row) => row.distinctTimes,
  ),
  column(
    'max_time_ms',
    'ms',
    "The last sample's time, from the trial's start.",
    (row) => row.maxTimeMs,
  ),
  column(
    'subject_sampling_rate_hz',
    'Hz',
    "The median or mean of the participant's trials.",
    ({ own }) => own.rateHz,
  ),
  column(
    'subject_lost_percent',
    'percent',
    "Lost and absent samples, as a percentage of the participant's expected samples.",
    ({ own }) => lostPercent(own),
  ),
  column(
    'subject_off_screen_percent',
    'percent',
    "Samples off the screen, as a percentage of all the participant's samples.",
    ({ own }) => percentOf(own, 'offScreen'),
  ),
  ...within([IS_BAD_SUBJECT], ({ own }: TrialRow) => own),
  column(
    'is_bad_trial',
    'flag',
    'Whether the trial fails a threshold.',
    ({ faults }) => faults.length > 0,
  ),
  column(
    'is_bad_row',
    'flag',
    'Whether the trial or the participant fails a threshold.',
    ({ faults, own }) => faults.length + own.faults.length > 0,
  ),
  ABSENT,
  PARTICIPANT_KEY,
];

export function trialQualityRows({ subjects }: Quality, leavesOutBad = false): TrialRow[] {
  return subjects.flatMap((own) =>
    (leavesOutBad ? own.keptTrials : own.trials).map((trial) => ({ ...trial, own })),
  );
}

export const SUBJECT_QUALITY_COLUMNS: Column<SubjectRow>[] = [
  column('subject', 'text', "The participant's name.", (row) => row.subject, 'Participant'),
  column('trials', 'count', 'The number of trials.', ({ trials }) => trials.length),
  ...COUNT_COLUMNS,
  IS_BAD_SUBJECT,
  ABSENT,
];

export function subjectQualityRows({ subjects }: Quality, leavesOutBad = false): SubjectRow[] {
  return subjects.filter(({ keptTrials }) => !leavesOutBad || keptTrials.length > 0);
}

const FAULTS = column<{ faults: string[] }>(
  'faults',
  'text',
  'The thresholds that it fails.',
  ({ faults }) => faults.join(', '),
  'Fails',
);

const TRIAL_COUNTS: Column<SubjectRow>[] = [
  column('trials', 'count', 'All its trials.', ({ trials }) => trials.length, 'Trials'),
  column(
    'kept',
    'count',
    'Trials that pass the thresholds.',
    ({ keptTrials }) => keptTrials.length,
    'Trials that pass',
  ),
];

function excludedColumn<Row>(trialsOf: (row: Row) => TrialQuality[]): Column<Row> {
  function describe(row: Row): string {
    const trials = trialsOf(row);
    const count = trials.filter(({ exclusionReason }) => exclusionReason).length;
    if (count === 0) return '';
    return count === trials.length ? 'Yes' : plural(count, 'trial');
  }
  return column('excluded', 'text', 'What is left out of the results now.', describe, 'Excluded');
}

export function readableQuality(quality: Quality, list: 'subjects' | 'trials'): ReadableTable {
  if (list === 'subjects')
    return readableTable<SubjectRow>(
      [
        SUBJECT_QUALITY_COLUMNS[0]!,
        FAULTS,
        excludedColumn(({ trials }) => trials),
        ...TRIAL_COUNTS,
        ...COUNT_COLUMNS,
      ],
      quality.subjects,
    );
  return readableTable(
    TRIAL_QUALITY_COLUMNS.toSpliced(
      2,
      0,
      FAULTS,
      excludedColumn((trial) => [trial]),
    ),
    trialQualityRows(quality),
  );
}
