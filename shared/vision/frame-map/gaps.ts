import type { Box } from '../../common/math/boxes.ts';
import { TILE_CELLS, TILE_ROWS } from '../matching/tiles.ts';
import { misfitAt, type Region } from './regions.ts';
import { hasBorder, isSidebar, MAX_GUTTER_CELLS } from './sidebar.ts';
import { isLevel, meanAlong, OPPOSITE, outwardOf, type Side } from './sides.ts';

const MIN_MAIN_SUPPORT = 1;
/** Rules and borders fit many offsets a little, so only tiles with this score count. */
const MIN_SCORE = 0.25;
const MIN_SHADE_MISFIT = 3;
const MIN_SHADED_TILES = 8;
const THUMB = { misfit: 12, share: 0.25 };

/** Whether a box runs beside most of another's side. */
function isInLine(box: Box, other: Box, side: Side): boolean {
  const [first, last] = isLevel(side) ? (['left', 'right'] as const) : (['top', 'bottom'] as const);
  const shared = Math.min(box[last], other[last]) - Math.max(box[first], other[first]);
  return shared > (box[last] - box[first]) / 2;
}

/** Whether the greys in a gap are the main content's, as where a card without words lies there. */
function hasShadeOfMain(gap: Box, region: Region, main: Region): boolean {
  let lead = 0;
  for (let y = gap.top + TILE_ROWS / 2; y < gap.bottom; y += TILE_ROWS) {
    for (let x = gap.left + TILE_CELLS / 2; x < gap.right; x += TILE_CELLS) {
      const [own, ofMain] = [misfitAt(region, x, y), misfitAt(main, x, y)];
      if (ofMain === 0 && own >= MIN_SHADE_MISFIT) lead++;
      if (ofMain >= MIN_SHADE_MISFIT) lead--;
    }
  }
  return lead >= MIN_SHADED_TILES;
}

function closeGap(region: Region, side: Side, others: readonly Region[], main: Region): void {
  const { box } = region;
  const { grid } = main.fit.view;
  const outward = outwardOf(side);
  const beyond = others.filter(
    (other) => isInLine(box, other.box, side) && (other.box[side] - box[side]) * outward > 0,
  );
  if (side === 'top' && beyond.some(({ isPinned }) => !isPinned)) return;
  const stops = [grid.whole[side], ...beyond.map((other) => other.box[OPPOSITE[side]])];
  const stop = outward > 0 ? Math.min(...stops) : Math.max(...stops);
  if ((stop - box[side]) * outward <= 0) return;
  const gap = { ...box, [OPPOSITE[side]]: box[side], [side]: stop };
  const fitting = grid.tilesIn(gap).filter((tile) => main.fit.at(tile) >= MIN_SCORE);
  if (main.fit.tally(fitting).pro >= MIN_MAIN_SUPPORT) return;
  if (region.isPinned || !hasShadeOfMain(gap, region, main)) box[side] = stop;
}

/** A screenshot leaves out a sidebar's own scrollbar, which hides its border on the screen. */
function takeScrollbar(region: Region): void {
  const { box, fit } = region;
  if (!isSidebar(region) || hasBorder(region, 'right', box.right)) return;
  const last = Math.min(fit.reach.right - 3, box.right + MAX_GUTTER_CELLS);
  const differs = (x: number, y: number) => Number(misfitAt(region, x, y) >= THUMB.misfit);
  for (let right = box.right + 1; right <= last; right++) {
    // A border is found from one cell to either side of it.
    if (![right - 1, right + 1].every((near) => hasBorder(region, 'right', near))) continue;
    const lines = [right - 1, right - 2];
    const hasThumb = lines.some((line) => meanAlong(box, 'right', line, differs) >= THUMB.share);
    if (hasThumb) box.right = right;
    return;
  }
}

/** A fixed part ends where it was found to, apart from a sidebar's end that has no border. */
function isOpenAt(region: Region, side: Side): boolean {
  if (region.isTight) return false;
  if (!region.isPinned) return isLevel(side) || !region.isEnclosed;
  return isLevel(side) && isSidebar(region) && !hasBorder(region, side, region.box[side]);
}

/**
 * Around content that has moved, the main offset holds only where something speaks for it. Else the
 * space goes with the content beside it, then with that above it, then with that below.
 */
export function closeGaps(regions: readonly Region[], main: Region): void {
  regions.forEach(takeScrollbar);
  for (const side of ['left', 'right', 'bottom', 'top'] as const) {
    for (const region of regions.filter((each) => isOpenAt(each, side))) {
      const others = regions.filter((other) => other !== region);
      closeGap(region, side, others, main);
    }
  }
}
