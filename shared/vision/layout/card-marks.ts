// What a page shows, in the form that the search for cards uses: lines, pictures and borders as boxes.
import { boxAround, gapAcross, type Box } from '../../common/math/boxes.ts';
import { median } from '../../common/math/statistics.ts';
import type { Layout } from './layout.ts';

/** An edge is found this exactly. */
export const EDGE_PX = 6;
/** Round corners shorten a side by up to this much. */
export const CORNER_PX = 16;

/** A line of text, an icon or a picture. */
export interface Piece extends Box {
  isPicture: boolean;
  /** The size of its letters, as the standard deviation of the rows of their ink. */
  spreadPx: number;
}

export interface PageMarks {
  page: Box;
  /** From the top down. */
  pieces: Piece[];
  /** The horizontal borders, as boxes with no height. */
  rules: Box[];
  /** The vertical borders, as boxes with no width. */
  sides: Box[];
}

export function marksOf({ tokens, borders, whole }: Layout): PageMarks {
  const pieces = [...Map.groupBy(tokens, ({ line }) => line).values()].map((own) => ({
    ...boxAround(own.map(({ box }) => box)),
    isPicture: own[0]!.isPicture,
    spreadPx: median(own.map(({ shape }) => shape.spreadPx)),
  }));
  return {
    page: whole.area,
    pieces: pieces.sort((a, b) => a.top - b.top),
    rules: borders.y.map(({ at, from, to }) => ({ left: from, top: at, right: to, bottom: at })),
    sides: borders.x.map(({ at, from, to }) => ({ left: at, top: from, right: at, bottom: to })),
  };
}

/** Negative if the boxes overlap vertically. */
export function gapDown(a: Box, b: Box): number {
  return Math.max(a.top, b.top) - Math.min(a.bottom, b.bottom);
}

/** Negative if the boxes overlap. */
export function gapBetween(a: Box, b: Box): number {
  return Math.max(gapAcross(a, b), gapDown(a, b));
}

/** Joins boxes that have no blank row between them. */
export function joinIntoBands(boxes: readonly Box[]): Box[] {
  const bands: Box[] = [];
  for (const box of boxes.toSorted((a, b) => a.top - b.top)) {
    const last = bands.at(-1);
    if (last && box.top <= last.bottom) bands[bands.length - 1] = boxAround([last, box]);
    else bands.push(box);
  }
  return bands;
}
