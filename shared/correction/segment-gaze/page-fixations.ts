import { hasLength, middleMs, touching } from '../../common/math/time-ranges.ts';
import { isTrusted } from '../../screen-map/doubts.ts';
import { stepAt, type ScrollStatus } from '../../screen-map/screen-map.ts';
import type { Check } from '../check-lookup.ts';
import { steadyTimeRanges, type PlacedFixation } from '../place-fixations.ts';
import { place, PlacedPoint } from '../place.ts';
import type { CorrectionPlan } from '../plan.ts';
import { pagePointOf, type PagePoint } from './page-points.ts';
import type { ScreenFixation } from './timeline.ts';

export interface PageFixation extends PlacedFixation, PagePoint {
  /** The start of the whole fixation, which identifies it. It may be before the segment starts. */
  onsetMs: number;
  /** Absent where no video was compared with its position. */
  check?: Check;
  /** Set unless its position can be trusted throughout. */
  status?: Exclude<ScrollStatus, 'ok' | 'manual'>;
}

/**
 * Cuts a screen fixation to the segment, and splits it where the map changes. A sample is not
 * split.
 */
export function splitAtMapChanges(screenFixation: ScreenFixation, plan: CorrectionPlan) {
  const cut = {
    startMs: Math.max(screenFixation.startMs, plan.startMs),
    stopMs: Math.min(screenFixation.stopMs, plan.stopMs),
  };
  if (!hasLength(cut)) return [];
  if (screenFixation.sampledAtMs === undefined) return steadyTimeRanges(plan, cut);
  return [{ ...stepAt(plan.map, screenFixation.sampledAtMs), ...cut }];
}

/** Places screen fixations on the page, with one page fixation for each position that one had. */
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
    for (const step of splitAtMapChanges(screenFixation, plan)) {
      const { startMs, stopMs } = step;
      place(point, screenFixation.x, screenFixation.y, step, middleMs(step), inside);
      const pagePoint = pagePointOf(point, step, middleMs(step), inside);
      const last = pageFixations.at(-1);
      const isUnmoved =
        last?.fixation === fixation &&
        last.layer === pagePoint.layer &&
        Object.is(last.x, pagePoint.x) &&
        Object.is(last.y, pagePoint.y);
      if (isUnmoved) last.stopMs = stopMs;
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
      const piece = pageFixations.at(-1)!;
      if (point.check && (!piece.check || point.check === 'differs')) piece.check = point.check;
      if (!isTrusted(point.status)) piece.status = point.status;
    }
  }
  return pageFixations;
}
