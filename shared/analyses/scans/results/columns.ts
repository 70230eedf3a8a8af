import { roundTo } from '../../../common/math/statistics.ts';
import { column, type Column } from '../../../results/columns.ts';
import { PARTICIPANT_KEY, RECORDING_KEY } from '../../../results/key-columns.ts';
import type { Participant } from '../../../results/participants.ts';
import type { Decoded } from '../decoding/decoder.ts';
import type { TimedRun } from '../gaze/runs.ts';
import type { TrialGaze } from '../gaze/trial-gaze.ts';
import type { Triple } from '../images/space.ts';
import { listConfounds } from '../model/confound-choice.ts';

interface OfRun {
  participant: Participant;
  run: number;
}

export interface RunRow extends OfRun, TimedRun {
  recording: string;
  file: string;
  pulseRun: number;
  censored: number;
  confoundNames: string[];
  events: number;
}

export interface TrialRow extends OfRun {
  volume: number;
  label: string;
  onsetS: number;
  durationS: number;
  gaze: TrialGaze;
}

export interface DecodingRow extends Decoded {
  participant: Participant;
  region: number;
  centroidMm: Triple;
  trials: number;
  chance: number;
  shuffledAccuracy: number;
  eyes: { accuracy: number; aucAboveChance: number; p: number };
}

const PARTICIPANT = { ...PARTICIPANT_KEY, title: 'Participant' };
const RUN = column<OfRun>(
  'run',
  'index',
  "Number of the run among the participant's.",
  (row) => row.run,
  'Run',
);

export const RUN_COLUMNS: Column<RunRow>[] = [
  PARTICIPANT,
  { ...RECORDING_KEY, title: undefined },
  column('file', 'text', "The image's name.", (row) => row.file, 'Image'),
  RUN,
  column(
    'pulse_run',
    'index',
    "The number of the recording's run of pulses that belongs to this image.",
    (row) => row.pulseRun,
  ),
  column(
    'start_ms',
    'ms',
    "When its first stored volume begins, on the eye tracker's clock.",
    (row) => row.startMs,
  ),
  column('volumes', 'count', 'Stored volumes.', (row) => row.volumes, 'Volumes'),
  column('tr_s', 's', 'The length of a volume.', (row) => row.trS, 'TR (s)'),
  column(
    'drift_ppm',
    'ppm',
    "By how much the eye tracker's clock runs faster than the scanner's.",
    (row) => Math.round((row.periodMs / row.trS - 1000) * 1000),
    'Drift (ppm)',
  ),
  column(
    'missed',
    'count',
    'Pulses that are missing between the first and the last pulse of the run.',
    (row) => row.missed,
    'Missed pulses',
  ),
  column(
    'censored',
    'count',
    'Volumes that are left out of the fit.',
    (row) => row.censored,
    'Censored',
  ),
  column('events', 'count', 'The looks or events that overlap it.', (row) => row.events, 'Trials'),
  column('confounds', 'text', 'The columns of its table of confounds that are fitted.', (row) =>
    listConfounds(row.confoundNames),
  ),
];

export const TRIAL_COLUMNS: Column<TrialRow>[] = [
  PARTICIPANT,
  column(
    'volume',
    'index',
    "Its volume in the participant's image of betas, counted from 0.",
    (row) => row.volume,
  ),
  RUN,
  column('onset', 's', "From the start of the run's first stored volume.", (row) => row.onsetS),
  column('duration', 's', 'The duration of the look or the event.', (row) => row.durationS),
  column(
    'trial_type',
    'text',
    "Its class: the AOI's name, or the event's type.",
    (row) => row.label,
  ),
  column('gaze_x', 'px', 'Mean gaze on the screen during the trial.', (row) => row.gaze.x),
  column('gaze_y', 'px', 'Mean gaze on the screen during the trial.', (row) => row.gaze.y),
  column('spread_x', 'px', 'The SD of that gaze.', (row) => row.gaze.spreadX),
  column('spread_y', 'px', 'The SD of that gaze.', (row) => row.gaze.spreadY),
  column(
    'saccade_rate',
    'Hz',
    'Saccades that start in the trial, per second.',
    (row) => row.gaze.saccadesPerS,
  ),
  column(
    'blink_share',
    'share',
    'The share of the trial spent in blinks.',
    (row) => row.gaze.blinkShare,
  ),
];

export const DECODING_COLUMNS: Column<DecodingRow>[] = [
  PARTICIPANT,
  column(
    'region',
    'index',
    'Its label in the atlas. Without one, the mask is region 1.',
    (row) => row.region,
    'Region',
  ),
  ...['x', 'y', 'z'].map((name, axis) =>
    column<DecodingRow>(
      name,
      'other',
      "A coordinate of the region's centroid, in mm.",
      (row) => roundTo(row.centroidMm[axis]!, 1),
      name,
    ),
  ),
  column(
    'voxels',
    'count',
    'The number of voxels in the mask that are never missing and not constant.',
    (row) => row.voxels,
    'Voxels',
  ),
  column(
    'trials',
    'count',
    'The number of trials that were decoded.',
    (row) => row.trials,
    'Trials',
  ),
  column(
    'chance',
    'share',
    'The accuracy of always predicting the most common class.',
    (row) => row.chance,
    'Chance',
  ),
  column(
    'accuracy',
    'share',
    'The share of held-out trials that were classified correctly.',
    (row) => row.accuracy,
    'Accuracy',
  ),
  column(
    'auc_above_chance',
    'other',
    'The mean AUC of the classes, minus 0.5.',
    (row) => roundTo(row.aucAboveChance, 4),
    'AUC − 0.5',
  ),
  column(
    'shuffled_accuracy',
    'share',
    'The accuracy after one shuffle of the labels within runs.',
    (row) => row.shuffledAccuracy,
    'Shuffled',
  ),
  column(
    'gaze_accuracy',
    'share',
    'The accuracy from gaze alone, on the same folds.',
    (row) => row.eyes.accuracy,
    'Gaze alone',
  ),
  column('gaze_auc_above_chance', 'other', 'The AUC from gaze alone, minus 0.5.', (row) =>
    roundTo(row.eyes.aucAboveChance, 4),
  ),
  column(
    'gaze_p',
    'other',
    'The binomial probability that guessing is at least as accurate as gaze alone.',
    (row) => row.eyes.p,
  ),
];
