/*
 * Parts of a screen can move at different speeds, or stay in place. Each such part is a layer. This
 * file decides which one is the page. Another is either a background behind it, or a box on it.
 */

import type { Box } from '../../common/math/boxes.ts';
import { maxBy, quantile, sum } from '../../common/math/statistics.ts';
import { TILE_ROWS } from '../matching/tiles.ts';
import type { Move, ViewPair } from './view-pair.ts';

/** In shares of the screen. Headers, sidebars and cookie bars seldom extend into this area. */
const MIDDLE = { left: 0.3, top: 0.3, right: 0.7, bottom: 0.8 };
/** In tiles. */
const MIN_STILL_IN_MIDDLE = 15;
/** The pointer and chance add a few tiles, so this share may be outside a box on each side. */
const STRAY_SHARE = 0.03;
const WIDE_SHARE = 0.85;
/** Of a layer's detail. With more of another layer between it, a background shows through. */
const MAX_OTHER_INSIDE = 0.1;
/** In tiles. A layer needs this much that no other move explains. */
export const MIN_LAYER = 5;

/** The page's last clear move, and the views that it was between. */
export interface LastMove {
  pair: ViewPair;
  rows: number;
}

function weightOf({ after }: ViewPair, tiles: readonly number[]): number {
  return sum(tiles.map((tile) => after.weights[tile]!));
}

/** A tile's position in shares of the screen. */
function positionOf({ after: { grid } }: ViewPair, tile: number) {
  return { x: (tile % grid.across) / grid.across, y: Math.floor(tile / grid.across) / grid.down };
}

function within(pair: ViewPair, box: Box, tiles: readonly number[]): number[] {
  return tiles.filter((tile) => {
    const { x, y } = positionOf(pair, tile);
    return x >= box.left && x < box.right && y >= box.top && y < box.bottom;
  });
}

function boxAround(pair: ViewPair, tiles: readonly number[]): Box {
  const xs = tiles.map((tile) => positionOf(pair, tile).x);
  const ys = tiles.map((tile) => positionOf(pair, tile).y);
  return {
    left: quantile(xs, STRAY_SHARE),
    top: quantile(ys, STRAY_SHARE),
    right: quantile(xs, 1 - STRAY_SHARE),
    bottom: quantile(ys, 1 - STRAY_SHARE),
  };
}

/** Whether more content is still than moves, and some of it is in the middle of the screen. */
export function isMostlyStill(pair: ViewPair, { rows, pro }: Move): boolean {
  const unchanged = pair.after.grid.tiles.filter((tile) => !pair.changed[tile]);
  if (weightOf(pair, unchanged) <= pro) return false;
  const unmoved = unchanged.filter((tile) => pair.fitOf(rows).at(tile) < 0);
  const inMiddle = within(pair, MIDDLE, unmoved);
  return weightOf(pair, unmoved) > pro && weightOf(pair, inMiddle) >= MIN_STILL_IN_MIDDLE;
}

/** Whether the changes reach from one side of the screen to the other. */
export function isWideChange(pair: ViewPair): boolean {
  const { left, right } = boxAround(pair, pair.fresh);
  return right - left >= WIDE_SHARE;
}

/** The tiles that match after this move, and do not after the other. */
function layerOf(
  pair: ViewPair,
  rows: number,
  otherRows: number,
  among: readonly number[] = pair.fresh,
): number[] {
  const [own, other] = [pair.fitOf(rows), pair.fitOf(otherRows)];
  return among.filter((tile) => other.at(tile) < 0 && own.at(tile) > 0);
}

function supportOf(pair: ViewPair, rows: number, otherRows: number): number {
  return pair.fitOf(rows).tally(layerOf(pair, rows, otherRows)).pro;
}

