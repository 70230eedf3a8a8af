import type { Box } from '../../common/math/boxes.ts';
import { clamp, spread, sum } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { Fit } from '../matching/fit.ts';
import { TILE_CELLS, TILE_ROWS } from '../matching/tiles.ts';
import type { GreyImage } from '../pixels/strips.ts';

const { nearlyAllShare, fullShare } = TUNING.shares;
const { edgeGrey, changedGrey, otherGrey } = TUNING.greys;
const { minSupport } = TUNING.matching;
const { explainedShare } = TUNING.parts;
const { sampleCount } = TUNING.borders;
const { backgroundShare } = TUNING.misfits;

/** For each grey of the page, the grey that the screen shows. A veil changes it, and so can a codec. */
export type Tone = Uint8Array;

export const PLAIN_TONE: Tone = Uint8Array.from({ length: 256 }, (_, grey) => grey);

/** Means of this many rows are the same in a blurred video as in a sharp one. */
const PATCH_ROWS = 4;

export function isVeiled(tone: Tone): boolean {
  return [32, 224].some((grey) => Math.abs(tone[grey]! - grey) > otherGrey);
}

/** The mean grey of the same few cells in the page and on the screen. */
interface Patch {
  shown: number;
  seen: number;
}

function patchesOf(fit: Fit, tiles: readonly number[]): Patch[] {
  const { image, grid } = fit.view;
  const { reach } = fit;
  const patches: Patch[] = [];
  for (const tile of tiles) {
    const left = (tile % grid.across) * TILE_CELLS;
    const top = Math.floor(tile / grid.across) * TILE_ROWS;
    if (left < reach.left || left + TILE_CELLS > reach.right) continue;
    if (top < reach.top || top + TILE_ROWS > reach.bottom) continue;
    for (let first = top; first < top + TILE_ROWS; first += PATCH_ROWS) {
      let shown = 0;
      let seen = 0;
      for (let y = first; y < first + PATCH_ROWS; y++) {
        const [at, pageAt] = [y * image.width + left, fit.pageCell(left, y)];
        for (let x = 0; x < TILE_CELLS; x++) {
          shown += fit.sheet.image.pixels[pageAt + x]!;
          seen += image.pixels[at + x]!;
        }
      }
      const cells = PATCH_ROWS * TILE_CELLS;
      patches.push({ shown: shown / cells, seen: seen / cells });
    }
  }
  return patches;
}

/** By least squares. Where the greys hardly vary, the slope leans to 1. */
export function lineThrough(patches: readonly Patch[]): (grey: number) => number {
  let [meanX, meanY, meanXX, meanXY] = [0, 0, 0, 0];
  for (const { shown, seen } of patches) {
    meanX += shown / patches.length;
    meanY += seen / patches.length;
    meanXX += (shown * shown) / patches.length;
    meanXY += (shown * seen) / patches.length;
  }
  const slope = (meanXY - meanX * meanY + 10) / (meanXX - meanX * meanX + 10);
  return (grey) => meanY + slope * (grey - meanX);
}

export function toneFrom(line: (grey: number) => number): Tone {
  return PLAIN_TONE.map((grey) => clamp(line(grey) + 0.5, 0, 255));
}

/** A line through the greys of the tiles that agree, and of others near it. Undefined if too few do. */
export function findTone(fit: Fit, tiles: readonly number[]): Tone | undefined {
  const agreeing = tiles.filter((tile) => fit.at(tile) >= explainedShare);
  const sure = patchesOf(fit, spread(agreeing, sampleCount));
  if (sure.length < minSupport) return undefined;
  const isAsShown = ({ shown, seen }: Patch) => Math.abs(shown - seen) <= edgeGrey;
  if (sure.filter(isAsShown).length >= sure.length * fullShare) return PLAIN_TONE;
  const all = [...sure, ...patchesOf(fit, spread(tiles, 2 * sampleCount))];
  const near = (line: (grey: number) => number, within: number) =>
    all.filter(({ shown, seen }) => Math.abs(line(shown) - seen) <= within);

  let line = lineThrough(sure);
  for (const within of [changedGrey, changedGrey / 2]) {
    const patches = near(line, within);
    if (patches.length >= minSupport) line = lineThrough(patches);
  }
  const isPlain = all.filter(isAsShown).length >= near(line, edgeGrey).length * nearlyAllShare;
  return isPlain ? PLAIN_TONE : toneFrom(line);
}

/** Whether much of a box has one grey, as text on a page has. */
export function hasBackground({ width, pixels }: GreyImage, box: Box): boolean {
  const counts = new Int32Array(64);
  for (let y = box.top; y < box.bottom; y += PATCH_ROWS) {
    for (let x = box.left; x < box.right; x++) counts[pixels[y * width + x]! >> 2]!++;
  }
  const most = Math.max(...counts.map((count, bin) => count + (counts[bin + 1] ?? 0)));
  return most >= sum(counts) * backgroundShare;
}
