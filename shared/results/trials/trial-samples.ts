import type { Aoi } from '../../aois/aoi.ts';
import { UserError } from '../../common/errors.ts';
import type { Point } from '../../common/math/geometry.ts';
import { extentOf, roundTo } from '../../common/math/statistics.ts';
import { touching, type TimeRange } from '../../common/math/time-ranges.ts';
import { parseLoneNumber } from '../../common/table/numbers.ts';
import { forEachSample } from '../../correction/correct.ts';
import type { CorrectionPlan } from '../../correction/plan.ts';
import { pagePointAt, pagePointOf } from '../../correction/segment-gaze/page-points.ts';
import { eventsWithin, toTrackerTime, toVideoTime } from '../../gaze/samples/clock.ts';
import type { GazeData } from '../../gaze/samples/gaze-data.ts';
import type { Recording, Segment } from '../../project/model.ts';
import { lookUp, type Variables } from '../../project/variables.ts';
import { passesFilter } from './filter.ts';
import { matchMessages, messagesOf } from './patterns.ts';
import { aoiAt, locateRole } from './roles.ts';
import { evenSeries } from './series.ts';
import type { CourseSettings } from './settings.ts';

/** A segment with all that is needed to treat it as a trial. Its data is in screen pixels. */
export interface OpenTrial {
  recording: Recording;
  segment: Segment;
  /** Its label, or else its number. */
  name: string;
  /** The recording's variables, overridden by the segment's. */
  variables: Variables;
  aois: readonly Aoi[];
  data: GazeData;
  plan: CorrectionPlan;
  /** Gaze before this time was already counted for an earlier trial on the page. */
  ownStartMs: number;
}

export interface TrialSample {
  /** From the trial's zero. */
  timeMs: number;
  screen: Point;
  /** NaN off the page, and for lost gaze. */
  page: Point;
  aoi: Aoi | undefined;
  /** From the trial's zero. Set only if the sample was made from a fixation. */
  fixation?: TimeRange;
}

/** If the file gives no last sample for a fixation, it ends this long before the next can begin. */
const BEFORE_END_MS = 0.001;
const LOST = { x: NaN, y: NaN, layer: null };

const SAME_CLOCK = { timeShiftMs: 0, driftPpm: 0 };

function buildIndex(data: GazeData) {
  const fixations = data.fixations.map((each) => ({ ...each, stopMs: each.endMs }));
  return {
    trialsByLabel: Map.groupBy(data.trials, ({ label }) => label),
    labelled: Map.groupBy(messagesOf(data), (message) => message.trial),
    fixations: fixations.sort((a, b) => a.startMs - b.startMs),
  };
}

const indexes = new WeakMap<GazeData, ReturnType<typeof buildIndex>>();

/** Cached, so that each of thousands of trials does not search the whole recording. */
function indexOf(data: GazeData) {
  if (!indexes.has(data)) indexes.set(data, buildIndex(data));
  return indexes.get(data)!;
}

function zeroOf({ segment, recording }: OpenTrial): number {
  return segment.trackerZeroMs ?? toTrackerTime(recording, segment.startMs);
}

/**
 * On the eye tracker's clock. Slightly widened, so that rounding cannot lose a sample at an end.
 */
export function trackerRange(recording: Recording, { startMs, stopMs }: TimeRange): TimeRange {
  const [start, stop] = [toTrackerTime(recording, startMs), toTrackerTime(recording, stopMs)];
  const slackMs =
    recording.timeShiftMs === 0 && recording.driftPpm === 0
      ? 0
      : Math.abs(stop) * Number.EPSILON * 4;
  return { startMs: start - slackMs, stopMs: stop + slackMs };
}

export function isChosen(trial: Pick<OpenTrial, 'variables'>, { where }: CourseSettings): boolean {
  return passesFilter(trial, where);
}

