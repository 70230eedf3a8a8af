// Content that was pushed down takes its margins along. These parts leave blank space to others.
import type { Box } from '../../common/math/boxes.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { CELL_PX } from '../matching/cells.ts';
import { shareOf, type Fit } from '../matching/fit.ts';

const { fairShare } = TUNING.shares;
const { maxDotPx } = TUNING.sizes;
const { minSupport } = TUNING.matching;

/** Whether a part's core is as small as a thing that floats over the page, such as a chat bubble. */
export function isButton(core: Box): boolean {
  const longerPx = Math.max((core.right - core.left) * CELL_PX, core.bottom - core.top);
  return longerPx <= maxDotPx + CELL_PX;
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
    return tally.pro >= minSupport && shareOf(tally) >= fairShare;
  });
}
