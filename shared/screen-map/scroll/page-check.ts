import type { PixelRect } from '../../common/math/geometry.ts';
import type { TimeRange } from '../../common/math/time-ranges.ts';

/** The side of a cell of the check's grid, in screen pixels. */
export const CHECK_CELL_PX = 16;

/** What the check found in a cell, in rising order of weight. */
export const CELL = {
  notCompared: 0,
  blank: 1,
  verified: 2,
  // These four are verified too. They tell how far a card reaches, in frames that may show one.
  /** It matches, but the page has the same elsewhere. */
  lookAlike: 3,
  /** A look-alike that also matches at the offset of another part of the screen. */
  tie: 4,
  /** It matches closely, and shows only once on the page. */
  unique: 5,
  /** It has a difference that is too small to count, such as the pointer or a price. */
  slight: 6,
  media: 7,
  /** Other frames have shown that this place of the page holds another card. */
  ofOtherCard: 8,
  differs: 9,
} as const;

/** The result for one frame at rest, and for the compared frames after it with the same result. */
export interface CheckedFrame {
  /** An index into the track's frames. */
  frame: number;
  /** The time of the first and of the last comparison. */
  firstMs: number;
  lastMs: number;
  /** The time for which the page stood at this offset. */
  rest: TimeRange;
  /** The cells, row by row, as `packCells` stores them. */
  cells: Uint8Array;
}

/** How the video compares with one page image at the mapped places. */
export interface PageCheck {
  viewport: PixelRect;
  /** The part of the screen that the grid covers. */
  area: PixelRect;
  columns: number;
  rows: number;
  /** In time order. */
  frames: CheckedFrame[];
}

const VALUE_BITS = 4;
const MAX_RUN = 2 ** (8 - VALUE_BITS);

/** Each byte holds a value, and how often it repeats. */
export function packCells(cells: Uint8Array): Uint8Array {
  const runs: number[] = [];
  for (let at = 0; at < cells.length;) {
    let length = 1;
    while (length < MAX_RUN && cells[at + length] === cells[at]) length++;
    runs.push(((length - 1) << VALUE_BITS) | cells[at]!);
    at += length;
  }
  return Uint8Array.from(runs);
}

export function unpackCells(runs: Uint8Array, count: number): Uint8Array {
  const cells = new Uint8Array(count);
  let at = 0;
  for (const run of runs) {
    const end = at + (run >> VALUE_BITS) + 1;
    while (at < end) cells[at++] = run % 2 ** VALUE_BITS;
  }
  return cells;
}
