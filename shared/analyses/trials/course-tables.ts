import { column, type Column } from '../../results/columns.ts';
import { SEGMENT_KEYS, type SegmentKey } from '../../results/key-columns.ts';
import { isInWindow, whichWindow, windowName } from '../../results/trials/series.ts';
import type { CourseSettings } from '../../results/trials/settings.ts';
import {
  samplesOfTrial,
  onsetOf,
  targetsOf,
  type TrialSample,
  type OpenTrial,
} from '../../results/trials/trial-samples.ts';
import type { Course, CoursePoint } from './course-summary.ts';
import { binOf, fromOnset, type TrialCourse } from './course.ts';

const TRIAL = column<{ trial: string }>(
  'trial',
  'text',
  "The segment's label. Without one, its number.",
  (row) => row.trial,
);
const CONDITION = column<{ condition: string }>(
  'condition',
  'text',
  "The value of the condition's variable.",
  (row) => row.condition,
);

export const COURSE_COLUMNS: Column<CoursePoint>[] = [
  CONDITION,
  column('target', 'text', 'The role, or the AOI where there are no roles.', (row) => row.target),
  column('time_bin_ms', 'ms', "The bin's start, from the onset.", (row) => row.timeMs),
  column(
    'proportion',
    'share',
    'The proportion of looks, with the points of all participants pooled.',
    (row) => row.pooled,
  ),
  column('points', 'count', 'The number of points that were pooled.', (row) => row.points),
  column(
    'mean_proportion',
    'share',
    "The mean of the participants' own proportions.",
    (row) => row.mean,
  ),
  column(
    'standard_error',
    'share',
    'The standard error of that mean. Empty for one participant.',
    (row) => row.standardError,
  ),
  column(
    'participants',
    'count',
    'How many participants have a point in this bin. Recordings with the same subject count as one participant.',
    (row) => row.participants,
  ),
];

export function trialColumns(
  settings: CourseSettings,
  { lowRecordings }: Course,
): Column<TrialCourse & SegmentKey>[] {
  const places = Object.keys(settings.roles).map((role, index) =>
    column<TrialCourse>(
      `${role}_loc`,
      'text',
      'The AOI that showed the picture of this role.',
      (row) => row.places[index]![1],
    ),
  );
  return [
    ...SEGMENT_KEYS,
    TRIAL,
    CONDITION,
    column('onset_ms', 'ms', "From the trial's zero, without the delay.", (row) => row.onsetMs),
    ...places,
    column(
      'good_points',
      'count',
      'Points in the first window that are on a role, or on any AOI where there are no roles. Empty without a window or an onset.',
      (row) => row.goodPoints,
    ),
    column(
      'is_trial_low_data',
      'flag',
      'Empty where low data is not judged.',
      (row) => row.isLowData,
    ),
    column('is_recording_low_data', 'flag', 'Empty where low data is not judged.', (row) =>
      row.isLowData === null ? null : lowRecordings.includes(row.recording),
    ),
  ];
}

export interface TrialSampleRow extends SegmentKey {
  trial: string;
  trialSample: TrialSample;
  /** From the onset plus its delay. NaN for a trial without an onset. */
  sinceMs: number;
  role: string | undefined;
}

export function trialSampleRowsOf(
  trial: OpenTrial,
  segment: number,
  settings: CourseSettings,
): TrialSampleRow[] {
  const onsetMs = onsetOf(trial, settings);
  const roles = [...targetsOf(trial, settings)].filter(([name]) =>
    Object.hasOwn(settings.roles, name),
  );
  return samplesOfTrial(trial, settings).map((trialSample) => ({
    recording: trial.recording.name,
    segment,
    trial: trial.name,
    trialSample,
    sinceMs: fromOnset(trialSample, onsetMs, settings),
    role: trialSample.aoi && roles.find(([, aoi]) => aoi === trialSample.aoi)?.[0],
  }));
}

/** As blabr writes them. They are empty without an onset. */
function windowColumns({ windows_ms: windows }: CourseSettings): Column<TrialSampleRow>[] {
  const mark = (name: string, definition: string, of: (sinceMs: number) => string) =>
    column<TrialSampleRow>(name, 'text', definition, ({ sinceMs }) =>
      Number.isNaN(sinceMs) ? null : of(sinceMs),
    );
  const flag = (isSo: boolean) => (isSo ? 'Y' : 'N');
  return [
    mark('prewin', 'Y up to and including the onset, else N.', (ms) => flag(ms <= 0)),
    ...windows.flatMap((window) => [
      mark(
        `window_${windowName(window)}`,
        'Y inside the window, both ends included, else N.',
        (ms) => flag(isInWindow(window, ms)),
      ),
      mark(`which_window_${windowName(window)}`, "pre, the window's name, or neither.", (ms) =>
        whichWindow(window, ms),
      ),
    ]),
  ];
}

export function trialSampleColumns(settings: CourseSettings): Column<TrialSampleRow>[] {
  const { step_ms: stepMs, bin_ms: binMs } = settings;
  return [
    ...SEGMENT_KEYS,
    TRIAL,
    column(
      'trial_time_ms',
      'ms',
      "The time of a sample, or of a step of a fixation, from the trial's zero.",
      ({ trialSample }) => trialSample.timeMs,
    ),
    column('from_onset_ms', 'ms', 'The time from the onset plus its delay.', (row) => row.sinceMs),
    column(
      't_onset',
      'ms',
      'The same, rounded up to the step.',
      (row) => Math.ceil(row.sinceMs / stepMs) * stepMs,
    ),
    column('time_bin_ms', 'ms', 'The same, rounded down to the bin.', (row) =>
      binOf(row.sinceMs, binMs),
    ),
    column('page_x', 'px', 'Page pixels from the left.', ({ trialSample }) => trialSample.page.x),
    column('page_y', 'px', 'Page pixels from the top.', ({ trialSample }) => trialSample.page.y),
    column(
      'fixation_start',
      'ms',
      "From the trial's zero. Empty for samples.",
      ({ trialSample }) => trialSample.fixation?.startMs,
    ),
    column(
      'fixation_end',
      'ms',
      "From the trial's zero. Empty for samples.",
      ({ trialSample }) => trialSample.fixation?.stopMs,
    ),
    column(
      'aoi',
      'text',
      'The AOI that contains the point.',
      ({ trialSample }) => trialSample.aoi?.name,
    ),
    column('role', 'text', 'The first role whose picture was in that AOI.', (row) => row.role),
    ...windowColumns(settings),
  ];
}
