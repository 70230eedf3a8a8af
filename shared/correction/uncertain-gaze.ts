import { joinTimeRanges, type TimeRange } from '../common/math/time-ranges.ts';
import { toVideoTime } from '../gaze/samples/clock.ts';
import type { GazeData } from '../gaze/samples/gaze-data.ts';
import type { MapStep } from '../screen-map/screen-map.ts';
import { forEachSample } from './correct.ts';
import { isOnPage } from './place-fixations.ts';
import type { PlacedPoint } from './place.ts';
import type { CorrectionPlan } from './plan.ts';

/** A blink does not end a time range. */
const MAX_GAP_MS = 200;

/** Its page position is unknown or uncertain, for another reason than the check or the frame rate. */
export function isUncertain(point: PlacedPoint, step: MapStep): boolean {
  if (point.check === 'differs' || step.isUnsureBetweenFrames) return false;
  return point.layer === 'unknown' || (point.status === 'doubtful' && isOnPage(point));
}

/** When the gaze passed a test. */
export function findGazeWhere(
  data: GazeData,
  plan: CorrectionPlan,
  passes: (point: PlacedPoint, step: MapStep) => boolean,
): TimeRange[] {
  const moments: TimeRange[] = [];
  forEachSample(data, plan, ({ gaze, fixation, step }, row) => {
    if (!passes(data.gaze ? gaze : fixation, step)) return;
    const timeMs = toVideoTime(plan.clock, data.timeMs[row]!);
    moments.push({ startMs: timeMs, stopMs: timeMs });
  });
  return joinTimeRanges(moments, MAX_GAP_MS);
}
