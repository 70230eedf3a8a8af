// Content that was pushed down takes its margins along. These parts leave blank space to others.
import type { Box } from '../../common/math/boxes.ts';
import { CELL_PX } from '../matching/cells.ts';
import { shareOf, type Fit } from '../matching/fit.ts';
import type { GreyImage } from '../pixels/strips.ts';
import { TUNING } from '../tuning.ts';
import { hasEdgeNear } from './sides.ts';

const { poorShare, minSupport } = TUNING.matching;
const { maxDotPx } = TUNING.misfits;

/** Whether a box runs along the top or the foot of the view, up to an edge. */
function isEdgedBar(image: GreyImage, box: Box): boolean {
  if (box.right - box.left < image.width / 2) return false;
  if (box.top === 0) return hasEdgeNear(image, box, 'bottom', box.bottom);
  return box.bottom === image.height && hasEdgeNear(image, box, 'top', box.top);
}

/**
 * Whether a part, grown from its core to `box`, is a thing that floats over the page: a chat
 * bubble, an arrow or a pointer. A logo alone in its bar is none.
 */
export function isButton(image: GreyImage, core: Box, box: Box): boolean {
  const longerPx = Math.max((core.right - core.left) * CELL_PX, core.bottom - core.top);
  return longerPx <= maxDotPx + CELL_PX && !isEdgedBar(image, box);
}

/** Whether two offsets differ only sideways, as where a scrollbar moves what is aligned right. */
export function isBeside({ offset }: Fit, { offset: other }: Fit): boolean {
  return Math.abs(offset.dy - other.dy) <= 1 && Math.abs(offset.dx - other.dx) > 1;
}

/**
 * Whether the main content holds both above a core and below it. Then nothing pushed the page
 * there: a box of it has scrolled, or one column has moved.
 */
export function isEnclosed(main: Fit, core: Box, isMainTile: (tile: number) => boolean): boolean {
  const { grid } = main.view;
  const above = { ...core, top: 0, bottom: core.top };
  const below = { ...core, top: core.bottom, bottom: grid.whole.bottom };
  return [above, below].every((box) => {
    const tally = main.tally(grid.tilesIn(box).filter(isMainTile));
    return tally.pro >= minSupport && shareOf(tally) >= poorShare;
  });
}
