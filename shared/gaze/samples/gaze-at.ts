import type { Point } from '../../common/math/geometry.ts';
import { firstIndexWhere, lastAtOrBefore } from '../../common/math/search.ts';
import { toTrackerTime, type Clock } from './clock.ts';
import { hasPoint, type GazeData } from './gaze-data.ts';

const HOLDS_FOR_MS = 80;

/** The gaze at a time of the video: the latest sample, or else the current fixation. */
export function gazeAt(data: GazeData, clock: Clock, videoMs: number): Point | undefined {
  const timeMs = toTrackerTime(clock, videoMs);
  const { gaze, fixations } = data;
  if (!gaze) {
    const fixation =
      fixations[firstIndexWhere(fixations.length, (index) => fixations[index]!.endMs > timeMs)];
    return fixation && fixation.startMs <= timeMs ? fixation : undefined;
  }
  for (
    let row = lastAtOrBefore(data.timeMs, timeMs);
    data.timeMs[row]! >= timeMs - HOLDS_FOR_MS;
    row--
  ) {
    if (data.isSample[row])
      return hasPoint(gaze, row) ? { x: gaze.x[row]!, y: gaze.y[row]! } : undefined;
  }
  return undefined;
}
