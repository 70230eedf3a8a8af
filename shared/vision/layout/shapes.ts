// Describes how a word looks, whatever its size and colour, and nearly whatever its font.
import { boxHeight, boxWidth, type Box } from '../../common/math/boxes.ts';
import { clamp } from '../../common/math/statistics.ts';
import { SURFACE_CELL_PX, type Surfaces } from './surfaces.ts';

const ROWS = 8;
const [MIN_COLUMNS, MAX_COLUMNS] = [3, 160];
/** The rows reach this many standard deviations of the ink above and below its centre. */
const REACH = 2.1;
const MIN_SPREAD_PX = 1.2;
const NOISE_LEVELS = 12;
/** Letters may be this many columns from their place, as their widths differ between fonts. */
const MAX_SLIP = 2;
/** The price of one slip, as a share of a column's energy. */
const SLIP_PRICE = 0.12;
const KEY = { columns: 12, rows: 4 };
const KEY_LENGTH = KEY.columns * KEY.rows;

/** The centre and the standard deviation of the ink's rows. Both are far steadier than a box. */
export interface InkRows {
  centre: number;
  spreadPx: number;
}

export interface Shape extends InkRows {
  /** The width in heights. */
  aspect: number;
  /** Column by column. Their mean square is 1 for each column. */
  cells: Float32Array;
  /** A coarse form with length 1, to search by. */
  key: Float32Array;
}

function backgroundAt({ background, colours }: Surfaces, box: Box): number {
  const column = Math.floor((box.left + box.right) / 2 / SURFACE_CELL_PX);
  const row = Math.floor((box.top + box.bottom) / 2 / SURFACE_CELL_PX);
  return background[row * colours.width + column]!;
}

export function inkRowsOf(surfaces: Surfaces, box: Box): InkRows {
  const { width, pixels } = surfaces.grey;
  const background = backgroundAt(surfaces, box);
  let [total, first, second] = [0, 0, 0];
  for (let y = box.top; y < box.bottom; y++) {
    let ink = 0;
    for (let at = y * width + box.left; at < y * width + box.right; at++)
      ink += Math.max(0, Math.abs(pixels[at]! - background) - NOISE_LEVELS);
    const row = y - box.top + 0.5;
    total += ink;
    first += ink * row;
    second += ink * row * row;
  }
  const centre = total > 0 ? first / total : boxHeight(box) / 2;
  const variance = total > 0 ? second / total - centre ** 2 : 0;
  return { centre: box.top + centre, spreadPx: Math.sqrt(Math.max(variance, MIN_SPREAD_PX ** 2)) };
}

/** All words have most ink in the same rows, so that tells nothing and is taken out. */
function normalise(cells: Float32Array, rows: number): Float32Array {
  const columns = cells.length / rows;
  let all = 0;
  for (const value of cells) all += value / cells.length;
  const ownShare = columns / (columns + 4);
  for (let row = 0; row < rows; row++) {
    let mean = 0;
    for (let at = row; at < cells.length; at += rows) mean += cells[at]! / columns;
    const usual = ownShare * mean + (1 - ownShare) * all;
    for (let at = row; at < cells.length; at += rows) cells[at]! -= usual;
  }
  let energy = 0;
  for (const value of cells) energy += value * value;
  const factor = energy > 0 ? Math.sqrt(columns / energy) : 0;
  return cells.map((value) => value * factor);
}

