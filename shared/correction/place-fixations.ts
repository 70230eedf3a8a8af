import type { Point } from '../common/math/geometry.ts';
import type { TimeRange } from '../common/math/time-ranges.ts';
import { timeRangesOf, type MapStep } from '../screen-map/screen-map.ts';
import type { CorrectionPlan } from './plan.ts';

/**
 * A fixation during a scroll has one of these for each position on the page. NaN is off the page.
 */
export interface PlacedFixation extends TimeRange, Point {
  /** Which fixation of the segment this is part of, from 0. */
  fixation: number;
}

/** Time ranges in which neither the map nor the set of fixed areas changes. */
export function steadyTimeRanges(plan: CorrectionPlan, range: TimeRange): (TimeRange & MapStep)[] {
  if (plan.fixedAreas.length === 0) return timeRangesOf(plan.map, range);
  const ruleTimes = plan.fixedAreas
    .flatMap(({ when }) => [when?.time_min, when?.time_max])
    .filter((timeMs) => timeMs !== undefined)
    .sort((a, b) => a - b);
  return timeRangesOf(plan.map, range).flatMap((timeRange) => {
    const inside = ruleTimes.filter((ms) => ms > timeRange.startMs && ms < timeRange.stopMs);
    const edges = [timeRange.startMs, ...new Set(inside), timeRange.stopMs];
    return edges
      .slice(1)
      .map((stopMs, index) => ({ ...timeRange, startMs: edges[index]!, stopMs }));
  });
}

export function isOnPage(point: Point): boolean {
  return !Number.isNaN(point.x + point.y);
}
