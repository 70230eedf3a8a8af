// A section's heading sticks on a bar of the page's own colour, so only its words show where it is.
import { boxHeight, boxWidth, type Box } from '../../math/boxes.ts';
import { TILE_CELLS, TILE_ROWS } from '../matching/tiles.ts';
import { MAX_BAR_ROWS, type Region } from './regions.ts';
import { firstObstacle, hasEdge, isLevel, outwardOf, type Side } from './sides.ts';

const MAX_PADDING_ROWS = 24;
const TELLING = 0.25;

/** It has come from further down the page, and is held back at the top of the view. */
function isStuckHeading({ fit, box, isPinned, isRestyled }: Region, main: Region): boolean {
  const { width, height } = fit.view.image;
  const isHeldBack = fit.offset.dy > boxHeight(box) && fit.offset.dy < main.fit.offset.dy;
  const isAtTop = box.bottom <= Math.min(MAX_BAR_ROWS, height / 2) && (isPinned || box.top === 0);
  return isHeldBack && isAtTop && !isRestyled && boxWidth(box) < width - TILE_CELLS;
}

/** How far a side can move out before it meets something that speaks for the main content. */
function freeUpTo(main: Region, box: Box, side: Side): number {
  const supportAt = (tile: number) => (main.fit.at(tile) > TELLING ? main.fit.at(tile) : 0);
  const { limit, tiles } = firstObstacle(main.fit.view.grid, box, side, supportAt);
  const outward = outwardOf(side);
  const obstacle = tiles.length === 0 ? 0 : isLevel(side) ? TILE_ROWS : TILE_CELLS;
  const free = Math.max(0, (limit - box[side]) * outward - obstacle);
  return box[side] + outward * (isLevel(side) ? Math.min(free, MAX_PADDING_ROWS) : free);
}

/** A heading with the blank space that may be its bar. Undefined for any other region. */
export function lineOfHeading(region: Region, main: Region): Box | undefined {
  if (!isStuckHeading(region, main)) return undefined;
  const { box, coreBox = box, fit } = region;
  const line = { ...box };
  for (const side of ['left', 'right', 'top', 'bottom'] as const) {
    if (hasEdge(fit.view.image, box, side, box[side])) continue;
    // The bar's foot may cut through a line of the page's text.
    const start = isLevel(side) ? box : { ...box, top: coreBox.top, bottom: coreBox.bottom };
    const isPadded = isLevel(side) && !region.isTight;
    if (!isPadded) line[side] = freeUpTo(main, start, side);
  }
  return line;
}
