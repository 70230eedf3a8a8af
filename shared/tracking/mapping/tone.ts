import { clamp, spread } from '../../math/statistics.ts';
import type { Fit } from '../matching/fit.ts';
import { TILE_CELLS, TILE_ROWS } from '../matching/tiles.ts';

/** For each grey of the page, the grey that the screen shows. A veil changes it, and so can a codec. */
export type Tone = Uint8Array;

export const PLAIN_TONE: Tone = Uint8Array.from({ length: 256 }, (_, grey) => grey);

const SURE_SCORE = 0.5;
const MAX_TILES = 60;
/** Means of this many rows are the same in a blurred video as in a sharp one. */
const PATCH_ROWS = 4;
const VEILED_BY = 30;

export function isVeiled(tone: Tone): boolean {
  return [32, 224].some((grey) => Math.abs(tone[grey]! - grey) > VEILED_BY);
}

/** Fits a straight line to the greys of the tiles that agree. Undefined if they are too few. */
export function findTone(fit: Fit, tiles: readonly number[]): Tone | undefined {
  const { image, grid } = fit.view;
  const { reach } = fit;
  let [count, sumX, sumY, sumXX, sumXY] = [0, 0, 0, 0, 0];
  const agreeing = tiles.filter((tile) => fit.at(tile) >= SURE_SCORE);
  for (const tile of spread(agreeing, MAX_TILES)) {
    const left = (tile % grid.across) * TILE_CELLS;
    const top = Math.floor(tile / grid.across) * TILE_ROWS;
    const isWithin =
      left >= reach.left &&
      top >= reach.top &&
      left + TILE_CELLS <= reach.right &&
      top + TILE_ROWS <= reach.bottom;
    for (let first = top; isWithin && first < top + TILE_ROWS; first += PATCH_ROWS) {
      let [shown, seen] = [0, 0];
      for (let y = first; y < first + PATCH_ROWS; y++) {
        for (let x = left; x < left + TILE_CELLS; x++) {
          shown += fit.sheet.image.pixels[fit.pageCell(x, y)]! / (PATCH_ROWS * TILE_CELLS);
          seen += image.pixels[y * image.width + x]! / (PATCH_ROWS * TILE_CELLS);
        }
      }
      count++;
      sumX += shown;
      sumY += seen;
      sumXX += shown * shown;
      sumXY += shown * seen;
    }
  }
  if (count < 8) return undefined;

  const [meanX, meanY] = [sumX / count, sumY / count];
  // Where the greys hardly vary, the slope leans to 1.
  const slope = (sumXY / count - meanX * meanY + 10) / (sumXX / count - meanX * meanX + 10);
  if (Math.abs(meanY - meanX) <= 4 && Math.abs(slope - 1) <= 0.2) return PLAIN_TONE;
  return PLAIN_TONE.map((grey) => clamp(meanY + slope * (grey - meanX) + 0.5, 0, 255));
}
