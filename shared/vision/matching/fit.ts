// Template matching, tile by tile. The measure is the normalised correlation 2ab / (a² + b²) of the
// edges of a frame and a page image.

import type { Box } from '../../common/math/boxes.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { dotOfFours } from './cells.ts';
import type { ShiftedCells } from './page-cells.ts';
import { TILE_CELLS, TILE_ROWS } from './tiles.ts';
import { weightOf, type View } from './view.ts';

const { samePlacePx } = TUNING.sizes;
const { neutralCorrelation, detailFrom } = TUNING.matching;

/** Add these to a point of the view to get its position in the page image. */
export interface Offset {
  pageIndex: number;
  dx: number;
  dy: number;
}

/** The score of a tile of full weight that matches exactly. */
export const MAX_SCORE = 1 / neutralCorrelation - 1;

/**
 * The tile scores of a view at one offset. A tile scores about 1 if its edges match the page image,
 * -1 if only one of the two has edges, and 0 if both are blank. Scores are computed on first use.
 */
export class Fit {
  readonly view: View;
  readonly sheet: ShiftedCells;
  readonly offset: Offset;
  /** The cells of the view that the page image covers. */
  readonly reach: Box;
  private readonly scores: Float32Array;
  private readonly sign: number;

  /** A sign of -1 matches the inverted page: dark letters where it has light ones. */
  constructor(view: View, sheet: ShiftedCells, offset: Offset, sign = 1) {
    this.sign = sign;
    const { width, height } = view.image;
    this.view = view;
    this.sheet = sheet;
    this.offset = offset;
    this.reach = {
      left: Math.max(0, -sheet.columnShift),
      top: Math.max(0, -offset.dy),
      right: Math.min(width, sheet.image.width - sheet.columnShift),
      bottom: Math.min(height, sheet.image.height - offset.dy),
    };
    this.scores = new Float32Array(view.grid.count).fill(NaN);
  }

  /** The page's cell under a cell of the view. */
  pageCell(x: number, y: number): number {
    return (y + this.offset.dy) * this.sheet.image.width + x + this.sheet.columnShift;
  }

  at(tile: number): number {
    const score = this.scores[tile]!;
    return Number.isNaN(score) ? (this.scores[tile] = this.compare(tile, this.sign)) : score;
  }

  /** Selected text has light letters for dark ones, and is still the page. */
  selectedOrNot(tile: number): number {
    const score = this.at(tile);
    if (score >= 0) return score;
    const inverted = this.compare(tile, -this.sign);
    return inverted > detailFrom ? inverted : score;
  }

  /** The sums of the positive and of the negative tile scores. */
  tally(tiles: Iterable<number>): Tally {
    let [pro, contra] = [0, 0];
    for (const tile of tiles) {
      const score = this.at(tile);
      if (score > 0) pro += score;
      else contra -= score;
    }
    return { pro, contra };
  }

  private compare(tile: number, sign: number): number {
    const { reach, view } = this;
    const { across } = view.grid;
    const row = (tile / across) | 0;
    const first = (tile - row * across) * TILE_CELLS;
    const left = Math.max(first, reach.left);
    const cells = Math.min(first + TILE_CELLS, reach.right) - left;
    const top = Math.max(row * TILE_ROWS, reach.top);
    const rows = Math.min((row + 1) * TILE_ROWS, reach.bottom) - top;
    if (cells <= 0 || rows <= 0) return 0;

    const { detail: seen, width } = view.image;
    const { detail: shown, width: pageWidth } = this.sheet.image;
    let at = top * width + left;
    let pageAt = this.pageCell(left, top);
    let energy = 0;
    let product = 0;
    if (cells === TILE_CELLS && rows === TILE_ROWS) {
      const seenFours = view.image.detailInFours;
      const shownFours = this.sheet.image.detailInFours;
      for (let y = 0; y < TILE_ROWS; y++, at += width, pageAt += pageWidth) {
        const four = shownFours.getInt32(pageAt, true);
        if (four === 0) continue;
        energy += dotOfFours(four, four);
        product += dotOfFours(four, seenFours.getInt32(at, true));
      }
      energy += view.energy[tile]!;
    } else {
      for (let y = 0; y < rows; y++, at += width, pageAt += pageWidth) {
        for (let x = 0; x < cells; x++) {
          const own = seen[at + x]!;
          const other = shown[pageAt + x]!;
          energy += own * own + other * other;
          product += own * other;
        }
      }
    }
    if (energy === 0) return 0;
    const agreement = (2 * sign * product) / energy / neutralCorrelation - 1;
    return weightOf(energy / 2) * Math.max(-1, agreement);
  }
}

export interface Tally {
  pro: number;
  contra: number;
}

export function shareOf({ pro, contra }: Tally): number {
  return pro / (pro + contra || 1);
}

export function isSamePlace(a: Offset, b: Offset): boolean {
  return (
    a.pageIndex === b.pageIndex &&
    Math.abs(a.dy - b.dy) < samePlacePx &&
    Math.abs(a.dx - b.dx) < samePlacePx
  );
}

/** Scaling and fractional layouts can move content by one pixel. */
export function isNextTo(a: Offset, b: Offset): boolean {
  return Math.abs(a.dx - b.dx) <= 1 && Math.abs(a.dy - b.dy) <= 1;
}
