import { blurDown, type GreyImage } from '../pixels/strips.ts';

/** Frames and pages are compared in cells: grey means of this many pixels across and one down. */
export const CELL_PX = 8;

export interface CellImage extends GreyImage {
  /** What letters and pictures have, and blank space and straight lines have little of. */
  detail: Int8Array;
  detailInFours: DataView;
}

/** Reads four cells at once, wherever they start. Most of a page is blank, and is skipped so. */
export function inFours(cells: Uint8Array | Int8Array): DataView {
  return new DataView(cells.buffer, cells.byteOffset, cells.length);
}

/** The sum of the products of two sets of four signed cells. */
export function dotOfFours(a: number, b: number): number {
  return (
    ((a << 24) >> 24) * ((b << 24) >> 24) +
    ((a << 16) >> 24) * ((b << 16) >> 24) +
    ((a << 8) >> 24) * ((b << 8) >> 24) +
    (a >> 24) * (b >> 24)
  );
}

/** Levels off, so that faint or dimmed text counts nearly as much as black text. */
const SOFTENED = Int8Array.from({ length: 511 }, (_, index) => {
  const size = Math.max(0, Math.abs(index - 255) - 1);
  return Math.sign(index - 255) * Math.round((40 * size) / (size + 24));
});

/**
 * The step from the row above to the row below, less most of what the cells beside it share.
 * Any two lines of text have the same baseline, so only what differs along it tells them apart.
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

/** The means of `across` columns at a time, from a first column on. */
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
