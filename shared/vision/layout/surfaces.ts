// Tells the plain backgrounds of a page image from its pictures.
import { extentOf } from '../../common/math/statistics.ts';
import type { RgbImage } from '../../screen-map/calibration/find-viewport.ts';
import { luma } from '../pixels/luma.ts';
import type { GreyImage } from '../pixels/strips.ts';

export const SURFACE_CELL_PX = 4;
/** Video compression changes a plain colour by up to this many levels. */
const NOISE_LEVELS = 4;
const SAME_COLOUR_LEVELS = 8;
const MIN_BACKGROUND_CELLS = 60;
/** A larger smooth area is a background even if its colour changes, as in a gradient. */
const MAX_SMOOTH_PICTURE_CELLS = 20_000;
const MIN_PLAIN_SHARE = 0.85;
const MIN_STRAIGHT_SHARE = 0.7;
/** No letter of body text fills a square of this many cells. */
const PICTURE_CELLS = 6;
const MIN_FILLED_SHARE = 0.85;

export interface Surfaces {
  grey: GreyImage;
  /** The mean colour of each cell. */
  colours: RgbImage;
  /** For each cell, the grey value of the nearest background. */
  background: Uint8Array;
  /** 1 for each cell of a picture. */
  isPicture: Uint8Array;
}

interface Cells {
  colours: RgbImage;
  darkest: Uint8Array;
  lightest: Uint8Array;
}

function measureCells({ width, height, pixels }: RgbImage): Cells & { grey: GreyImage } {
  const [columns, rows] = [Math.ceil(width / SURFACE_CELL_PX), Math.ceil(height / SURFACE_CELL_PX)];
  const grey = new Uint8Array(width * height);
  const means = new Uint8Array(columns * rows * 3);
  const [darkest, lightest] = [new Uint8Array(columns * rows), new Uint8Array(columns * rows)];
  for (let cell = 0; cell < columns * rows; cell++) {
    const left = (cell % columns) * SURFACE_CELL_PX;
    const top = Math.floor(cell / columns) * SURFACE_CELL_PX;
    const right = Math.min(width, left + SURFACE_CELL_PX);
    const bottom = Math.min(height, top + SURFACE_CELL_PX);
    let red = 0;
    let green = 0;
    let blue = 0;
    let low = 255;
    let high = 0;
    for (let y = top; y < bottom; y++) {
      for (let at = y * width + left; at < y * width + right; at++) {
        const value = luma(pixels[at * 3]!, pixels[at * 3 + 1]!, pixels[at * 3 + 2]!);
        red += pixels[at * 3]!;
        green += pixels[at * 3 + 1]!;
        blue += pixels[at * 3 + 2]!;
        grey[at] = value;
        if (value < low) low = value;
        if (value > high) high = value;
      }
    }
    const count = (right - left) * (bottom - top);
    means[cell * 3] = red / count + 0.5;
    means[cell * 3 + 1] = green / count + 0.5;
    means[cell * 3 + 2] = blue / count + 0.5;
    darkest[cell] = low;
    lightest[cell] = high;
  }
  const colours = { width: columns, height: rows, pixels: means };
  return { grey: { width, height, pixels: grey }, colours, darkest, lightest };
}

function colourStep(pixels: Uint8Array, a: number, b: number): number {
  return Math.max(
    Math.abs(pixels[a * 3]! - pixels[b * 3]!),
    Math.abs(pixels[a * 3 + 1]! - pixels[b * 3 + 1]!),
    Math.abs(pixels[a * 3 + 2]! - pixels[b * 3 + 2]!),
  );
}

/** Visits each connected area of flat cells whose colour changes only slowly. */
function forEachSmoothArea(cells: Cells, visit: (area: Int32Array) => void): void {
  const { colours, darkest, lightest } = cells;
  const { width, pixels } = colours;
  const isOpen = darkest.map((low, cell) => Number(lightest[cell]! - low <= NOISE_LEVELS));
  const queue = new Int32Array(isOpen.length);
  let length = 0;
  function reach(from: number, cell: number): void {
    if (!isOpen[cell] || colourStep(pixels, from, cell) >= NOISE_LEVELS) return;
    isOpen[cell] = 0;
    queue[length++] = cell;
  }
  for (let first = 0; first < isOpen.length; first++) {
    if (!isOpen[first]) continue;
    length = 0;
    reach(first, first);
    for (let next = 0; next < length; next++) {
      const cell = queue[next]!;
      if (cell % width > 0) reach(cell, cell - 1);
      if (cell % width < width - 1) reach(cell, cell + 1);
      if (cell >= width) reach(cell, cell - width);
      if (cell + width < isOpen.length) reach(cell, cell + width);
    }
    if (length >= MIN_BACKGROUND_CELLS) visit(queue.subarray(0, length));
  }
}

