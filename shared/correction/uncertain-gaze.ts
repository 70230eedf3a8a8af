import { joinTimeRanges, type TimeRange } from '../common/math/time-ranges.ts';
import { toVideoTime } from '../gaze/samples/clock.ts';
import type { GazeData } from '../gaze/samples/gaze-data.ts';
import { forEachSample } from './correct.ts';
import { isOnPage } from './place-fixations.ts';
import type { PlacedPoint } from './place.ts';
import type { CorrectionPlan } from './plan.ts';

/** A blink does not end a time range. */
const MAX_GAP_MS = 200;

/** Its page position is unknown or uncertain, for another reason than the check. */
export function isUncertain(point: PlacedPoint): boolean {
  if (point.check === 'differs') return false;
  return point.layer === 'unknown' || (point.status === 'doubtful' && isOnPage(point));
}

/** When the gaze passed a test. */
export function findGazeWhere(
  data: GazeData,
  plan: CorrectionPlan,
  passes: (point: PlacedPoint) => boolean,
): TimeRange[] {
  const moments: TimeRange[] = [];
  forEachSample(data, plan, ({ gaze, fixation }, row) => {
    if (!passes(data.gaze ? gaze : fixation)) return;
    const timeMs = toVideoTime(plan.clock, data.timeMs[row]!);
    moments.push({ startMs: timeMs, stopMs: timeMs });
  });
  return joinTimeRanges(moments, MAX_GAP_MS);
}
