import { forEachBox, type BoxSet, type Exposures } from '../looks/exposures.ts';
import type { Box } from '../math/boxes.ts';
import type { Point, Size } from '../math/geometry.ts';
import { clamp } from '../math/statistics.ts';

/** Values over a page on a coarse grid. A value stands at its cell's centre. */
export interface Field {
  columns: number;
  rows: number;
  cellPx: number;
  values: Float32Array;
}

export interface WeightedPoint extends Point {
  weight: number;
}

const CELLS_PER_SIGMA = 4;
const MAX_CELLS = 12_000_000;
const REACH_SIGMAS = 3.5;

function emptyField({ width, height }: Size, sigmaPx: number): Field {
  const finest = Math.ceil(Math.sqrt((width * height) / MAX_CELLS));
  const cellPx = Math.max(finest, Math.floor(sigmaPx / CELLS_PER_SIGMA));
  const [columns, rows] = [Math.ceil(width / cellPx), Math.ceil(height / cellPx)];
  return { columns, rows, cellPx, values: new Float32Array(columns * rows) };
}

/** A sum of Gaussians, each as high at its centre as its point's weight. */
export function densityField(page: Size, points: Iterable<WeightedPoint>, sigmaPx: number): Field {
  const field = emptyField(page, sigmaPx);
  const { columns, rows, cellPx, values } = field;
  const sigma = sigmaPx / cellPx;
  const reach = Math.ceil(sigma * REACH_SIGMAS);
  const across = new Float32Array(2 * reach + 2);
  for (const { x, y, weight } of points) {
    const [centreX, centreY] = [x / cellPx - 0.5, y / cellPx - 0.5];
    const left = Math.max(0, Math.ceil(centreX - reach));
    const right = Math.min(columns - 1, Math.floor(centreX + reach));
    for (let column = left; column <= right; column++) {
      across[column - left] = Math.exp(-0.5 * ((column - centreX) / sigma) ** 2);
    }
    const bottom = Math.min(rows - 1, centreY + reach);
    for (let row = Math.max(0, Math.ceil(centreY - reach)); row <= bottom; row++) {
      const height = weight * Math.exp(-0.5 * ((row - centreY) / sigma) ** 2);
      for (let column = left; column <= right; column++) {
        values[row * columns + column]! += height * across[column - left]!;
      }
    }
  }
  return field;
}

/** The milliseconds for which each cell was on the screen, on the grid of `like`. */
export function exposureField(like: Field, all: Iterable<Exposures>, set: BoxSet): Field {
  const { columns, rows, cellPx } = like;
  // Each box marks its corners, and summing down and across fills it in.
  const stride = columns + 1;
  const corners = new Float64Array(stride * (rows + 1));
  const toCell = (px: number, cells: number) => clamp(Math.round(px / cellPx), 0, cells);
  function mark(box: Box, ms: number) {
    const [left, right] = [toCell(box.left, columns), toCell(box.right, columns)];
    const [top, bottom] = [toCell(box.top, rows) * stride, toCell(box.bottom, rows) * stride];
    corners[top + left]! += ms;
    corners[top + right]! -= ms;
    corners[bottom + left]! -= ms;
    corners[bottom + right]! += ms;
  }
  for (const exposures of all) {
    exposures.startMs.forEach((startMs, index) =>
      forEachBox(exposures, index, set, (box) => mark(box, exposures.stopMs[index]! - startMs)),
    );
  }
  const values = new Float32Array(columns * rows);
  const above = new Float64Array(columns);
  for (let row = 0; row < rows; row++) {
    let total = 0;
    for (let column = 0; column < columns; column++) {
      total += corners[row * stride + column]!;
      above[column]! += total;
      values[row * columns + column] = above[column]! > 1e-3 ? above[column]! : 0;
    }
  }
  return { ...like, values };
}

export function mapField(field: Field, change: (value: number, cell: number) => number): Field {
  return { ...field, values: field.values.map(change) };
}

export function peakOf({ values }: Field): number {
  let peak = 0;
  for (let cell = 0; cell < values.length; cell++) peak = Math.max(peak, Math.abs(values[cell]!));
  return peak;
}
