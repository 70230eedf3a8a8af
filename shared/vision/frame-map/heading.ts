// A section's heading sticks on a bar of the page's own colour, so only its words show where it is.
import { boxHeight, boxWidth, subtract, type Box } from '../../common/math/boxes.ts';
import { TILE_CELLS } from '../matching/tiles.ts';
import type { Explanation } from './explain.ts';
import { MAX_BAR_ROWS, type Region } from './regions.ts';
import { isSidebar } from './sidebar.ts';
import { hasEdge, isLevel, outwardOf, roomBeyond, SIDES, type Side } from './sides.ts';

const MAX_PADDING_ROWS = 24;
const TELLING = 0.25;

/** It has come from further down the page, and is held back at the top of the view. */
function isStuckHeading({ fit, box, isPinned, isRestyled }: Region, main: Region): boolean {
  const { width, height } = fit.view.image;
  const isHeldBack = fit.offset.dy > boxHeight(box) && fit.offset.dy < main.fit.offset.dy;
  const isAtTop = box.bottom <= Math.min(MAX_BAR_ROWS, height / 2) && (isPinned || box.top === 0);
  return isHeldBack && isAtTop && !isRestyled && boxWidth(box) < width - TILE_CELLS;
}

/** How far a side can move out before it meets a sidebar, or what speaks for another offset. */
function freeUpTo(heading: Region, side: Side, { expected }: Explanation): number {
  const { box, coreBox = box, fit } = heading;
  function weightOf(tile: number): number {
    const [owner, score] = [expected.owners[tile]!, expected.scores[tile]!];
    if (isSidebar(owner)) return 1;
    return owner.fit !== fit && score > TELLING ? score : 0;
  }
  // The bar's foot may cut through a line of the page's text.
  const start = isLevel(side) ? box : { ...box, top: coreBox.top, bottom: coreBox.bottom };
  const room = roomBeyond(fit.view.grid, start, side, weightOf);
  return box[side] + outwardOf(side) * (isLevel(side) ? Math.min(room, MAX_PADDING_ROWS) : room);
}

/** The strips of blank space around a heading that may be its bar. None for any other region. */
export function blanksOfHeading(region: Region, explanation: Explanation): Box[] {
  if (!isStuckHeading(region, explanation.main)) return [];
  const { box, fit, isTight } = region;
  const bar = { ...box };
  for (const side of SIDES) {
    const isOpen = (isTight || !isLevel(side)) && !hasEdge(fit.view.image, box, side, box[side]);
    if (isOpen) bar[side] = freeUpTo(region, side, explanation);
  }
  return subtract([bar], box);
}
