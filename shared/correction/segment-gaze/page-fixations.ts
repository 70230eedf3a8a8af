import { hasLength, middleMs, touching } from '../../common/math/stretches.ts';
import { stepAt } from '../../screen-map/screen-map.ts';
import { steadyStretches, type PlacedFixation } from '../place-fixations.ts';
import { place, PlacedPoint } from '../place.ts';
import type { CorrectionPlan } from '../plan.ts';
import { pagePointOf, type PagePoint } from './page-points.ts';
import type { ScreenFixation } from './timeline.ts';

export interface PageFixation extends PlacedFixation, PagePoint {
  /** When its fixation began, which may be before the segment did. No other began then. */
  onsetMs: number;
}

/** A rest within the segment, in stretches for which the screen does not change. A sample stays whole. */
export function steadyParts(screenFixation: ScreenFixation, plan: CorrectionPlan) {
  const cut = {
    startMs: Math.max(screenFixation.startMs, plan.startMs),
    stopMs: Math.min(screenFixation.stopMs, plan.stopMs),
  };
  if (!hasLength(cut)) return [];
  if (screenFixation.sampledAtMs === undefined) return steadyStretches(plan, cut);
  return [{ ...stepAt(plan.map, screenFixation.sampledAtMs), ...cut }];
}

/** Rests on the page, cut at the segment's edges, with a piece for each place that one lay on. */
export function pageFixationsOf(
  screenFixations: readonly ScreenFixation[],
  plan: CorrectionPlan,
): PageFixation[] {
  // What lies outside the viewport is on no page.
  const inside = { ...plan, keepOutside: false };
  const pageFixations: PageFixation[] = [];
  const point = new PlacedPoint();
  for (const screenFixation of touching(screenFixations, plan)) {
    const fixation = (pageFixations.at(-1)?.fixation ?? -1) + 1;
    for (const step of steadyParts(screenFixation, plan)) {
      const { startMs, stopMs } = step;
      place(point, screenFixation.x, screenFixation.y, step, middleMs(step), inside);
      const pagePoint = pagePointOf(point, step, middleMs(step), inside);
      const last = pageFixations.at(-1);
      const staysPut =
        last?.fixation === fixation &&
        last.layer === pagePoint.layer &&
        Object.is(last.x, pagePoint.x) &&
        Object.is(last.y, pagePoint.y);
      if (staysPut) last.stopMs = stopMs;
      else {
        const { x, y, layer, beneath } = pagePoint;
        pageFixations.push({
          fixation,
          onsetMs: screenFixation.startMs,
          startMs,
          stopMs,
          x,
          y,
          layer,
          beneath,
        });
      }
    }
  }
  return pageFixations;
}