/** A card or a button has a straight top or bottom. A plain part of a photo has not. */
function hasStraightEnds(area: Int32Array, width: number): boolean {
  const [top, bottom] = extentOf(area).map((cell) => Math.floor(cell / width)) as [number, number];
  const [left, right] = extentOf(area.map((cell) => cell % width));
  const counts = new Uint32Array(bottom - top + 1);
  for (const cell of area) counts[Math.floor(cell / width) - top]!++;
  const ends = [...counts.subarray(0, 2), ...counts.subarray(-2)];
  return Math.max(...ends) >= (right - left + 1) * MIN_STRAIGHT_SHARE;
}

/** For each cell of a background its grey value, and else -1. A sky is smooth, but not plain. */
function findBackgrounds(cells: Cells): Int16Array {
  const { pixels } = cells.colours;
  const greyOf = (cell: number) =>
    luma(pixels[cell * 3]!, pixels[cell * 3 + 1]!, pixels[cell * 3 + 2]!);
  const backgrounds = new Int16Array(cells.darkest.length).fill(-1);
  const counts = new Uint32Array(256);
  forEachSmoothArea(cells, (area) => {
    counts.fill(0);
    let usual = area[0]!;
    for (const cell of area) if (++counts[greyOf(cell)]! > counts[greyOf(usual)]!) usual = cell;
    const plain = area.filter((cell) => colourStep(pixels, cell, usual) <= SAME_COLOUR_LEVELS);
    const isPlain = plain.length >= area.length * MIN_PLAIN_SHARE;
    const isBox = isPlain && hasStraightEnds(plain, cells.colours.width);
    if (!isBox && area.length <= MAX_SMOOTH_PICTURE_CELLS) return;
    for (const cell of isPlain ? plain : area) backgrounds[cell] = greyOf(cell);
  });
  return backgrounds;
}

/** Gives each cell the value of the nearest cell that has one (two-pass distance transform). */
function spreadToNearest(values: Int16Array, width: number): Uint8Array {
  const nearest = new Uint8Array(values);
  const distance = new Uint16Array(values.length).map((_, cell) =>
    values[cell]! < 0 ? 65_000 : 0,
  );
  function take(cell: number, from: number): void {
    if (distance[from]! + 1 >= distance[cell]!) return;
    distance[cell] = distance[from]! + 1;
    nearest[cell] = nearest[from]!;
  }
  for (let cell = 0; cell < values.length; cell++) {
    if (cell % width > 0) take(cell, cell - 1);
    if (cell >= width) take(cell, cell - width);
  }
  for (let cell = values.length - 1; cell >= 0; cell--) {
    if (cell % width < width - 1) take(cell, cell + 1);
    if (cell + width < values.length) take(cell, cell + width);
  }
  return nearest;
}

/** Keeps the cells that lie in a square which is nearly all filled. */
function inFilledSquares(isFilled: Uint8Array, width: number): Uint8Array {
  const kept = new Uint8Array(isFilled.length);
  const inColumn = new Uint8Array(width);
  for (let row = 0; row * width < isFilled.length; row++) {
    let inSquare = 0;
    for (let column = 0; column < width; column++) {
      const cell = row * width + column;
      const leaving = row >= PICTURE_CELLS ? isFilled[cell - PICTURE_CELLS * width]! : 0;
      inColumn[column]! += isFilled[cell]! - leaving;
      inSquare +=
        inColumn[column]! - (column >= PICTURE_CELLS ? inColumn[column - PICTURE_CELLS]! : 0);
      if (inSquare < PICTURE_CELLS ** 2 * MIN_FILLED_SHARE) continue;
      for (let up = 0; up < PICTURE_CELLS && up <= row; up++) {
        for (let back = 0; back < PICTURE_CELLS && back <= column; back++)
          kept[cell - up * width - back] = isFilled[cell - up * width - back]!;
      }
    }
  }
  return kept;
}

export function findSurfaces(image: RgbImage): Surfaces {
  const { grey, ...cells } = measureCells(image);
  const { colours, darkest, lightest } = cells;
  const plain = findBackgrounds(cells);
  const background = spreadToNearest(plain, colours.width);
  // Between the strokes of text, the background shows in almost every cell.
  const isFilled = background.map((value, cell) => {
    if (plain[cell]! >= 0) return 0;
    const [low, high] = [darkest[cell]!, lightest[cell]!];
    return Number(value < low - SAME_COLOUR_LEVELS || value > high + SAME_COLOUR_LEVELS);
  });
  return { grey, colours, background, isPicture: inFilledSquares(isFilled, colours.width) };
}
