import { type Box } from '../../common/math/boxes.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { Fit } from '../matching/fit.ts';
import { isLevel, meanAlong, type Side } from './sides.ts';

const { fullShare } = TUNING.shares;
const { sameGrey } = TUNING.greys;
const { sidebarShare } = TUNING.sizes;

/** As much of a region as says where it lies. */
interface Placed {
  fit: Fit;
  box: Box;
  coreBox?: Box;
  isPinned: boolean;
}

/** Whether a region is a fixed column. A ribbon or an arrow in a blank margin is none. */
export function isSidebar({ fit, box, coreBox = box, isPinned }: Placed): boolean {
  const { width, height } = fit.view.image;
  const isTall = coreBox.bottom - coreBox.top >= height * sidebarShare;
  return isPinned && isTall && box.right - box.left < width / 2;
}

/**
 * Whether the image has an edge all along one side of a region. The edges of cards, be they the
 * region's own or those beside it, have gaps.
 */
export function hasBorder({ fit, box }: Placed, side: Side, position: number): boolean {
  const { pixels, width } = fit.sheet.image;
  const across = isLevel(side) ? width : 1;
  // The image has no noise, so a hairline's faint step tells.
  function isStep(x: number, y: number): number {
    const at = fit.pageCell(x, y);
    const steps = [-1, 0, 1].map((by) => at + by * across);
    return Number(steps.some((to) => Math.abs(pixels[to]! - pixels[to - across]!) >= sameGrey));
  }
  return meanAlong(box, side, position, isStep) >= fullShare;
}
