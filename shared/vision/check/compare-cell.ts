import { CELL, CHECK_CELL_PX } from '../../screen-map/scroll/page-check.ts';
import type { ScreenGrid } from './expected-picture.ts';
import {
  MIN_CLOSE_CORRELATION,
  MIN_CORRELATION,
  MIN_CORRELATION_ASIDE,
  MIN_DETAIL_LEVELS,
  MIN_SHARE_ACROSS,
  MIN_STILL_CORRELATION,
  NOISE_LEVELS,
  SHRINK,
} from './settings.ts';

const SIDE = CHECK_CELL_PX / SHRINK;
const WHITE = 255;
const EDGE_UNIT = 8;

/**
 * The strength of an edge, by its step in grey levels plus 255. With the square root, faint text
 * counts beside a black line, and a dimmed page keeps its proportions.
 */
const EDGES = Int32Array.from({ length: 2 * WHITE + 1 }, (_, index) => {
  const levels = Math.max(0, Math.abs(index - WHITE) - NOISE_LEVELS);
  return Math.sign(index - WHITE) * Math.round(Math.sqrt(levels) * EDGE_UNIT);
});
const MIN_ENERGY = MIN_DETAIL_LEVELS * (EDGE_UNIT * SIDE) ** 2;
const MATCHES: number[] = [CELL.verified, CELL.unique];

/** Compares one cell of two shrunken pictures of the screen. */
export class CellComparer {
  private readonly grid: ScreenGrid;
  private readonly width: number;
  private readonly asides: number[];

  constructor(grid: ScreenGrid, width: number) {
    this.grid = grid;
    this.width = width;
    this.asides = [-1, 1, -width, width];
  }

  private firstPixelOf(column: number, row: number): number {
    const { area } = this.grid;
    return (area[1] / SHRINK + row * SIDE) * this.width + area[0] / SHRINK + column * SIDE;
  }

  copy(from: Uint8Array, to: Uint8Array, cell: number): void {
    const { columns } = this.grid;
    const first = this.firstPixelOf(cell % columns, Math.floor(cell / columns));
    for (let y = 0; y < SIDE; y++) {
      const start = first + y * this.width;
      for (let at = start; at < start + SIDE; at++) to[at] = from[at]!;
    }
  }

  /** A quick look at every other pixel. */
  hasChanged(before: Uint8Array, now: Uint8Array, cell: number): boolean {
    const { columns } = this.grid;
    const first = this.firstPixelOf(cell % columns, Math.floor(cell / columns));
    for (let y = 0; y < SIDE; y++) {
      const start = first + y * this.width;
      for (let at = start + (y & 1); at < start + SIDE; at += 2) {
        if (Math.abs(before[at]! - now[at]!) > 2 * NOISE_LEVELS) return true;
      }
    }
    return false;
  }

  /** Gives `verified`, `differs` or `blank` for this cell alone, or `unique` for a close match. */
  compare(expected: Uint8Array, seen: Uint8Array, cell: number): number {
    const result = this.compareAt(expected, seen, cell, MIN_CORRELATION);
    if (result !== CELL.differs) return result;
    // Browsers round the places of letters and boxes differently in a screenshot.
    const matchesAside = this.asides.some((aside) =>
      MATCHES.includes(this.compareAt(expected, seen, cell, MIN_CORRELATION_ASIDE, aside)),
    );
    return matchesAside ? CELL.verified : result;
  }

  isPlain(seen: Uint8Array, cell: number): boolean {
    return this.compareAt(seen, seen, cell, MIN_CORRELATION) === CELL.blank;
  }

  /** Whether the cell shows something else, and not just the same brighter or sharper. */
  isReplaced(before: Uint8Array, now: Uint8Array, cell: number): boolean {
    if (!this.hasChanged(before, now, cell)) return false;
    return this.compareAt(before, now, cell, MIN_STILL_CORRELATION) === CELL.differs;
  }

  private compareAt(
    expected: Uint8Array,
    seen: Uint8Array,
    cell: number,
    least: number,
    aside = 0,
  ): number {
    const { width, grid } = this;
    const column = cell % grid.columns;
    const row = (cell - column) / grid.columns;
    const first = this.firstPixelOf(column, row);
    // The outermost pixels of the grid have no neighbour to measure an edge with.
    const rim = 2;
    const left = column === 0 ? rim : 0;
    const right = column === grid.columns - 1 ? SIDE - rim : SIDE;
    const bottom = row === grid.rows - 1 ? SIDE - rim : SIDE;
    let expectedEnergy = 0;
    let expectedXX = 0;
    let product = 0;
    let productX = 0;
    let seenXX = 0;
    let seenYY = 0;
    let seenXY = 0;
    for (let y = row === 0 ? rim : 0; y < bottom; y++) {
      const start = first + y * width;
      for (let at = start + left; at < start + right; at++) {
        const expectedX = EDGES[WHITE + expected[at + 1]! - expected[at - 1]!]!;
        const expectedY = EDGES[WHITE + expected[at + width]! - expected[at - width]!]!;
        const there = at + aside;
        const seenX = EDGES[WHITE + seen[there + 1]! - seen[there - 1]!]!;
        const seenY = EDGES[WHITE + seen[there + width]! - seen[there - width]!]!;
        expectedEnergy += expectedX * expectedX + expectedY * expectedY;
        expectedXX += expectedX * expectedX;
        product += expectedX * seenX + expectedY * seenY;
        productX += expectedX * seenX;
        seenXX += seenX * seenX;
        seenYY += seenY * seenY;
        seenXY += seenX * seenY;
      }
    }
    const correlation = Math.abs(product) / Math.sqrt(expectedEnergy * (seenXX + seenYY));
    // Selected text is light on dark, in a bar whose level edges the page does not have.
    const isSelected =
      expectedXX >= MIN_ENERGY / 2 &&
      -productX > MIN_CORRELATION_ASIDE * Math.sqrt(expectedXX * seenXX);
    const isAlike = correlation > least || isSelected;
    if (expectedEnergy >= MIN_ENERGY) {
      if (!isAlike) return CELL.differs;
      return correlation > MIN_CLOSE_CORRELATION ? CELL.unique : CELL.verified;
    }
    // Text and pictures have edges in all directions. A gaze trail or an outline has only one.
    const inWeakestDirection = (seenXX + seenYY) / 2 - Math.hypot((seenXX - seenYY) / 2, seenXY);
    const leastEnergy = Math.max(MIN_ENERGY, (seenXX + seenYY) * MIN_SHARE_ACROSS);
    return inWeakestDirection >= leastEnergy && !isAlike ? CELL.differs : CELL.blank;
  }
}
