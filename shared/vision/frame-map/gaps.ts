import type { Box } from '../../common/math/boxes.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { TILE_CELLS, TILE_ROWS } from '../matching/tiles.ts';
import { misfitAt, type Region } from './regions.ts';
import { hasBorder, isSidebar } from './sidebar.ts';
import { isLevel, OPPOSITE, outwardOf, type Side } from './sides.ts';

const { sameGrey } = TUNING.greys;
const { detailFrom, minSupport } = TUNING.matching;
const { expectedPrice } = TUNING.parts;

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
      if (ofMain === 0 && own > sameGrey) lead++;
      if (ofMain > sameGrey) lead--;
    }
  }
  return lead >= minSupport;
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
  // Rules and borders fit many offsets a little.
  const fitting = grid.tilesIn(gap).filter((tile) => main.fit.at(tile) >= detailFrom);
  if (main.fit.tally(fitting).pro >= expectedPrice) return;
  if (region.isPinned || !hasShadeOfMain(gap, region, main)) box[side] = stop;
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
  for (const side of ['left', 'right', 'bottom', 'top'] as const) {
    for (const region of regions.filter((each) => isOpenAt(each, side))) {
      const others = regions.filter((other) => other !== region);
      closeGap(region, side, others, main);
    }
  }
}
