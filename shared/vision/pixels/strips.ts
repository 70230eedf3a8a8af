import type { Size } from '../../common/math/geometry.ts';
import { sum } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';

const { sharpSigmaRows } = TUNING.matching;

export interface GreyImage extends Size {
  pixels: Uint8Array;
}

/**
 * A part of an image, in its own pixels. It may have fractional edges and extend past the border.
 */
export interface Window {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/**
 * Box filter horizontally, linear interpolation vertically. Columns past the border repeat the
 * edge.
 */
export function resample(image: GreyImage, window: Window, size: Size): GreyImage {
  const { width, height, pixels } = image;
  const out = new Uint8Array(size.width * size.height);
  const columnWidth = (window.right - window.left) / size.width;
  const rowHeight = (window.bottom - window.top) / size.height;
  const edges = Float64Array.from(
    { length: size.width + 1 },
    (_, i) => window.left + i * columnWidth,
  );
  const cells = Int32Array.from(edges, (x) => Math.max(0, Math.min(width - 1, Math.floor(x))));
  const sums = new Int32Array(width + 1);

  for (let y = 0; y < size.height; y++) {
    const sourceY = Math.max(0, Math.min(height - 1, window.top + (y + 0.5) * rowHeight - 0.5));
    const upper = Math.floor(sourceY) * width;
    const lower = Math.ceil(sourceY) * width;
    const share = Math.round((sourceY % 1) * 16);
    let total = 0;
    for (let x = 0; x < width; x++) {
      total += pixels[upper + x]! * (16 - share) + pixels[lower + x]! * share;
      sums[x + 1] = total;
    }
    let before = 0;
    for (let column = 0; column <= size.width; column++) {
      const cell = cells[column]!;
      const upTo = sums[cell]! + (sums[cell + 1]! - sums[cell]!) * (edges[column]! - cell);
      if (column > 0) out[y * size.width + column - 1] = (upTo - before) / (columnWidth * 16) + 0.5;
      before = upTo;
    }
  }
  return { ...size, pixels: out };
}

/**
 * The Gaussian sigma that makes an image as blurred as another. Both arguments are screen rows per
 * image row. A little extra blur on both hides the aliasing of thin lines.
 */
export function blurToMatch(ownRowPx: number, otherRowPx: number): number {
  const coarsest = Math.max(ownRowPx, otherRowPx);
  if (coarsest < 1.1) return 0;
  return sharpSigmaRows * Math.sqrt((coarsest * 1.6) ** 2 - Math.max(1, ownRowPx) ** 2);
}

export function blurDown(strips: Uint8Array, sigmaRows: number, columns: number): Uint8Array {
  if (sigmaRows === 0) return strips;
  const reach = Math.ceil(sigmaRows * 2);
  const weights = Array.from({ length: 2 * reach + 1 }, (_, i) =>
    Math.exp(-0.5 * ((i - reach) / sigmaRows) ** 2),
  );
  const taps = Int32Array.from(weights, (weight) => Math.round((weight / sum(weights)) * 4096));
  const blurred = strips.slice();
  const rows = Math.floor(strips.length / columns);
  // Most of a page is blank, and a column that is even within the reach stays as it is.
  const lastStepRows = new Int32Array(columns).fill(-taps.length);
  for (let row = 1; row < rows; row++) {
    for (let column = 0, last = row * columns; column < columns; column++, last++) {
      if (strips[last] !== strips[last - columns]) lastStepRows[column] = row;
      if (row < 2 * reach || row - lastStepRows[column]! >= 2 * reach) continue;
      let total = 2048;
      for (let tap = 0, from = last; tap < taps.length; tap++, from -= columns)
        total += strips[from]! * taps[tap]!;
      blurred[last - reach * columns] = total >> 12;
    }
  }
  return blurred;
}
