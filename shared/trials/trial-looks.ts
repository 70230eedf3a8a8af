import type { Aoi } from '../aois/aoi.ts';
import { forEachSample } from '../correction/correct.ts';
import { placeAt } from '../correction/place.ts';
import type { CorrectionPlan } from '../correction/plan.ts';
import { UserError } from '../errors.ts';
import { toTrackerTime, toVideoTime } from '../gaze/clock.ts';
import type { GazeData } from '../gaze/gaze-data.ts';
import type { Point } from '../math/geometry.ts';
import { roundTo } from '../math/statistics.ts';
import type { Stretch } from '../math/stretches.ts';
import type { Recording, Segment } from '../project/model.ts';
import { lookUp, type Variables } from '../project/variables.ts';
import { parseLoneNumber } from '../table/numbers.ts';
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
  /** The recording's, and over them the segment's. */
  variables: Variables;
  aois: readonly Aoi[];
  data: GazeData;
  plan: CorrectionPlan;
}

export interface Look {
  /** From the trial's zero. */
  timeMs: number;
  screen: Point;
  /** NaN off the page, and for lost gaze. */
  page: Point;
  aoi: Aoi | undefined;
  /** From the trial's zero, where the look is a step of a fixation. */
  fixation?: Stretch;
}

/** A fixation whose file states no last sample ends just before the next may begin. */
const BEFORE_END_MS = 0.001;
const LOST = { x: NaN, y: NaN };

function zeroOf({ segment, recording }: OpenTrial): number {
  return segment.trackerZeroMs ?? toTrackerTime(recording, segment.startMs);
}

/** On the tracker's clock. Going there and back must not lose the sample on an edge. */
export function trackerStretch(recording: Recording, { startMs, stopMs }: Stretch): Stretch {
  const [start, stop] = [toTrackerTime(recording, startMs), toTrackerTime(recording, stopMs)];
  const slackMs =
    recording.timeShiftMs === 0 && recording.driftPpm === 0
      ? 0
      : Math.abs(stop) * Number.EPSILON * 4;
  return { startMs: start - slackMs, stopMs: stop + slackMs };
}

export function isChosen(
  { variables }: Pick<OpenTrial, 'variables'>,
  { where }: CourseSettings,
): boolean {
  return Object.entries(where).every(([name, wanted]) =>
    wanted === '*' ? Boolean(lookUp(variables, name)) : lookUp(variables, name) === wanted,
  );
}

/** From the trial's zero, without the delay. NaN where the trial has none. */
export function onsetOf(trial: OpenTrial, settings: CourseSettings): number {
  if (settings.onset_variable)
    return parseLoneNumber(lookUp(trial.variables, settings.onset_variable) ?? '');
  if (!settings.onset_message) return 0;
  const { data, segment } = trial;
  const { startMs, stopMs } = trackerStretch(trial.recording, segment);
  const isOfFile =
    !data.areTrialsBlocks &&
    data.trials.some(
      ({ label, zeroMs }) => label === segment.label && zeroMs === segment.trackerZeroMs,
    );
  const own = messagesOf(data).filter((message) =>
    isOfFile && message.trial !== undefined
      ? message.trial === segment.label
      : message.timeMs >= startMs && message.timeMs <= stopMs,
  );
  return (matchMessages(own, settings.onset_message)[0]?.timeMs ?? NaN) - zeroOf(trial);
}

export function usesFixations({ data }: OpenTrial, settings: CourseSettings): boolean {
  return settings.basis === 'fixations' || !data.gaze;
}

function lookAt(trial: OpenTrial, timeMs: number, screen: Point): Look {
  const { plan } = trial;
  const videoMs = toVideoTime(plan.clock, zeroOf(trial) + timeMs);
  const { x, y } = placeAt(screen, videoMs, plan);
  const page = { x, y };
  return { timeMs, screen, page, aoi: aoiAt(trial.aois, page) };
}

function fixationLooks(trial: OpenTrial, settings: CourseSettings): Look[] {
  const zeroMs = zeroOf(trial);
  const { startMs, stopMs } = trackerStretch(trial.recording, trial.segment);
  const own = trial.data.fixations.filter((each) => each.endMs > startMs && each.startMs < stopMs);
  const stretches = own.map((each) => ({
    startMs: roundTo(Math.max(each.startMs, startMs) - zeroMs, 6),
    stopMs: roundTo(Math.min(each.lastMs ?? each.endMs - BEFORE_END_MS, stopMs) - zeroMs, 6),
  }));
  return evenSeries(stretches, settings.step_ms, settings.max_time_ms).map(({ timeMs, index }) => ({
    ...lookAt(trial, timeMs, { x: own[index]!.x, y: own[index]!.y }),
    fixation: stretches[index],
  }));
}

function sampleLooks(trial: OpenTrial, settings: CourseSettings): Look[] {
  const { gaze, webcam, timeMs } = trial.data;
  const looks: Look[] = [];
  forEachSample(trial.data, trial.plan, (corrected, row) => {
    const isUnsure =
      webcam !== undefined &&
      (webcam.faceConfidence[row]! < (settings.min_face_confidence ?? -Infinity) ||
        webcam.convergence[row]! > (settings.max_convergence ?? Infinity));
    const page = isUnsure ? LOST : { x: corrected.gaze.x, y: corrected.gaze.y };
    const screen = isUnsure ? LOST : { x: gaze!.x[row]!, y: gaze!.y[row]! };
    looks.push({
      timeMs: timeMs[row]! - zeroOf(trial),
      screen,
      page,
      aoi: aoiAt(trial.aois, page),
    });
  });
  return looks.filter((look) => look.timeMs <= (settings.max_time_ms ?? Infinity));
}

export function looksOfTrial(trial: OpenTrial, settings: CourseSettings): Look[] {
  try {
    return usesFixations(trial, settings)
      ? fixationLooks(trial, settings)
      : sampleLooks(trial, settings);
  } catch (error) {
    throw error instanceof UserError
      ? new UserError(`Trial ${trial.name}: ${error.message}`)
      : error;
  }
}

/** What the curves are of: each role where there are roles, and otherwise each AOI. */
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
