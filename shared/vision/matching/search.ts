// Proposes offsets by Hough voting, and ranks them by normalised correlation at the keypoints.

import { maxBy, spread } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { CELL_PX, type CellImage } from './cells.ts';
import { Fit, isSamePlace, type Offset } from './fit.ts';
import { inBands, type PageCells, type ShiftedCells } from './page-cells.ts';
import { isPeak } from './peaks.ts';
import { TILE_PX, TILE_ROWS } from './tiles.ts';
import type { View } from './view.ts';

const { fairShare, nearlyAllShare } = TUNING.shares;
const { scrollbarPx } = TUNING.sizes;
const { detailFrom, keypointCount, candidateCount } = TUNING.matching;

/** The normalised correlation at a few cells only: a quick estimate of the match. At most 1. */
export function likeness(
  from: CellImage,
  cells: readonly number[],
  sheet: ShiftedCells,
  dy: number,
) {
  const { width, height, detail } = sheet.image;
  let [product, energy] = [0, 1];
  for (const at of cells) {
    const x = (at % from.width) + sheet.columnShift;
    const y = Math.floor(at / from.width) + dy;
    const own = from.detail[at]!;
    const other = x >= 0 && x < width && y >= 0 && y < height ? detail[y * width + x]! : 0;
    product += own * other;
    energy += own * own + other * other;
  }
  return (2 * product) / energy;
}

/** Proposes offsets for parts of one view. The caller chooses among them by their `Fit`. */
export class Search {
  readonly view: View;
  readonly pages: readonly PageCells[];
  private readonly fits = new Map<string, Fit>();
  private bands: CellImage | undefined;

  constructor(view: View, pages: readonly PageCells[]) {
    this.view = view;
    this.pages = pages;
  }

  fit({ pageIndex, dx, dy }: Offset): Fit {
    const key = `${pageIndex} ${dx} ${dy}`;
    if (!this.fits.has(key)) {
      const sheet = this.pages[pageIndex]!.sheetAt(dx);
      this.fits.set(key, new Fit(this.view, sheet, { pageIndex, dx, dy }));
    }
    return this.fits.get(key)!;
  }

  /** Offsets for these tiles with the same `dx` as a start, best first. */
  upAndDown(tiles: readonly number[], starts: readonly Offset[]): Offset[] {
    const { image } = this.view;
    const keypoints = this.view.keypoints(tiles);
    // A sharp edge has two equal rows of detail. The row above it tells them apart.
    const cells = keypoints.map((at, index) => (index % 2 === 0 ? at : at - image.width));
    const nearbyCount = candidateCount / 3;
    const guesses = starts.flatMap((start) => {
      const page = this.pages[start.pageIndex]!;
      const sheet = page.sheetAt(start.dx);
      const candidates = page.peaksOf(sheet).vote(image, keypoints, sheet.columnShift, fairShare);
      // On a page with repeated content, the true offset can tie with a hundred others.
      const nearby = candidates
        .slice(candidateCount)
        .filter(({ votes }) => votes >= candidates[0]!.votes * nearlyAllShare)
        .sort((a, b) => Math.abs(a.dy - start.dy) - Math.abs(b.dy - start.dy))
        .slice(0, nearbyCount);
      return [...candidates.slice(0, candidateCount), ...nearby].map(({ dy }) => {
        const around = [dy, dy - 1, dy + 1].map((near) => ({
          offset: { ...start, dy: near },
          likeness: likeness(image, cells, sheet, near),
        }));
        return maxBy(around, (guess) => guess.likeness)!;
      });
    });
    return likeliest(guesses).slice(0, candidateCount + nearbyCount);
  }

