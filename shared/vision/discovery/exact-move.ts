// Measures a move to a fraction of a row, from the shape of the correlation's peak.

import { spread } from '../../common/math/statistics.ts';
import { TILE_CELLS, TILE_ROWS } from '../matching/tiles.ts';
import type { ViewPair } from './view-pair.ts';

/** A smaller fraction is noise. Dropping it keeps a video of whole pixels exact over any length. */
const MIN_FRACTION = 0.08;
const TILES = { least: 8, most: 200, minWeight: 0.2 };
/** Unrelated text correlates by about 0.1. */
const MIN_CORRELATION = 0.25;
const MAX_CORRECTION_ROWS = 3;

/** The correlation of these tiles of the second view with the first view, after a move. */
function correlationOf({ before, after }: ViewPair, tiles: readonly number[], rows: number) {
  const { width, height, detail } = after.image;
  const earlier = before.image.detail;
  let [product, energy] = [0, 1];
  for (const tile of tiles) {
    const left = (tile % after.grid.across) * TILE_CELLS;
    const top = Math.floor(tile / after.grid.across) * TILE_ROWS;
    const cells = Math.min(TILE_CELLS, width - left);
    for (let y = top; y < Math.min(height, top + TILE_ROWS); y++) {
      for (let at = y * width + left, end = at + cells; at < end; at++) {
        const [own, other] = [detail[at]!, earlier[at + rows * width] ?? 0];
        product += own * other;
        energy += own * own + other * other;
      }
    }
  }
  return (2 * product) / energy;
}

/**
 * Climbs from a rough move to the nearest peak of the correlation, and gives the top of a parabola
 * through it. Undefined if there is no clear peak nearby.
 */
export function exactMove(
  pair: ViewPair,
  roughRows: number,
  among: readonly number[] = pair.fresh,
): number | undefined {
  const { grid, weights } = pair.after;
  let rows = Math.round(roughRows);
  const isShared = (tile: number) => {
    const top = Math.floor(tile / grid.across) * TILE_ROWS + rows;
    return top > MAX_CORRECTION_ROWS && top + TILE_ROWS + MAX_CORRECTION_ROWS < grid.size.height;
  };
  const usable = among.filter((tile) => weights[tile]! >= TILES.minWeight && isShared(tile));
  if (usable.length < TILES.least) return undefined;
  const tiles = spread(usable, TILES.most);
  while (Math.abs(rows - roughRows) <= MAX_CORRECTION_ROWS) {
    const above = correlationOf(pair, tiles, rows - 1);
    const peak = correlationOf(pair, tiles, rows);
    const below = correlationOf(pair, tiles, rows + 1);
    if (above > peak || below > peak) {
      rows += Math.sign(below - above) || 1;
      continue;
    }
    if (peak < MIN_CORRELATION) return undefined;
    const fraction = (below - above) / (2 * (2 * peak - above - below));
    return Math.abs(fraction) >= MIN_FRACTION ? rows + fraction : rows;
  }
  return undefined;
}
