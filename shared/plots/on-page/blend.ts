import type { Point, Size } from '../../common/math/geometry.ts';
import { clamp } from '../../common/math/statistics.ts';
import type { RgbImage } from '../../screen-map/calibration/find-viewport.ts';
import type { Heat } from './picture.ts';

/** Pixels with three channels, or with four for a transparent layer. */
export interface Canvas extends RgbImage {
  channels: 3 | 4;
}

/** Alpha-blends one colour over the pixel at `at`. Alpha is 0 to 255. */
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

/** Premultiplied colours of each level, with red and blue packed into one number. */
function weightedColours(colours: Uint8Array) {
  const table = new Int32Array(256 * 3);
  for (let level = 0; level < 256; level++) {
    const [red, green, blue, alpha] = colours.subarray(level * 4, level * 4 + 4);
    const share = Math.round((alpha! * 256) / 255);
    table[level * 3] = 256 - share;
    table[level * 3 + 1] = Math.imul((red! << 16) | blue!, share) + 0x800080;
    table[level * 3 + 2] = green! * share + 0x80;
  }
  return table;
}

function blendOpaque(
  pixels: Uint8Array,
  at: number,
  kept: number,
  redBlue: number,
  green: number,
): void {
  const mixed = Math.imul((pixels[at]! << 16) | pixels[at + 2]!, kept) + redBlue;
  pixels[at] = mixed >> 24;
  pixels[at + 1] = (Math.imul(pixels[at + 1]!, kept) + green) >> 8;
  pixels[at + 2] = mixed >> 8;
}

/** Blends two rows of an opaque picture in 2 × 2 blocks. This takes most of a heatmap's time. */
function blendBlocks(
  { pixels, width }: Canvas,
  top: number,
  levels: Uint8Array,
  table: Int32Array,
): void {
  const rowBytes = (width * 3) | 0;
  for (let block = 0, at = (top * rowBytes) | 0; block < width >> 1; block++, at += 6) {
    const entry = levels[block]! * 3;
    const kept = table[entry]!;
    if (kept === 256) continue;
    const redBlue = table[entry + 1]!;
    const green = table[entry + 2]!;
    blendOpaque(pixels, at, kept, redBlue, green);
    blendOpaque(pixels, at + 3, kept, redBlue, green);
    blendOpaque(pixels, at + rowBytes, kept, redBlue, green);
    blendOpaque(pixels, at + rowBytes + 3, kept, redBlue, green);
  }
}

/** Levels are fixed-point numbers with this many fractional bits. */
const LEVEL_BITS = 12;

/** Interpolates linearly between the levels of neighbouring cells. */
function interpolateLevels(into: Uint8Array, ofCells: Int32Array, spans: CellSpans): void {
  const { firstX, startShares, stepShare } = spans;
  for (let column = 0; column < startShares.length; column++) {
    const rise = ofCells[column + 1]! - ofCells[column]!;
    const step = (rise * stepShare) | 0;
    let level = (ofCells[column]! + rise * startShares[column]!) | 0;
    for (let x = firstX[column]!, end = firstX[column + 1]!; x < end; x++, level += step)
      into[x] = level >> LEVEL_BITS;
  }
}

type CellSpans = ReturnType<typeof cellSpans>;

/** The pixels between the centres of two cells, from left of the first to right of the last. */
function cellSpans(columns: number, cellWidthPx: number, width: number, leftPx: number) {
  const centreOf = (span: number) => (span - 0.5) * cellWidthPx - 0.5 - leftPx;
  const firstX = Int32Array.from({ length: columns + 2 }, (_, span) =>
    span > columns ? width : clamp(Math.ceil(centreOf(span)), 0, width),
  );
  const startShares = Float64Array.from(
    { length: columns + 1 },
    (_, span) => (firstX[span]! - centreOf(span)) / cellWidthPx,
  );
  return { firstX, startShares, stepShare: 1 / cellWidthPx };
}

/** With cells this large, 2 × 2 blocks look the same, and are faster to draw and compress. */
const MIN_CELL_FOR_BLOCKS_PX = 6;

/**
 * Paints in place: a second copy of a tall page would take hundreds of megabytes. The origin is the
 * point of the page at the canvas's top left.
 */
