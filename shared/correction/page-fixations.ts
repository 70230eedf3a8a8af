import { toVideoTime } from '../gaze/clock.ts';
import type { GazeData } from '../gaze/gaze-data.ts';
import type { Point } from '../math/geometry.ts';
import { stretchesOf, type ScrollStep, type Stretch } from '../scroll/scroll-track.ts';
import type { CorrectionPlan } from './plan.ts';
import { moveToPage } from './to-page.ts';

/** A fixation that outlasts a scroll has a piece for each place on the page. NaN is off the page. */
export interface FixationPiece extends Stretch, Point {
  /** Which fixation of the segment this is part of, from 0. */
  fixation: number;
}

/** Stretches in which neither the offset nor the set of fixed areas changes. */
export function steadyStretches(plan: CorrectionPlan, range: Stretch): (Stretch & ScrollStep)[] {
  const ruleTimes = plan.fixedAreas
    .flatMap(({ when }) => [when?.time_min, when?.time_max])
    .filter((timeMs) => timeMs !== undefined)
    .sort((a, b) => a - b);
  return stretchesOf(plan.track, range).flatMap((stretch) => {
    const inside = ruleTimes.filter((ms) => ms > stretch.startMs && ms < stretch.stopMs);
    const edges = [stretch.startMs, ...new Set(inside), stretch.stopMs];
    return edges.slice(1).map((stopMs, index) => ({ ...stretch, startMs: edges[index]!, stopMs }));
  });
}

/** The segment's fixations on the page, cut at its edges. */
export function fixationPieces(data: GazeData, plan: CorrectionPlan): FixationPiece[] {
  const pieces: FixationPiece[] = [];
  let fixation = 0;
  for (const { x, y, ...times } of data.fixations) {
    const range = {
      startMs: Math.max(plan.startMs, toVideoTime(plan.clock, times.startMs)),
      stopMs: Math.min(plan.stopMs, toVideoTime(plan.clock, times.endMs)),
    };
    if (range.stopMs <= range.startMs) continue;
    for (const { startMs, stopMs, scrollY } of steadyStretches(plan, range)) {
      const point = moveToPage({ x, y }, scrollY, (startMs + stopMs) / 2, plan);
      const last = pieces.at(-1);
      const staysPut =
        last?.fixation === fixation && Object.is(last.x, point.x) && Object.is(last.y, point.y);
      if (staysPut) last.stopMs = stopMs;
      else pieces.push({ fixation, startMs, stopMs, x: point.x, y: point.y });
    }
    fixation++;
  }
  return pieces;
}

export function isOnPage(point: Point): boolean {
  return !Number.isNaN(point.x + point.y);
}