/** Whether the layer that moved by `backRows` is seen between these tiles. */
function showsThrough(pair: ViewPair, tiles: number[], rows: number, backRows: number): boolean {
  const inside = within(pair, boxAround(pair, tiles), pair.after.grid.tiles);
  const back = layerOf(pair, backRows, rows, inside);
  return weightOf(pair, back) > supportOf(pair, rows, backRows) * MAX_OTHER_INSIDE;
}

/** Above 0 if these tiles, which have now moved by `rows`, took part in the page's last move. */
function earlierScore(
  { after: { grid } }: ViewPair,
  tiles: number[],
  rows: number,
  lastMove: LastMove,
) {
  const sources = tiles
    .map((tile) => tile + Math.round(rows / TILE_ROWS) * grid.across)
    .filter((tile) => tile >= 0 && tile < grid.count);
  const fit = lastMove.pair.fitOf(lastMove.rows);
  return sum(sources.map((tile) => fit.at(tile)));
}

/** Whether a layer is a box that slides in: the other layer was the page, and this one was not. */
function slidesIn(pair: ViewPair, rows: number, otherRows: number, lastMove: LastMove | undefined) {
  if (!lastMove) return false;
  const own = layerOf(pair, rows, otherRows);
  const other = layerOf(pair, otherRows, rows, pair.after.grid.tiles);
  return (
    earlierScore(pair, own, rows, lastMove) <= 0 &&
    earlierScore(pair, other, otherRows, lastMove) >= MIN_LAYER &&
    !showsThrough(pair, own, rows, otherRows)
  );
}

/** The move of a second layer in the same direction, if the tiles that `rows` leaves have one. */
export function findOtherLayer(pair: ViewPair, rows: number): number | undefined {
  const fit = pair.fitOf(rows);
  const rest = pair.moved.filter((tile) => fit.at(tile) < 0);
  if (fit.tally(rest).contra < MIN_LAYER) return undefined;
  const guesses = pair.guess(rest).filter((other) => other * rows > 0);
  const best = maxBy(guesses, (other) => supportOf(pair, other, rows));
  if (best === undefined || Math.abs(best - rows) < 2) return undefined;
  const support = Math.min(supportOf(pair, best, rows), supportOf(pair, rows, best));
  return support >= MIN_LAYER ? best : undefined;
}

/** The page's move, given that of any layer. A background is slower than its page. */
export function moveOfPage(pair: ViewPair, move: Move, lastMove: LastMove | undefined): Move {
  const other = findOtherLayer(pair, move.rows);
  if (other === undefined) return move;
  const [slow, fast] =
    Math.abs(other) < Math.abs(move.rows) ? [other, move.rows] : [move.rows, other];
  const [rows, otherRows] = slidesIn(pair, fast, slow, lastMove) ? [slow, fast] : [fast, slow];
  const { pro, contra } = pair.weigh(rows, otherRows);
  // What matches neither layer counts against both, by their sizes.
  const share = pro / (pro + supportOf(pair, otherRows, rows));
  return { rows, pro, contra: contra * share, hasLayers: true };
}

/** Whether what is still in the middle of the screen also stayed when the page last moved. */
export function hasKnownBackground(pair: ViewPair, { rows }: Move, lastMove: LastMove | undefined) {
  if (!lastMove) return false;
  const still = layerOf(pair, 0, rows, within(pair, MIDDLE, pair.after.grid.tiles));
  const stillBefore = layerOf(lastMove.pair, 0, lastMove.rows, still);
  return weightOf(pair, stillBefore) >= Math.max(MIN_LAYER, weightOf(pair, still) / 2);
}

/** Whether only a box has moved, such as a table or a header, while the page around it is still. */
export function isLocal(pair: ViewPair, move: Move, lastMove: LastMove | undefined): boolean {
  if (hasKnownBackground(pair, move, lastMove)) return false;
  if (pair.isStrip || slidesIn(pair, move.rows, 0, lastMove)) return true;
  return isMostlyStill(pair, move) && !showsThrough(pair, pair.fresh, move.rows, 0);
}
