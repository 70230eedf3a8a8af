import { joinTimeRanges, type TimeRange } from '../common/math/time-ranges.ts';
import { toVideoTime } from '../gaze/samples/clock.ts';
import type { GazeData } from '../gaze/samples/gaze-data.ts';
import { forEachSample } from './correct.ts';
import { isOnPage } from './place-fixations.ts';
import type { CorrectionPlan } from './plan.ts';

/** A blink does not end a time range. */
const MAX_GAP_MS = 200;

/** When the gaze was on something with an unknown or uncertain page position. */
export function findUncertainGaze(data: GazeData, plan: CorrectionPlan): TimeRange[] {
  const moments: TimeRange[] = [];
  forEachSample(data, plan, ({ gaze, fixation, step }, row) => {
    if (step.isUnsureBetweenFrames) return;
    const point = data.gaze ? gaze : fixation;
    if (point.layer !== 'unknown' && !(point.status === 'doubtful' && isOnPage(point))) return;
    const timeMs = toVideoTime(plan.clock, data.timeMs[row]!);
    moments.push({ startMs: timeMs, stopMs: timeMs });
  });
  return joinTimeRanges(moments, MAX_GAP_MS);
}
