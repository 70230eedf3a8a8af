import type { Point } from '../common/math/geometry.ts';
import type { Stretch } from '../common/math/stretches.ts';
import { stretchesOf, type MapStep } from '../screen-map/screen-map.ts';
import type { CorrectionPlan } from './plan.ts';

/**
 * A fixation during a scroll has one of these for each position on the page. NaN is off the page.
 */
export interface PlacedFixation extends Stretch, Point {
  /** Which fixation of the segment this is part of, from 0. */
  fixation: number;
}

/** Time ranges in which neither the map nor the set of fixed areas changes. */
export function steadyStretches(plan: CorrectionPlan, range: Stretch): (Stretch & MapStep)[] {
  if (plan.fixedAreas.length === 0) return stretchesOf(plan.map, range);
  const ruleTimes = plan.fixedAreas
    .flatMap(({ when }) => [when?.time_min, when?.time_max])
    .filter((timeMs) => timeMs !== undefined)
    .sort((a, b) => a - b);
  return stretchesOf(plan.map, range).flatMap((stretch) => {
    const inside = ruleTimes.filter((ms) => ms > stretch.startMs && ms < stretch.stopMs);
    const edges = [stretch.startMs, ...new Set(inside), stretch.stopMs];
    return edges.slice(1).map((stopMs, index) => ({ ...stretch, startMs: edges[index]!, stopMs }));
  });
}

export function isOnPage(point: Point): boolean {
  return !Number.isNaN(point.x + point.y);
}
