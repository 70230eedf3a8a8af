// Finds the rows of the viewport when there is no calibration and no page image.
import type { PixelRect, Size } from '../../common/math/geometry.ts';
import { maxBy, spread } from '../../common/math/statistics.ts';
import { CELL_PX } from '../matching/cells.ts';
import { cropColumns, windowColumns, type CellColumns } from './find-window.ts';
import { isScrolled, type VideoShots } from './shot.ts';

export type ViewportRows = [top: number, bottom: number];

const MAX_VIEWS = 60;
/** Two rows count as the same within this many grey levels. */
const SAME_WITHIN = 14;
/** Compression blurs a bright row that is next to a dark scrolling one. */
const STEADY_WITHIN = 24;
const MIN_EDGE = 5;
const CLEAR_EDGE = 18;
const MOST = 0.8;
/**
 * This share of the browser's border must be visible. Its pop-ups (translate, password) can hide
 * the rest.
 */
const MIN_BORDER_SHARE = 0.6;
/** A browser's tabs and address bar take at least this many rows. */
const BAR_ROWS = 40;
/** A row with less than this share of the highest move count moved only by chance. */
const MIN_MOVE_SHARE = 0.05;
const SNAP_ROWS = 3;
/** Videos with the same rows differ only in their browser's bars, so a few stand for all. */
const MAX_TRIED_WITH_SAME_ROWS = 8;

/** The share of a row's cells that are within some grey levels of another row's. */
function rowSimilarity(
  width: number,
  [a, aRow]: [Uint8Array, number],
  [b, bRow]: [Uint8Array, number],
  within: number,
): number {
  let count = 0;
  for (let x = 0; x < width; x++)
    if (Math.abs(a[aRow * width + x]! - b[bRow * width + x]!) <= within) count++;
  return count / width;
}

/** Whether two screens have the same browser bars above a row, ignoring their text. */
export function haveSameBars(width: number, a: Uint8Array, b: Uint8Array, rows: number): boolean {
  let total = 0;
  for (let row = 0; row < rows; row++)
    total += rowSimilarity(width, [a, row], [b, row], SAME_WITHIN);
  return total >= rows * MOST;
}

/** The first and last row that scrolled. */
function movingRows(movesByRow: Uint32Array): ViewportRows | undefined {
  const enough = Math.max(1, Math.max(...movesByRow) * MIN_MOVE_SHARE);
  const first = movesByRow.findIndex((moves) => moves >= enough);
  return first < 0 ? undefined : [first, movesByRow.findLastIndex((moves) => moves >= enough)];
}

function scrolledView({ shots }: VideoShots): Uint8Array | undefined {
  return maxBy(shots.filter(isScrolled), ({ views }) => views.length)?.views.at(-1)?.cells;
}

/**
 * Searches outwards from a moving row for the browser's border: a line or an edge that all views
 * have. A sticky header's border is missing from some views. If there is no border, the outermost
 * row that ever changes is taken.
 */
function outerRow(views: Uint8Array[], width: number, from: number, end: number): number {
  const step = Math.sign(end - from);
  const [first] = views as [Uint8Array];
  const isSteady = (row: number, share: number) =>
    views.every((view) => rowSimilarity(width, [view, row], [first, row], STEADY_WITHIN) >= share);
  const edgeTo = (row: number, other: number) => (view: Uint8Array) =>
    rowSimilarity(width, [view, row], [view, other], MIN_EDGE) < 1 - MOST ||
    rowSimilarity(width, [view, row], [view, other], CLEAR_EDGE) < 1 - MIN_BORDER_SHARE;
  let outermost = from;
  for (let row = from + step; row !== end; row += step) {
    const [inward, outward] = [edgeTo(row, row - step), edgeTo(row, row + step)];
    const isLine = row + step !== end && views.every(outward) && views.some(inward);
    if (isSteady(row, MIN_BORDER_SHARE) && (views.every(inward) || isLine)) return row - step;
    if (!isSteady(row, MOST)) outermost = row;
  }
  const hasTaskBar = step > 0 && end - outermost > BAR_ROWS / 2;
  return hasTaskBar ? outermost : end - step;
}