/** The box must have whole coordinates within the image. */
export function shapeOf(surfaces: Surfaces, box: Box): Shape {
  const { width, pixels } = surfaces.grey;
  const background = backgroundAt(surfaces, box);
  const { centre, spreadPx } = inkRowsOf(surfaces, box);
  const heightPx = 2 * REACH * spreadPx;
  const aspect = boxWidth(box) / heightPx;
  const columns = clamp(Math.round(aspect * ROWS * 0.75), MIN_COLUMNS, MAX_COLUMNS);
  const cells = new Float32Array(columns * ROWS);
  const columnsPerPx = columns / boxWidth(box);
  // Each pixel is shared between the four nearest cells.
  for (let y = box.top; y < box.bottom; y++) {
    const down = clamp(((y + 0.5 - centre) / heightPx + 0.5) * ROWS - 0.5, 0, ROWS - 1.001);
    const row = Math.floor(down);
    for (let x = box.left; x < box.right; x++) {
      const ink = Math.abs(pixels[y * width + x]! - background) - NOISE_LEVELS;
      if (ink <= 0) continue;
      const across = clamp((x + 0.5 - box.left) * columnsPerPx - 0.5, 0, columns - 1.001);
      const column = Math.floor(across);
      const at = column * ROWS + row;
      const right = ink * (across - column);
      cells[at]! += (ink - right) * (1 - down + row);
      cells[at + 1]! += (ink - right) * (down - row);
      cells[at + ROWS]! += right * (1 - down + row);
      cells[at + ROWS + 1]! += right * (down - row);
    }
  }
  const normal = normalise(cells, ROWS);
  return { centre, spreadPx, aspect, cells: normal, key: keyOf(normal) };
}

function keyOf(cells: Float32Array): Float32Array {
  const columns = cells.length / ROWS;
  const key = new Float32Array(KEY_LENGTH);
  const steps = KEY.columns * columns;
  for (let step = 0; step < steps; step += Math.min(KEY.columns, columns) / 2) {
    const [from, to] = [Math.floor(step / KEY.columns), Math.floor(step / columns)];
    for (let row = 0; row < ROWS; row++)
      key[to * KEY.rows + Math.floor((row * KEY.rows) / ROWS)]! += cells[from * ROWS + row]!;
  }
  const length = Math.hypot(...key) || 1;
  return key.map((value) => value / length);
}

export function keyLikeness({ key: a }: Shape, { key: b }: Shape): number {
  // Four sums can be worked out side by side. This is the innermost loop of matching.
  let [first, second, third, fourth] = [0, 0, 0, 0];
  for (let at = 0; at < KEY_LENGTH; at += 4) {
    first += a[at]! * b[at]!;
    second += a[at + 1]! * b[at + 1]!;
    third += a[at + 2]! * b[at + 2]!;
    fourth += a[at + 3]! * b[at + 3]!;
  }
  return first + second + third + fourth;
}

const COSTS = [new Float32Array(MAX_COLUMNS + 1), new Float32Array(MAX_COLUMNS + 1)] as const;

/** Like a correlation, with 1 for the same shape. Columns are paired by dynamic time warping. */
export function shapeLikeness({ cells: a }: Shape, { cells: b }: Shape): number {
  const aColumns = a.length / ROWS;
  const bColumns = b.length / ROWS;
  let [previous, current] = COSTS;
  previous.fill(Infinity, 0, bColumns + 1);
  previous[0] = 0;
  for (let column = 0; column < aColumns; column++) {
    for (let other = 0; other <= bColumns; other++) current[other] = Infinity;
    const straight = ((column + 0.5) * bColumns) / aColumns - 0.5;
    const last = Math.min(bColumns - 1, Math.floor(straight + MAX_SLIP));
    for (let other = Math.max(0, Math.ceil(straight - MAX_SLIP)); other <= last; other++) {
      let cost = 0;
      for (let row = 0; row < ROWS; row++) {
        const difference = a[column * ROWS + row]! - b[other * ROWS + row]!;
        cost += difference * difference;
      }
      const slipped = Math.min(previous[other + 1]!, current[other]!) + cost / 2 + SLIP_PRICE;
      current[other + 1] = Math.min(previous[other]! + cost, slipped);
    }
    const done = previous;
    previous = current;
    current = done;
  }
  return Math.max(0, 1 - previous[bColumns]! / (aColumns + bColumns));
}
