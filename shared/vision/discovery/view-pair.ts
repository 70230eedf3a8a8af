// Estimates the scrolling between two views: Hough voting, checked by the tile scores.

import { maxBy, sum } from '../../common/math/statistics.ts';
import { Fit, shareOf, type Tally } from '../matching/fit.ts';
import { PeakIndex } from '../matching/peaks.ts';
import { likeness } from '../matching/search.ts';
import { markChanges, TILE_ROWS } from '../matching/tiles.ts';
import { View } from '../matching/view.ts';

const KEYPOINTS = 160;
const MAX_CANDIDATES = 6;
const MIN_CORRELATION = 0.45;
const MIN_SHARED_KEYPOINTS = 6;
/**
 * A row of tiles with a smaller share of changes has not moved. The pointer causes a few changes.
 */
const STILL_ROW_SHARE = 0.12;
const HEADER_SHARE = 0.12;
/** A tile with less detail is blank, and looks the same whether it has moved or not. */
const MIN_WEIGHT = 0.05;
const SAME_PICTURE = { pro: 3, share: 0.9 };
const CONTRA_WEIGHT = 4;
/**
 * Where text moves over a picture, each layer explains a part of a tile. The scores of both then add
 * up to more than this, for a tile of weight 1. Those of unrelated content add up to about -1.5.
 */
const MIN_SCORE_OF_LAYERS = -0.7;
/** Scaling and compression change the finest detail from frame to frame. This blur removes it. */
const BLUR_ROWS = 1.3;

export interface Move extends Tally {
  /** Rows scrolled down from the first view to the second. */
  rows: number;
  /** Another part of the screen moved by another distance. */
  hasLayers?: boolean;
}

export function scoreOf({ pro, contra }: Tally): number {
  return pro - CONTRA_WEIGHT * contra;
}

const indexes = new WeakMap<View, PeakIndex>();

export function peaksOf(view: View): PeakIndex {
  if (!indexes.has(view)) indexes.set(view, new PeakIndex(view.image));
  return indexes.get(view)!;
}

function blurredOf({ grid, image }: View): View {
  return new View(grid, image.pixels, BLUR_ROWS);
}

/** Two views of a screen, and the evidence that the second is the first, scrolled. */
export class ViewPair {
  readonly changed: Uint8Array;
  /** The tiles that differ and are not left out. */
  readonly fresh: number[];
  readonly before: View;
  readonly after: View;
  private readonly fits = new Map<number, Fit>();
  private readonly leftOut: Uint8Array;
  /** The rows of tiles between the fixed bars at the top and the bottom. */
  private readonly band: [first: number, last: number];

  /** `leftOut` has a 1 for each tile of the screen that is to be ignored. */
  constructor(before: View, after: View, leftOut: Uint8Array) {
    const { grid } = after;
    this.before = before;
    this.after = after;
    this.leftOut = leftOut;
    this.changed = new Uint8Array(grid.count);
    markChanges(grid, before.image.pixels, after.image.pixels, this.changed);
    this.fresh = grid.tiles.filter((tile) => this.changed[tile] && !leftOut[tile]);
    const counts = new Uint16Array(grid.down);
    for (const tile of this.fresh) counts[Math.floor(tile / grid.across)]!++;
    const hasMoved = (count: number) => count > grid.across * STILL_ROW_SHARE;
    this.band = counts.some(hasMoved)
      ? [counts.findIndex(hasMoved), counts.findLastIndex(hasMoved)]
      : [0, grid.down - 1];
  }

  get blurred(): ViewPair {
    return new ViewPair(blurredOf(this.before), blurredOf(this.after), this.leftOut);
  }

  /** The fresh tiles that do not match in place. */
  get moved(): number[] {
    const still = this.fitOf(0);
    return this.fresh.filter((tile) => still.at(tile) <= 0);
  }

  /**
   * Whether the changed tiles have only become sharper. With repeated content, a move can match
   * that too.
   */
  get isSharpened(): boolean {
    return isSupported(this.fitOf(0).tally(this.fresh), SAME_PICTURE.pro, SAME_PICTURE.share);
  }

  /**
   * Whether most of the screen moved. A sticky column can shift by one row while the page is still.
   */
  beatsStandingStill(rows: number): boolean {
    const tiles = this.after.grid.tiles.filter((tile) => !this.leftOut[tile]);
    const [moved, still] = [rows, 0].map((dy) => this.fitOf(dy).tally(tiles));
    return moved!.pro - moved!.contra > still!.pro - still!.contra;
  }

