import { maxBy, median } from '../../common/math/statistics.ts';
import type { GreyImage } from '../pixels/strips.ts';
import { byteOfColumn, COVERED, NEVER_SHOWN, type StitchCanvas } from './canvas.ts';
import type { StickyColumn } from './sticky-columns.ts';
import { DIFFERENT } from './views.ts';

/**
 * Of the pixels seen under the column. With more edges, it floats over content, like a chat window.
 */
const MAX_EDGE_SHARE = 0.01;

/** A row at which a column of pixels shows its background colour. */
function plainRowOf({ width, height, pixels }: GreyImage, x: number): number {
  const greys = Array.from({ length: height }, (_, row) => pixels[row * width + x]!);
  const background = median(greys);
  const isPlain = (row: number) => Number(Math.abs(greys[row]! - background) <= 1);
  return maxBy(greys.keys(), (row) => isPlain(row - 1) + 2 * isPlain(row) + isPlain(row + 1))!;
}

function hidesContent({ draft, errors }: StitchCanvas, { box, homeY }: StickyColumn): boolean {
  const { width, pixels } = draft;
  let [seen, edges] = [0, 0];
  for (let y = box[1] + homeY; y < box[3] + homeY; y++) {
    for (let at = y * width + box[0]; at <= y * width + box[2]; at++) {
      if (!(errors[at]! < COVERED && errors[at + width]! < COVERED)) continue;
      seen++;
      if (Math.abs(pixels[at + width]! - pixels[at]!) > DIFFERENT) edges++;
    }
  }
  return edges > seen * MAX_EDGE_SHARE;
}

/** 1 for each row of the page that the column covered in some view. */
function hiddenRows({ box, view, shifts }: StickyColumn, pageRows: number): Uint8Array {
  const hidden = new Uint8Array(pageRows);
  for (const [{ scrollY }, rows] of shifts) {
    const [top, end] = [Math.max(0, box[1] + rows), Math.min(view.grey.height, box[3] + rows + 1)];
    hidden.fill(1, scrollY + top, scrollY + end);
  }
  return hidden;
}

/**
 * Draws a sticky column once, and its background where it always hid the page. `rgb` is its view.
 */
export function paintColumn(canvas: StitchCanvas, column: StickyColumn, rgb: Uint8Array): void {
  if (hidesContent(canvas, column)) return;
  const { page, draft, errors } = canvas;
  const { box, view, homeY } = column;
  const rowBytes = page.width * 3;
  const hidden = hiddenRows(column, page.height);
  for (let x = box[0]; x <= box[2]; x++) {
    const plainRow = plainRowOf(view.grey, x);
    const [start, end] = [byteOfColumn(canvas, x), byteOfColumn(canvas, x + 1)];
    for (let y = 0; y < page.height; y++) {
      const isHome = y - homeY >= box[1] && y - homeY <= box[3];
      if (!isHome && !(hidden[y] && errors[y * draft.width + x] === NEVER_SHOWN)) continue;
      const from = (isHome ? y - homeY : plainRow) * rowBytes;
      const bytes = rgb.subarray(from + start, from + end);
      page.pixels.set(bytes, y * rowBytes + start);
      errors[y * draft.width + x] = 0;
    }
  }
}