/** From the trial's zero, without the delay. NaN where the trial has none. */
export function onsetOf(trial: OpenTrial, settings: CourseSettings): number {
  if (settings.onset_variable)
    return parseLoneNumber(lookUp(trial.variables, settings.onset_variable) ?? '');
  if (!settings.onset_message) return 0;
  const { data, segment } = trial;
  const { startMs, stopMs } = trackerRange(trial.recording, segment);
  const { trialsByLabel, labelled } = indexOf(data);
  const isOfFile = trialsByLabel
    .get(segment.label)
    ?.some(({ zeroMs }) => zeroMs === segment.trackerZeroMs);
  const inTime = messagesOf({
    events: eventsWithin(data.events, { startMs, stopMs, clock: SAME_CLOCK }),
  });
  const own = isOfFile
    ? [
        ...inTime.filter((message) => message.trial === undefined),
        ...(labelled.get(segment.label) ?? []),
      ]
    : inTime;
  const [timeMs] = extentOf(
    matchMessages(own, settings.onset_message).map((match) => match.timeMs),
  );
  return Number.isFinite(timeMs) ? timeMs - zeroOf(trial) : NaN;
}

export function usesFixations({ data }: OpenTrial, settings: CourseSettings): boolean {
  return settings.basis === 'fixations' || !data.gaze;
}

function sampleAt(trial: OpenTrial, timeMs: number, screen: Point): TrialSample {
  const { plan } = trial;
  const videoMs = toVideoTime(plan.clock, zeroOf(trial) + timeMs);
  const page = pagePointAt(screen, videoMs, plan);
  return { timeMs, screen, page, aoi: aoiAt(trial.aois, page) };
}

function samplesFromFixations(trial: OpenTrial, settings: CourseSettings): TrialSample[] {
  const zeroMs = zeroOf(trial);
  const { startMs, stopMs } = trackerRange(trial.recording, trial.segment);
  const own = touching(indexOf(trial.data).fixations, { startMs, stopMs }).filter(
    (each) => each.endMs > startMs && each.startMs < stopMs,
  );
  const timeRanges = own.map((each) => ({
    startMs: roundTo(Math.max(each.startMs, startMs) - zeroMs, 6),
    stopMs: roundTo(Math.min(each.lastMs ?? each.endMs - BEFORE_END_MS, stopMs) - zeroMs, 6),
  }));
  return evenSeries(timeRanges, settings.step_ms, settings.max_time_ms).map(
    ({ timeMs, index }) => ({
      ...sampleAt(trial, timeMs, { x: own[index]!.x, y: own[index]!.y }),
      fixation: timeRanges[index],
    }),
  );
}

function samplesFromGaze(trial: OpenTrial, settings: CourseSettings): TrialSample[] {
  const { gaze, webcam, timeMs } = trial.data;
  const trialSamples: TrialSample[] = [];
  forEachSample(trial.data, trial.plan, (corrected, row) => {
    const isUnsure =
      webcam !== undefined &&
      (webcam.faceConfidence[row]! < (settings.min_face_confidence ?? -Infinity) ||
        webcam.convergence[row]! > (settings.max_convergence ?? Infinity));
    const page = isUnsure
      ? LOST
      : pagePointOf(corrected.gaze, corrected.step, corrected.timeMs, trial.plan);
    const screen = isUnsure ? LOST : { x: gaze!.x[row]!, y: gaze!.y[row]! };
    trialSamples.push({
      timeMs: timeMs[row]! - zeroOf(trial),
      screen,
      page,
      aoi: aoiAt(trial.aois, page),
    });
  });
  return trialSamples.filter(
    (trialSample) => trialSample.timeMs <= (settings.max_time_ms ?? Infinity),
  );
}

export function samplesOfTrial(trial: OpenTrial, settings: CourseSettings): TrialSample[] {
  try {
    const trialSamples = usesFixations(trial, settings)
      ? samplesFromFixations(trial, settings)
      : samplesFromGaze(trial, settings);
    if (trial.ownStartMs <= trial.segment.startMs) return trialSamples;
    const ownFromMs = toTrackerTime(trial.recording, trial.ownStartMs) - zeroOf(trial);
    return trialSamples.filter(({ timeMs }) => timeMs > ownFromMs);
  } catch (error) {
    throw error instanceof UserError
      ? new UserError(`Trial ${trial.name}: ${error.message}`)
      : error;
  }
}

/** The targets that get a curve: each role if there are roles, and otherwise each AOI. */
export function targetsOf(
  { aois, variables }: OpenTrial,
  settings: CourseSettings,
): Map<string, Aoi | undefined> {
  const roles = Object.keys(settings.roles);
  return new Map(
    roles.length > 0
      ? roles.map((role) => [role, locateRole(role, aois, variables, settings)])
      : aois.map((aoi) => [aoi.name, aoi]),
  );
}
