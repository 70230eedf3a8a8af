import { sum } from '../../../common/math/statistics.ts';
import { lengthMs, type TimeRange } from '../../../common/math/time-ranges.ts';
import { hasPoint, type GazeData } from '../../../gaze/samples/gaze-data.ts';
import type { ScanEvent } from '../model/regressors.ts';
import { movementsIn, sampleRowsIn } from './confounds.ts';
import type { Movements } from './eye-events.ts';
import { toTrackerMs, type TimedRun } from './runs.ts';

/**
 * A trial's gaze, in screen pixels: eye movements depend on the screen position, not on the page.
 */
export interface TrialGaze {
  x: number;
  y: number;
  spreadX: number;
  spreadY: number;
  saccadesPerS: number;
  blinkShare: number;
}

/** For an event without a duration, the gaze in this time after its onset is used. */
const INSTANT_S = 1;

/** The samples in the time range, or else the fixations, weighted by their time in it. */
function pointsIn(data: GazeData, timeRange: TimeRange) {
  const { gaze } = data;
  if (gaze && !data.isFixationList) {
    const rows = sampleRowsIn(data, timeRange).filter((row) => hasPoint(gaze, row));
    return rows.map((row) => ({ x: gaze.x[row]!, y: gaze.y[row]!, weight: 1 }));
  }
  return data.fixations.flatMap(({ startMs, endMs, x, y }) => {
    const weight = Math.min(endMs, timeRange.stopMs) - Math.max(startMs, timeRange.startMs);
    return weight > 0 ? [{ x, y, weight }] : [];
  });
}

export function gazeOfTrial(
  data: GazeData,
  movements: Movements,
  run: TimedRun,
  { onsetS, durationS }: ScanEvent,
): TrialGaze {
  const stopMs = toTrackerMs(run, onsetS + (durationS || INSTANT_S));
  const timeRange = { startMs: toTrackerMs(run, onsetS), stopMs };
  const points = pointsIn(data, timeRange);
  const total = sum(points.map(({ weight }) => weight));
  const meanOf = (valueOf: (point: (typeof points)[0]) => number) =>
    sum(points.map((point) => valueOf(point) * point.weight)) / total;
  const [x, y] = [meanOf((point) => point.x), meanOf((point) => point.y)];
  const { blinkShare, saccadeCount } = movementsIn(data, movements, timeRange);
  return {
    x,
    y,
    spreadX: Math.sqrt(meanOf((point) => (point.x - x) ** 2)),
    spreadY: Math.sqrt(meanOf((point) => (point.y - y) ** 2)),
    saccadesPerS: (1000 * saccadeCount) / lengthMs(timeRange),
    blinkShare,
  };
}
