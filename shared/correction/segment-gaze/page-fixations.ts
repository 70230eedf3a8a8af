import { steadyStretches, type PlacedPiece } from '../place-fixations.ts';
import { place, Placement } from '../place.ts';
import type { CorrectionPlan } from '../plan.ts';
import { hasLength, middleMs, touching } from '../../common/math/stretches.ts';
import { stepAt } from '../../screen-map/screen-map.ts';
import { spotOf, type Spot } from './page-points.ts';
import type { Rest } from './timeline.ts';

export interface Piece extends PlacedPiece, Spot {
  /** When its fixation began, which may be before the segment did. No other began then. */
  onsetMs: number;
}

/** A rest within the segment, in stretches for which the screen does not change. A sample stays whole. */
export function steadyParts(rest: Rest, plan: CorrectionPlan) {
  const cut = {
    startMs: Math.max(rest.startMs, plan.startMs),
    stopMs: Math.min(rest.stopMs, plan.stopMs),
  };
  if (!hasLength(cut)) return [];
  if (rest.sampledAtMs === undefined) return steadyStretches(plan, cut);
  return [{ ...stepAt(plan.map, rest.sampledAtMs), ...cut }];
}

/** Rests on the page, cut at the segment's edges, with a piece for each place that one lay on. */
export function piecesOf(rests: readonly Rest[], plan: CorrectionPlan): Piece[] {
  // What lies outside the viewport is on no page.
  const inside = { ...plan, keepOutside: false };
  const pieces: Piece[] = [];
  const point = new Placement();
  for (const rest of touching(rests, plan)) {
    const fixation = (pieces.at(-1)?.fixation ?? -1) + 1;
    for (const step of steadyParts(rest, plan)) {
      const { startMs, stopMs } = step;
      place(point, rest.x, rest.y, step, middleMs(step), inside);
      const spot = spotOf(point, step, middleMs(step), inside);
      const last = pieces.at(-1);
      const staysPut =
        last?.fixation === fixation &&
        last.layer === spot.layer &&
        Object.is(last.x, spot.x) &&
        Object.is(last.y, spot.y);
      if (staysPut) last.stopMs = stopMs;
      else {
        const { x, y, layer, beneath } = spot;
        pieces.push({ fixation, onsetMs: rest.startMs, startMs, stopMs, x, y, layer, beneath });
      }
    }
  }
  return pieces;
}