function findRows(
  { size, shots }: VideoShots,
  [first, last]: ViewportRows,
  scrolled: Uint8Array,
  columns: CellColumns | undefined,
): ViewportRows {
  const inBrowser = shots
    .map(({ views }) => views[0]!.cells)
    .filter((cells) => haveSameBars(size.width, cells, scrolled, Math.min(first, BAR_ROWS)));
  const views = [scrolled, ...spread(inBrowser, MAX_VIEWS)].map((cells) =>
    columns ? cropColumns(cells, size, columns) : cells,
  );
  const width = views[0]!.length / size.height;
  return [
    outerRow(views, width, first + SNAP_ROWS, -1),
    outerRow(views, width, last - SNAP_ROWS, size.height),
  ];
}

export interface RowsEstimate {
  /** The browser's window, where it does not fill the screen's width. */
  columns: CellColumns | undefined;
  /** Both are undefined for a video in which nothing scrolls. */
  moving: ViewportRows | undefined;
  rows: ViewportRows | undefined;
  width: number;
  /** A screen that shows the browser, down to the first row that moves. */
  bars: Uint8Array | undefined;
}

export function rowsFindingOf(video: VideoShots): RowsEstimate {
  const longest = maxBy(video.shots, ({ startMs, stopMs }) => stopMs - startMs);
  const cells = scrolledView(video) ?? longest?.views[0]!.cells;
  const moving = movingRows(video.movesByRow);
  const columns = moving && cells && windowColumns(video, moving, cells);
  const rows = moving && cells && findRows(video, moving, cells, columns);
  const { width, height } = video.size;
  // A copy, so that the estimate does not keep the video's shots in memory.
  const bars = cells && new Uint8Array(cells.subarray(0, (moving?.[0] ?? height) * width));
  return { moving, rows, columns, width, bars };
}

/** In screen pixels. Undefined for a video in which nothing scrolls. */
export function viewportFound(
  { rows, columns }: Pick<RowsEstimate, 'rows' | 'columns'>,
  screen: Size,
): PixelRect | undefined {
  const [left, right] = columns
    ? [columns[0] * CELL_PX, (columns[1] + 1) * CELL_PX]
    : [0, screen.width];
  return rows && [left, rows[0], right - 1, rows[1]];
}

/**
 * The viewport of most videos of one screen size, and for each video whether it has that viewport.
 * A video with a sticky header on every page gives too few rows, but has the same bars as the
 * others.
 */
export function agreeOnRows(estimates: readonly RowsEstimate[], screen: Size) {
  const fits = (own: RowsEstimate, { rows, columns, bars, width }: RowsEstimate) =>
    own.bars !== undefined &&
    (!own.moving || own.columns?.join() === columns?.join()) &&
    (!own.moving ||
      (own.moving[0] >= rows![0] - SNAP_ROWS && own.moving[1] <= rows![1] + SNAP_ROWS)) &&
    haveSameBars(width, own.bars, bars!, Math.max(0, rows![0] - SNAP_ROWS));
  const keyOf = ({ rows, columns }: RowsEstimate) => [rows, columns].join();
  const byRows = Map.groupBy(
    estimates.filter(({ rows }) => rows),
    keyOf,
  );
  const sameAs = (estimate: RowsEstimate) => byRows.get(keyOf(estimate))!.length;
  const best = maxBy(
    [...byRows.values()].flatMap((same) => spread(same, MAX_TRIED_WITH_SAME_ROWS)),
    (each) => estimates.filter((own) => fits(own, each)).length + sameAs(each) / estimates.length,
  );
  const whole: PixelRect = [0, 0, screen.width - 1, screen.height - 1];
  const viewport = best ? viewportFound(best, screen)! : whole;
  return { viewport, hasIt: estimates.map((own) => !best || fits(own, best)) };
}