export function paintHeat(
  canvas: Canvas,
  { field, colours }: Heat,
  pxPerPagePx: number,
  origin: Point = { x: 0, y: 0 },
): void {
  const { width, height, channels, pixels } = canvas;
  const { columns, rows, values } = field;
  const cellPx = field.cellPx * pxPerPagePx;
  const blockPx = cellPx >= MIN_CELL_FOR_BLOCKS_PX ? 2 : 1;
  const levels = new Uint8Array(Math.ceil(width / blockPx));
  const spans = cellSpans(
    columns,
    cellPx / blockPx,
    levels.length,
    (origin.x * pxPerPagePx) / blockPx,
  );
  const table = weightedColours(colours);
  const ofCells = new Int32Array(columns + 2);

  for (let top = 0; top < height; top += blockPx) {
    const cellY = clamp((origin.y * pxPerPagePx + top + blockPx / 2) / cellPx - 0.5, 0, rows - 1);
    const [upper, lower] = [Math.floor(cellY) * columns, Math.ceil(cellY) * columns];
    const down = cellY % 1;
    let isClear = true;
    for (let column = 0; column < columns; column++) {
      const value = values[upper + column]! * (1 - down) + values[lower + column]! * down;
      const level = ((value * 255 + 0.5) * (1 << LEVEL_BITS)) | 0;
      ofCells[column + 1] = level;
      if (colours[(level >> LEVEL_BITS) * 4 + 3] !== 0) isClear = false;
    }
    if (isClear) continue;
    ofCells[0] = ofCells[1]!;
    ofCells[columns + 1] = ofCells[columns]!;
    interpolateLevels(levels, ofCells, spans);
    const inBlocks = channels === 3 && blockPx === 2 && top + 1 < height;
    if (inBlocks) blendBlocks(canvas, top, levels, table);
    for (let y = top; y < Math.min(height, top + blockPx); y++) {
      for (let x = inBlocks ? width & ~1 : 0; x < width; x++) {
        const level = levels[x >> (blockPx - 1)]!;
        if (colours[level * 4 + 3] === 0) continue;
        const at = (y * width + x) * channels;
        const entry = level * 3;
        if (channels === 4) blendPixel(canvas, at, colours, level * 4);
        else blendOpaque(pixels, at, table[entry]!, table[entry + 1]!, table[entry + 2]!);
      }
    }
  }
}

/** Alpha-blends RGBA pixels over the canvas, with their top left at `left`, `top`. */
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

export function whiteCanvas({ width, height }: Size): Canvas {
  return { width, height, channels: 3, pixels: new Uint8Array(width * height * 3).fill(255) };
}

export function clearCanvas({ width, height }: Size): Canvas {
  return { width, height, channels: 4, pixels: new Uint8Array(width * height * 4) };
}

/** Replaces pixels by those of a smaller canvas with as many channels. */
export function paste(canvas: Canvas, part: Canvas, left: number, top: number): void {
  const rowBytes = part.width * part.channels;
  for (let y = 0; y < part.height; y++) {
    const row = part.pixels.subarray(y * rowBytes, (y + 1) * rowBytes);
    canvas.pixels.set(row, ((top + y) * canvas.width + left) * canvas.channels);
  }
}

export function paintEdge(
  { width, height, channels, pixels }: Canvas,
  rgb: number[],
  edgePx: number,
): void {
  for (let y = 0; y < height; y++) {
    const isWholeRow = y < edgePx || y >= height - edgePx;
    for (let x = 0; x < width; x++) {
      if (!isWholeRow && x === edgePx) x = Math.max(x, width - edgePx);
      pixels.set(rgb, (y * width + x) * channels);
    }
  }
}

export function joinSideBySide(canvases: Canvas[], gapPx: number): Canvas {
  const { width, height, channels } = canvases[0]!;
  if (canvases.length === 1) return canvases[0]!;
  const joinedWidth = canvases.length * (width + gapPx) - gapPx;
  const pixels = new Uint8Array(joinedWidth * height * channels).fill(channels === 3 ? 120 : 0);
  const joined = { width: joinedWidth, height, channels, pixels };
  canvases.forEach((canvas, index) => paste(joined, canvas, index * (width + gapPx), 0));
  return joined;
}
