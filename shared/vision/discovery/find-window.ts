// Finds the sides of a browser window that does not fill the screen.
import type { Size } from '../../common/math/geometry.ts';
import { maxBy, spread } from '../../common/math/statistics.ts';
import { isScrolled, type VideoShots } from './shot.ts';

/** The first and the last. */
export type CellColumns = [left: number, right: number];

const MAX_VIEWS = 12;
const CHANGE_LEVELS = 24;
const MIN_CHANGED_ROWS = 8;
const EDGE_LEVELS = 5;
const MIN_SIDE_SHARE = 0.6;
/** The scrollbar is no part of the page. */
const SCROLLBAR_CELLS = 2;

export function cropColumns(
  cells: Uint8Array,
  { width, height }: Size,
  [left, right]: CellColumns,
) {
  const count = right + 1 - left;
  const cropped = new Uint8Array(count * height);
  for (let row = 0; row < height; row++)
    cropped.set(cells.subarray(row * width + left, row * width + right + 1), row * count);
  return cropped;
}

function changingColumns(
  { size, shots }: VideoShots,
  [top, bottom]: [number, number],
): CellColumns | undefined {
  const longest = maxBy(shots.filter(isScrolled), ({ views }) => views.length);
  const [first, ...others] = spread(longest?.views ?? [], MAX_VIEWS).map(({ cells }) => cells);
  const changes = Array.from({ length: size.width }, (_, column) => {
    let count = 0;
    for (let at = top * size.width + column; at < bottom * size.width; at += size.width)
      if (others.some((cells) => Math.abs(cells[at]! - first![at]!) >= CHANGE_LEVELS)) count++;
    return count >= MIN_CHANGED_ROWS;
  });
  return changes.includes(true) ? [changes.indexOf(true), changes.lastIndexOf(true)] : undefined;
}

/**
 * The window's top, and the border under its bars, run from side to side of it and no further.
 * Undefined where such an edge crosses the whole screen.
 */
export function windowColumns(
  video: VideoShots,
  rows: [number, number],
  cells: Uint8Array,
): CellColumns | undefined {
  const { width } = video.size;
  const changing = changingColumns(video, rows);
  if (!changing) return undefined;
  const middle = (changing[0] + changing[1]) >> 1;
  const spans = Array.from({ length: rows[0] }, (_, above): CellColumns => {
    const isEdge = (column: number) =>
      Math.abs(cells[(above + 1) * width + column]! - cells[above * width + column]!) >=
      EDGE_LEVELS;
    let [left, right] = [middle, middle];
    while (left > 0 && isEdge(left - 1)) left--;
    while (right < width - 1 && isEdge(right + 1)) right++;
    return [left, right];
  });
  const [left, right] = maxBy(spans, ([from, to]) => to - from) ?? [0, width - 1];
  if (left > changing[0] + 1 || right < changing[1] - 1) return undefined;

  function hasSide(inside: number, outside: number): boolean {
    let count = 0;
    for (let row = rows[0]; row < rows[1]; row++)
      if (Math.abs(cells[row * width + inside]! - cells[row * width + outside]!) >= CHANGE_LEVELS)
        count++;
    return count >= (rows[1] - rows[0]) * MIN_SIDE_SHARE;
  }
  const hasLeft = left > 1 && hasSide(left + 1, left - 1);
  const hasRight = right < width - 2 && hasSide(right - 1, right + 1);
  if (!hasLeft && !hasRight) return undefined;
  return [hasLeft ? left + 1 : 0, hasRight ? right - 1 - SCROLLBAR_CELLS : width - 1];
}