  /**
   * Scores a move. Tiles that stayed in place count only for a move of 0. A tile does not count
   * against the move if it shows another layer, which moved by `otherRows`, or if it matches in
   * the `blurred` views.
   */
  weigh(rows: number, otherRows = 0, blurred?: ViewPair): Move {
    const { after, changed, leftOut } = this;
    const { grid } = after;
    const fit = this.fitOf(rows);
    const isNoise = (tile: number) => blurred !== undefined && blurred.fitOf(rows).at(tile) > 0;
    if (rows === 0) {
      const counts = (tile: number) => !leftOut[tile] && (fit.at(tile) >= 0 || !isNoise(tile));
      return { rows, ...fit.tally(grid.tiles.filter(counts)) };
    }

    const tileRows = Math.round(rows / TILE_ROWS);
    const [first, last] = this.band;
    // A header may shrink or slide in as the page moves.
    const headerRows = Math.abs(tileRows) < (last - first) / 2 ? grid.down * HEADER_SHARE : 0;
    const isInside = (row: number) => row > first + headerRows && row < last;
    const hasStayed = (tile: number) => !changed[tile] && after.weights[tile]! >= MIN_WEIGHT;
    const other = this.fitOf(otherRows);
    const otherTiles = Math.round(otherRows / TILE_ROWS) * grid.across;
    const isOther = (tile: number) => tile >= 0 && tile < grid.count && other.at(tile) > 0;
    let [pro, contra] = [0, 0];
    for (let tile = 0; tile < grid.count; tile++) {
      const source = tile + tileRows * grid.across;
      if (leftOut[tile] || leftOut[source] !== 0 || hasStayed(tile)) continue;
      if (!changed[tile] && !changed[source]) continue;
      const score = fit.at(tile);
      const row = Math.floor(tile / grid.across);
      if (score > 0) pro += score;
      if (score >= 0 || hasStayed(source) || !isInside(row) || !isInside(row + tileRows)) continue;
      const isMixed = score + other.at(tile) > MIN_SCORE_OF_LAYERS * after.weights[tile]!;
      if (isMixed || isOther(tile) || isOther(source - otherTiles) || isNoise(tile)) continue;
      contra -= score;
    }
    return { rows, pro, contra };
  }

  /**
   * The most likely move. After Page Down only the ends of the views overlap: `atEnds` searches
   * there.
   */
  findMove(atEnds: boolean): Move | undefined {
    const { moved } = this;
    const quarter = Math.ceil(moved.length / 4);
    const parts = atEnds ? [moved.slice(0, quarter), moved.slice(-quarter)] : [this.fresh, moved];
    const moves = [...new Set(parts.flatMap((tiles) => this.guess(tiles)))];
    return maxBy(
      moves.map((rows) => this.weigh(rows)),
      scoreOf,
    );
  }

  guess(tiles: readonly number[]): number[] {
    return guessMoves(this.before, this.after, tiles).filter((rows) => rows !== 0);
  }

  fitOf(rows: number): Fit {
    const sheet = { image: this.before.image, columnShift: 0 };
    if (!this.fits.has(rows))
      this.fits.set(rows, new Fit(this.after, sheet, { pageIndex: 0, dx: 0, dy: rows }));
    return this.fits.get(rows)!;
  }

  /** Whether only a horizontal strip has moved, as when a header shrinks. */
  get isStrip(): boolean {
    const { grid, weights } = this.after;
    const [first, last] = this.band;
    const isBeyond = (tile: number) =>
      tile < first * grid.across || tile >= (last + 1) * grid.across;
    const unmoved = sum(weights.filter((_, tile) => isBeyond(tile) && !this.changed[tile]));
    return last - first < grid.down / 3 && unmoved > sum(this.fresh.map((tile) => weights[tile]!));
  }
}

/**
 * Moves that put these tiles of the second view on similar tiles of the first. Quick, and not
 * verified.
 */
export function guessMoves(before: View, after: View, tiles: readonly number[]): number[] {
  const { image } = after;
  const keypoints = after.keypoints(tiles, KEYPOINTS);
  const sheet = { image: before.image, columnShift: 0 };
  function correlationOf(rows: number): number {
    const cells = rows * image.width;
    const shared = keypoints.filter((at) => at + cells >= 0 && at + cells < image.pixels.length);
    return shared.length >= MIN_SHARED_KEYPOINTS ? likeness(image, shared, sheet, rows) : 0;
  }
  return peaksOf(before)
    .vote(image, keypoints, 0, 0.5)
    .slice(0, MAX_CANDIDATES)
    .map(({ dy }) => maxBy([dy, dy - 1, dy + 1], correlationOf)!)
    .filter((rows) => correlationOf(rows) >= MIN_CORRELATION);
}

export function isSupported(tally: Tally | undefined, minPro: number, minShare: number): boolean {
  return tally !== undefined && tally.pro >= minPro && shareOf(tally) >= minShare;
}
