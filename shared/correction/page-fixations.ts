import { toVideoTime } from '../gaze/clock.ts';
import type { GazeData } from '../gaze/gaze-data.ts';
import type { Point } from '../math/geometry.ts';
import type { Stretch } from '../math/stretches.ts';
import type { Layer } from '../screen-map/part.ts';
import { stretchesOf, type MapStep } from '../screen-map/screen-map.ts';
import { place, Placement } from './place.ts';
import type { CorrectionPlan } from './plan.ts';

/** A fixation that outlasts a scroll has a piece for each place on the page. NaN is off the page. */
export interface PlacedPiece extends Stretch, Point {
  /** Which fixation of the segment this is part of, from 0. */
  fixation: number;
}

export interface FixationPiece extends PlacedPiece {
  /** Null outside the viewport. */
  layer: Layer | null;
}

/** Stretches in which neither the map nor the set of fixed areas changes. */
export function steadyStretches(plan: CorrectionPlan, range: Stretch): (Stretch & MapStep)[] {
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

/** The segment's fixations on the page, cut at its edges. */
export function fixationPieces(data: GazeData, plan: CorrectionPlan): FixationPiece[] {
  const pieces: FixationPiece[] = [];
  const point = new Placement();
  let fixation = 0;
  for (const { x, y, ...times } of data.fixations) {
    const range = {
      startMs: Math.max(plan.startMs, toVideoTime(plan.clock, times.startMs)),
      stopMs: Math.min(plan.stopMs, toVideoTime(plan.clock, times.endMs)),
    };
    if (range.stopMs <= range.startMs) continue;
    for (const step of steadyStretches(plan, range)) {
      const { startMs, stopMs } = step;
      const { layer } = place(point, x, y, step, (startMs + stopMs) / 2, plan);
      const last = pieces.at(-1);
      const staysPut =
        last?.fixation === fixation &&
        last.layer === layer &&
        Object.is(last.x, point.x) &&
        Object.is(last.y, point.y);
      if (staysPut) last.stopMs = stopMs;
      else pieces.push({ fixation, startMs, stopMs, x: point.x, y: point.y, layer });
    }
    fixation++;
  }
  return pieces;
}

export function isOnPage(point: Point): boolean {
  return !Number.isNaN(point.x + point.y);
}