  /** Offsets for these tiles with any `dx` from `firstDx` to `lastDx`. This is slower. */
  sideways(tiles: readonly number[], pageIndex: number, firstDx: number, lastDx: number): Offset[] {
    const page = this.pages[pageIndex]!;
    const bands = (this.bands ??= inBands(this.view.image));
    const bandKeypoints = spread(this.bandPeaksIn(tiles, bands), keypointCount);
    const candidates = [];
    for (let band = Math.round(firstDx / TILE_PX); band <= Math.round(lastDx / TILE_PX); band++) {
      const own = page.bandPeaks.vote(bands, bandKeypoints, band, nearlyAllShare);
      candidates.push(
        ...own.slice(0, 3).map((candidate) => ({ ...candidate, dx: band * TILE_PX })),
      );
    }
    const keypoints = this.view.keypoints(tiles, keypointCount / 3);
    const guesses = candidates
      .sort((a, b) => b.votes - a.votes)
      .slice(0, candidateCount / 3)
      .flatMap(({ dx, dy }) =>
        [dy, dy - 1, dy + 1].map((near) => this.slide(keypoints, { pageIndex, dx, dy: near })),
      );
    return likeliest(guesses.filter((guess) => guess.likeness >= detailFrom));
  }

  /** Refines `dx` to one pixel, using the page image at full resolution. */
  slide(keypoints: readonly number[], start: Offset): Guess {
    const { width, height, pixels } = this.pages[start.pageIndex]!.grey;
    const { image } = this.view;
    const count = 2 * scrollbarPx + 1;
    const [products, energies] = [new Float64Array(count), new Float64Array(count)];
    const sums = new Int32Array(count + 3 * CELL_PX);
    for (const at of keypoints) {
      const column = at % image.width;
      const y = Math.floor(at / image.width) + start.dy;
      if (y < 1 || y >= height - 1 || column < 1 || column >= image.width - 1) continue;
      const step = (cell: number) =>
        image.pixels[cell + image.width]! - image.pixels[cell - image.width]!;
      const own = CELL_PX * (2 * step(at) - step(at - 1) - step(at + 1));
      const firstX = (column - 1) * CELL_PX + start.dx - scrollbarPx;
      for (let i = 1; i < sums.length; i++) {
        const from = y * width + Math.max(0, Math.min(width - 1, firstX + i - 1));
        sums[i] = sums[i - 1]! + pixels[from + width]! - pixels[from - width]!;
      }
      for (let i = 0; i < count; i++) {
        const middle = sums[i + 2 * CELL_PX]! - sums[i + CELL_PX]!;
        const other = 3 * middle - (sums[i + 3 * CELL_PX]! - sums[i]!);
        products[i]! += own * other;
        energies[i]! += own * own + other * other;
      }
    }
    const correlations = products.map((product, i) => (2 * product) / (energies[i]! + 1));
    const best = correlations.indexOf(Math.max(...correlations));
    const offset = { ...start, dx: start.dx + best - scrollbarPx };
    return { offset, likeness: correlations[best]! };
  }

  private bandPeaksIn(tiles: readonly number[], { width, height, detail }: CellImage): number[] {
    const { across } = this.view.grid;
    const peaks: number[] = [];
    for (const tile of tiles) {
      const [column, top] = [tile % across, Math.floor(tile / across) * TILE_ROWS];
      if (column >= width || this.view.energy[tile] === 0) continue;
      for (let y = Math.max(1, top); y < Math.min(height - 1, top + TILE_ROWS); y++) {
        if (isPeak(detail, y * width + column, width)) peaks.push(y * width + column);
      }
    }
    return peaks;
  }
}

interface Guess {
  offset: Offset;
  likeness: number;
}

function likeliest(guesses: Guess[]): Offset[] {
  guesses.sort((a, b) => b.likeness - a.likeness);
  const offsets: Offset[] = [];
  for (const { offset, likeness: own } of guesses) {
    if (own <= 0 || own < guesses[0]!.likeness * nearlyAllShare) break;
    if (!offsets.some((other) => isSamePlace(offset, other))) offsets.push(offset);
  }
  return offsets;
}
