// Edge features for matching: the vertical gradient, high-pass filtered along each row.

import { blurDown, type GreyImage } from '../pixels/strips.ts';

/**
 * Frames and pages are compared in cells. A cell is the mean grey of this many pixels of one row.
 */
export const CELL_PX = 8;

export interface CellImage extends GreyImage {
  /**
   * Edge strength. It is high in text and pictures, and low in blank space and on straight lines.
   */
  detail: Int8Array;
  detailInFours: DataView;
}

/** Reads four cells at once, at any index, so that blank space can be skipped quickly. */
export function inFours(cells: Uint8Array | Int8Array): DataView {
  return new DataView(cells.buffer, cells.byteOffset, cells.length);
}

/** The dot product of two packed vectors of four signed bytes. */
export function dotOfFours(a: number, b: number): number {
  return (
    ((a << 24) >> 24) * ((b << 24) >> 24) +
    ((a << 16) >> 24) * ((b << 16) >> 24) +
    ((a << 8) >> 24) * ((b << 8) >> 24) +
    (a >> 24) * (b >> 24)
  );
}

/** A saturating curve, so that faint or dimmed text counts nearly as much as black text. */
const SOFTENED = Int8Array.from({ length: 511 }, (_, index) => {
  const size = Math.max(0, Math.abs(index - 255) - 1);
  return Math.sign(index - 255) * Math.round((40 * size) / (size + 24));
});

/**
 * The vertical gradient, minus most of the gradient of the left and right neighbours. All lines of
 * text have a baseline, so only the variation along a line identifies it.
 */
function findDetail({ width, height, pixels }: GreyImage): Int8Array {
  const detail = new Int8Array(pixels.length);
  const fours = inFours(pixels);
  for (let y = 1; y < height - 1; y++) {
    const last = (y + 1) * width - 1;
    let at = y * width;
    let here = SOFTENED[255 + pixels[at + width]! - pixels[at - width]!]!;
    let left = here;
    for (; at < last; at++) {
      if ((left | here) === 0) {
        while (
          at + 4 < last &&
          fours.getInt32(at + 1 + width, true) === fours.getInt32(at + 1 - width, true)
        ) {
          at += 4;
        }
      }
      const right = SOFTENED[255 + pixels[at + 1 + width]! - pixels[at + 1 - width]!]!;
      detail[at] = (16 * here - 7 * (left + right) + 8) >> 4;
      left = here;
      here = right;
    }
    detail[last] = (9 * here - 7 * left + 8) >> 4;
  }
  return detail;
}

export function withDetail(cells: GreyImage, blurRows: number): CellImage {
  const blurred = { ...cells, pixels: blurDown(cells.pixels, blurRows, cells.width) };
  const detail = findDetail(blurred);
  return { ...blurred, detail, detailInFours: inFours(detail) };
}

/** Averages each group of `across` columns, starting at column `first`. */
export function narrow(image: GreyImage, across: number, first = 0): GreyImage {
  const { height, pixels } = image;
  const width = Math.max(1, Math.floor((image.width - first) / across));
  const means = new Uint8Array(width * height);
  for (let y = 0, to = 0; y < height; y++) {
    let from = y * image.width + first;
    for (let column = 0; column < width; column++) {
      let total = 0;
      for (const end = from + across; from < end; from += 4) {
        total += pixels[from]! + pixels[from + 1]! + pixels[from + 2]! + pixels[from + 3]!;
      }
      means[to++] = total / across + 0.5;
    }
  }
  return { width, height, pixels: means };
}
