import type { Size } from '../../common/math/geometry.ts';
import { extentOf } from '../../common/math/statistics.ts';
import type { NamedOverlay } from '../../project/model.ts';
import type { RgbImage } from '../../screen-map/calibration/find-viewport.ts';

/** Coarse enough to even out compression and scaling, and fine enough to tell texts apart. */
export const CELL_PX = 4;

const RIM_PX = 24;
const MAX_RIM_SHARE = 0.2;

/**
 * The page can show at a picture's rim, behind round corners or if the detected edge is too wide.
 */
export function rimPx(lengthPx: number): number {
  return Math.min(RIM_PX, lengthPx * MAX_RIM_SHARE);
}

export type StoredTemplate = NamedOverlay['likeness'];
type Rgb = StoredTemplate['meanRgb'];

/** A picture as a grid of cells. It is small, so that many can be held and stored. */
export interface OverlayTemplate extends Size {
  meanRgb: Rgb;
  columns: number;
  rows: number;
  cells: Uint8Array;
}

/** A picture with a cell at every pixel, so that a template can be compared at any offset. */
export interface SearchImage extends Size {
  meanRgb: Rgb;
  /** The mean grey of the cell whose top left is at each pixel. */
  means: Uint8Array;
}

/** A box filter: the mean of each value and the next CELL_PX - 1. The last value pads the end. */
function smoothLine(values: Float32Array, first: number, stride: number, count: number): void {
  for (let index = 0; index < count; index++) {
    let total = 0;
    for (let ahead = 0; ahead < CELL_PX; ahead++)
      total += values[first + Math.min(count - 1, index + ahead) * stride]!;
    values[first + index * stride] = total / CELL_PX;
  }
}

export function searchImageOf({ width, height, pixels }: RgbImage): SearchImage {
  const grey = new Float32Array(width * height);
  const totals: Rgb = [0, 0, 0];
  for (let pixel = 0; pixel < grey.length; pixel++) {
    const red = pixels[pixel * 3]!;
    const green = pixels[pixel * 3 + 1]!;
    const blue = pixels[pixel * 3 + 2]!;
    grey[pixel] = 0.299 * red + 0.587 * green + 0.114 * blue;
    totals[0] += red;
    totals[1] += green;
    totals[2] += blue;
  }
  for (let y = 0; y < height; y++) smoothLine(grey, y * width, 1, width);
  for (let x = 0; x < width; x++) smoothLine(grey, x, width, height);
  const meanRgb = totals.map((total) => Math.round(total / grey.length)) as Rgb;
  return { width, height, meanRgb, means: new Uint8Array(new Uint8ClampedArray(grey).buffer) };
}

function gridOf({ width, height }: Size) {
  return { columns: Math.ceil(width / CELL_PX), rows: Math.ceil(height / CELL_PX) };
}

export function templateOf({ width, height, meanRgb, means }: SearchImage): OverlayTemplate {
  const { columns, rows } = gridOf({ width, height });
  const cells = new Uint8Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++)
      cells[row * columns + column] = means[(row * width + column) * CELL_PX]!;
  }
  return { width, height, meanRgb, columns, rows, cells };
}

export function toStored({ width, height, meanRgb, cells }: OverlayTemplate): StoredTemplate {
  const letters = Array.from(cells, (cell) => String.fromCharCode(cell));
  return { width, height, meanRgb, cells: btoa(letters.join('')) };
}

/** Undefined where the cells do not fit the size, as in a damaged project. */
export function fromStored(stored: StoredTemplate): OverlayTemplate | undefined {
  const grid = gridOf(stored);
  const cells = Uint8Array.from(atob(stored.cells), (letter) => letter.charCodeAt(0));
  return cells.length === grid.columns * grid.rows ? { ...stored, ...grid, cells } : undefined;
}

/** Video compression alone changes the grey of a cell by less than this. */
const MAX_BLANK_RANGE = 8;

/** Whether the picture is one colour inside its rim. */
export function isBlank(stored: StoredTemplate): boolean {
  const { columns, rows, cells } = fromStored(stored)!;
  const rimColumns = Math.floor(rimPx(stored.width) / CELL_PX);
  const rimRows = Math.floor(rimPx(stored.height) / CELL_PX);
  const inner = cells.filter((_, cell) => {
    const [row, column] = [Math.floor(cell / columns), cell % columns];
    return (
      Math.min(row, rows - 1 - row) >= rimRows &&
      Math.min(column, columns - 1 - column) >= rimColumns
    );
  });
  const [darkest, lightest] = extentOf(inner);
  return lightest - darkest <= MAX_BLANK_RANGE;
}
