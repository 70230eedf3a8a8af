import type { RgbImage } from '../calibration/find-viewport.ts';
import { clamp } from '../math/statistics.ts';
import type { Heat } from './picture.ts';

/** Pixels with three channels, or with four for a transparent layer. */
export interface Canvas extends RgbImage {
  channels: 3 | 4;
}

/** Lays one colour over the pixel at `at`. Alpha runs to 255. */
function blendPixel(
  { pixels, channels }: Canvas,
  at: number,
  source: Uint8Array,
  from: number,
): void {
  const alpha = source[from + 3]!;
  let share = alpha / 255;
  if (channels === 4) {
    const combined = alpha + pixels[at + 3]! * (1 - share);
    pixels[at + 3] = combined + 0.5;
    share = alpha / combined;
  }
  pixels[at] = pixels[at]! + (source[from]! - pixels[at]!) * share + 0.5;
  pixels[at + 1] = pixels[at + 1]! + (source[from + 1]! - pixels[at + 1]!) * share + 0.5;
  pixels[at + 2] = pixels[at + 2]! + (source[from + 2]! - pixels[at + 2]!) * share + 0.5;
}

/** Paints in place: a second copy of a tall page would take hundreds of megabytes. */
export function paintHeat(canvas: Canvas, { field, colours }: Heat, pxPerPagePx: number): void {
  const { width, height, channels } = canvas;
  const { columns, rows, values } = field;
  const toCell = (px: number, cells: number) =>
    clamp((px + 0.5) / (field.cellPx * pxPerPagePx) - 0.5, 0, cells - 1);
  const cellOfX = Float32Array.from({ length: width }, (_, x) => toCell(x, columns));
  const levels = new Float32Array(columns + 1);

  for (let y = 0; y < height; y++) {
    const cellY = toCell(y, rows);
    const [upper, lower] = [Math.floor(cellY) * columns, Math.ceil(cellY) * columns];
    const down = cellY % 1;
    let isClear = true;
    for (let column = 0; column < columns; column++) {
      const value = values[upper + column]! * (1 - down) + values[lower + column]! * down;
      levels[column] = value * 255 + 0.5;
      if (colours[(levels[column]! | 0) * 4 + 3] !== 0) isClear = false;
    }
    levels[columns] = levels[columns - 1]!;
    for (let x = 0; x < width && !isClear; x++) {
      const column = cellOfX[x]! | 0;
      const left = levels[column]!;
      const entry = ((left + (levels[column + 1]! - left) * (cellOfX[x]! - column)) | 0) * 4;
      if (colours[entry + 3] !== 0) blendPixel(canvas, (y * width + x) * channels, colours, entry);
    }
  }
}

/** Lays RGBA pixels over the canvas, with their top left at `left`, `top`. */
export function paintLayer(canvas: Canvas, layer: RgbImage, left: number, top: number): void {
  const right = Math.min(canvas.width, left + layer.width);
  for (let y = top; y < Math.min(canvas.height, top + layer.height); y++) {
    for (let x = Math.max(0, left); x < right; x++) {
      const from = ((y - top) * layer.width + x - left) * 4;
      if (layer.pixels[from + 3] === 0) continue;
      blendPixel(canvas, (y * canvas.width + x) * canvas.channels, layer.pixels, from);
    }
  }
}

export function joinSideBySide(canvases: Canvas[], gapPx: number): Canvas {
  const { width, height, channels } = canvases[0]!;
  if (canvases.length === 1) return canvases[0]!;
  const joinedWidth = canvases.length * (width + gapPx) - gapPx;
  const pixels = new Uint8Array(joinedWidth * height * channels).fill(channels === 3 ? 120 : 0);
  canvases.forEach((canvas, index) => {
    for (let y = 0; y < height; y++) {
      const row = canvas.pixels.subarray(y * width * channels, (y + 1) * width * channels);
      pixels.set(row, (y * joinedWidth + index * (width + gapPx)) * channels);
    }
  });
  return { width: joinedWidth, height, channels, pixels };
}
