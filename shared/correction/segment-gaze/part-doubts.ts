import { boxArea } from '../../common/math/boxes.ts';
import { rectHeight, rectWidth } from '../../common/math/geometry.ts';
import { sum } from '../../common/math/statistics.ts';
import { isTrusted, joinNeighbours, type Doubt } from '../../screen-map/doubts.ts';
import { steadyTimeRanges } from '../place-fixations.ts';
import type { CorrectionPlan } from '../plan.ts';
import { regionsOf, type ScreenRegion } from './regions.ts';

const MIN_SHARE_OF_VIEWPORT = 0.1;
/** Anything that fades or slides in is unclear for about this long. */
const MIN_LENGTH_MS = 300;

function unsureArea(regions: readonly ScreenRegion[]): number {
  const boxes = regions
    .filter(({ part }) => part.layer === 'unknown' || part.status === 'doubtful')
    .flatMap((region) => region.boxes);
  return sum(boxes.map(boxArea));
}

/** Time ranges in which the main content is placed, but large parts are unknown or doubtful. */
export function findPartDoubts(plan: CorrectionPlan): Doubt[] {
  const minArea = rectWidth(plan.viewport) * rectHeight(plan.viewport) * MIN_SHARE_OF_VIEWPORT;
  let isInDoubt = false;
  const doubts = steadyTimeRanges(plan, plan).flatMap((step): Doubt[] => {
    const { startMs, stopMs } = step;
    // The moment between two frames neither starts a doubt nor ends one.
    if (!step.isUnsureBetweenFrames) {
      const hasParts = step.parts !== undefined && isTrusted(step.status);
      isInDoubt = hasParts && unsureArea(regionsOf(step, (startMs + stopMs) / 2, plan)) >= minArea;
    }
    return isInDoubt ? [{ startMs, stopMs, reason: 'parts' }] : [];
  });
  return joinNeighbours(doubts).filter(({ startMs, stopMs }) => stopMs - startMs >= MIN_LENGTH_MS);
}
