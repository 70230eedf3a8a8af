import type { Box } from '../../common/math/boxes.ts';
import type { Point, Size } from '../../common/math/geometry.ts';
import { clamp } from '../../common/math/statistics.ts';
import {
  forEachBox,
  type BoxSet,
  type Exposures,
} from '../../correction/segment-gaze/exposures.ts';

/** Values over a page on a coarse grid. Each value is at its cell's centre. */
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
const KERNEL_RADIUS_SIGMAS = 3.5;

function emptyField({ width, height }: Size, sigmaPx: number): Field {
  const finest = Math.ceil(Math.sqrt((width * height) / MAX_CELLS));
  const cellPx = Math.max(finest, Math.floor(sigmaPx / CELLS_PER_SIGMA));
  const [columns, rows] = [Math.ceil(width / cellPx), Math.ceil(height / cellPx)];
  return { columns, rows, cellPx, values: new Float32Array(columns * rows) };
}

/** Splitting a point linearly between two rows adds this variance, on average. */
const LINEAR_BINNING_VARIANCE = 1 / 6;

/** The horizontal pass: each point becomes a Gaussian, split between the two nearest rows. */
function horizontalPass(
  { columns, rows, cellPx }: Field,
  points: Iterable<WeightedPoint>,
  sigma: number,
) {
  const radius = Math.ceil(sigma * KERNEL_RADIUS_SIGMAS);
  const spread = new Map<number, Float32Array>();
  const rowAt = (row: number) =>
    spread.get(row) ?? spread.set(row, new Float32Array(columns)).get(row)!;
  const curvature = Math.exp(-1 / sigma ** 2);
  for (const { x, y, weight } of points) {
    const [centreX, centreY] = [x / cellPx - 0.5, y / cellPx - 0.5];
    if (centreY < -radius || centreY > rows + radius) continue;
    const row = Math.floor(centreY);
    const [upper, lower, down] = [rowAt(row), rowAt(row + 1), centreY - row];
    const left = Math.max(0, Math.ceil(centreX - radius));
    const right = Math.min(columns - 1, Math.floor(centreX + radius));
    // The ratio between a Gaussian's neighbouring cells falls by a constant factor, which saves
    // exp().
    let height = weight * Math.exp(-0.5 * ((left - centreX) / sigma) ** 2);
    let ratio = Math.exp(-(left - centreX + 0.5) / sigma ** 2);
    for (let column = left; column <= right; column++, height *= ratio, ratio *= curvature) {
      upper[column]! += height * (1 - down);
      lower[column]! += height * down;
    }
  }
  return spread;
}

/**
 * Gaussian kernel density: each kernel's peak is its point's weight. The kernel is separable, so
 * the vertical pass runs once per row, not per point. A whole study then takes little longer than
 * one participant.
 */
export function densityField(page: Size, points: Iterable<WeightedPoint>, sigmaPx: number): Field {
  const field = emptyField(page, sigmaPx);
  const { columns, rows, cellPx, values } = field;
  const sigma = sigmaPx / cellPx;
  const sigmaDown = Math.sqrt(Math.max(sigma ** 2 - LINEAR_BINNING_VARIANCE, sigma ** 2 / 2));
  const radius = Math.ceil(sigma * KERNEL_RADIUS_SIGMAS);
  for (const [from, across] of horizontalPass(field, points, sigma)) {
    const left = Math.max(
      0,
      across.findIndex((value) => value !== 0),
    );
    const right = across.findLastIndex((value) => value !== 0);
    for (let row = Math.max(0, from - radius); row <= Math.min(rows - 1, from + radius); row++) {
      const share = (sigma / sigmaDown) * Math.exp(-0.5 * ((row - from) / sigmaDown) ** 2);
      for (let column = left, at = row * columns + left; column <= right; column++, at++)
        values[at]! += share * across[column]!;
    }
  }
  return field;
}

/** The milliseconds for which each cell was on the screen, on the grid of `like`. */
export function exposureField(like: Field, all: Iterable<Exposures>, set: BoxSet): Field {
  const { columns, rows, cellPx } = like;
  // A 2D difference array: each box marks its corners, and prefix sums fill it in.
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
  const values = new Float32Array(field.values.length);
  for (let cell = 0; cell < values.length; cell++) values[cell] = change(field.values[cell]!, cell);
  return { ...field, values };
}

export function peakOf({ values }: Field): number {
  let peak = 0;
  for (let cell = 0; cell < values.length; cell++) peak = Math.max(peak, Math.abs(values[cell]!));
  return peak;
}
