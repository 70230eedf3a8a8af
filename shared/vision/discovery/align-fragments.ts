import { maxBy, median, spread, sum } from '../../common/math/statistics.ts';
import { shareOf, type Tally } from '../matching/fit.ts';
import { exactMove } from './exact-move.ts';
import { findOtherLayer, MIN_LAYER } from './layers.ts';
import type { PageFragment, FragmentView } from './page-fragment.ts';
import { guessMoves, scoreOf, ViewPair, type Move } from './view-pair.ts';

/**
 * How well two fragments match where they overlap, if the second's offset 0 is the first's
 * `offset`.
 */
export interface Overlap extends Tally {
  offset: number;
  /**
   * The share of the worst-matching screen. Similar pages of a site differ only in some screens.
   */
  leastShare: number;
}

/** In tiles. A screen with less content is not judged separately. */
const MIN_INFORMATIVE_TILES = 25;
export const MAX_VIEWS_TRIED = 5;
const MAX_VIEWS_WEIGHED = 10;
const MAX_OFFSETS = 6;

/** Views that agree this well need no second look. */
const CLEAR_SHARE = 0.95;

/**
 * Scores two views at about this move. Their offsets are rounded, so the move may be a row off. Noise
 * and a slower background are no reason to take them for different pages.
 */
function weighViews(pair: ViewPair, roughRows: number): Move {
  const rough = pair.weigh(roughRows);
  if (rough.pro < MIN_LAYER || shareOf(rough) >= CLEAR_SHARE) return rough;
  const exactRows = exactMove(pair, roughRows);
  const rows = Math.round(exactRows ?? roughRows);
  const other = findOtherLayer(pair, rows) ?? 0;
  const backgroundRows = Math.abs(other) < Math.abs(rows) ? other : 0;
  return pair.weigh(rows, backgroundRows, exactRows === undefined ? undefined : pair.blurred);
}

/** Registers page fragments to each other. */
export class FragmentAligner {
  /** 1 for each tile outside the viewport. */
  private readonly outside: Uint8Array;
  private readonly viewportRows: number;

  constructor(outside: Uint8Array, viewportRows: number) {
    this.outside = outside;
    this.viewportRows = viewportRows;
  }

  weigh(first: PageFragment, second: PageFragment, offset: number): Overlap {
    const pairs = second.views
      .map((own) => ({ own, other: first.nearest(own.scrollY + offset) }))
      .map((pair) => ({ ...pair, rows: pair.own.scrollY + offset - pair.other.scrollY }))
      .filter(({ rows }) => Math.abs(rows) < this.viewportRows);
    const tallies = spread(pairs, MAX_VIEWS_WEIGHED).map(({ own, other, rows }) => {
      const leftOut = this.leftOut(first.fixed, second.fixed, own.animated, other.animated);
      const move = weighViews(new ViewPair(other.view.open(), own.view.open(), leftOut), rows);
      return { ...move, errorRows: move.rows - rows };
    });
    const informative = tallies.filter(({ pro, contra }) => pro + contra >= MIN_INFORMATIVE_TILES);
    const errors = tallies.filter(({ pro }) => pro >= MIN_LAYER).map(({ errorRows }) => errorRows);
    return {
      offset: offset + (Math.trunc(median(errors)) || 0),
      pro: sum(tallies.map(({ pro }) => pro)),
      contra: sum(tallies.map(({ contra }) => contra)),
      leastShare: Math.min(1, ...informative.map(shareOf)),
    };
  }

  /** The best and the second best alignment of the second fragment with the first. */
  findOverlaps(first: PageFragment, second: PageFragment): Overlap[] {
    const votes = new Map<number, number>([
      [first.views[0]!.scrollY - second.views[0]!.scrollY, 1],
    ]);
    for (const own of spread(second.views, MAX_VIEWS_TRIED)) {
      const tiles = this.scrollingTiles(first, second, own);
      for (const other of first.views) {
        for (const rows of this.guess(first, other, own, tiles)) {
          const offset = other.scrollY + rows - own.scrollY;
          votes.set(offset, (votes.get(offset) ?? 0) + 1);
        }
      }
    }
    const overlaps = [...votes]
      .sort((a, b) => b[1] - a[1])
      .slice(0, MAX_OFFSETS)
      .map(([offset]) => this.weigh(first, second, offset));
    const best = maxBy(overlaps, scoreOf)!;
    const others = overlaps.filter(({ offset }) => Math.abs(offset - best.offset) > 2);
    return [best, ...others.sort((a, b) => scoreOf(b) - scoreOf(a)).slice(0, 1)];
  }

  /** At the ends of the first fragment, the overlap may be only a strip of the view. */
  private guess(
    first: PageFragment,
    other: FragmentView,
    own: FragmentView,
    tiles: number[],
  ): number[] {
    const strip = Math.ceil(tiles.length / 6);
    const parts = [
      tiles,
      ...(other === first.views.at(-1) ? [tiles.slice(0, strip)] : []),
      ...(other === first.views[0] ? [tiles.slice(-strip)] : []),
    ];
    return parts.flatMap((part) => guessMoves(other.view.open(), own.view.open(), part));
  }

  private scrollingTiles(
    first: PageFragment,
    second: PageFragment,
    { view, animated }: FragmentView,
  ): number[] {
    const leftOut = this.leftOut(first.fixed, second.fixed, animated);
    return view.open().grid.tiles.filter((tile) => !leftOut[tile]);
  }

  private leftOut(...masks: Uint8Array[]): Uint8Array {
    const all = this.outside.slice();
    for (const mask of masks)
      for (let tile = 0; tile < all.length; tile++) all[tile]! |= mask[tile]!;
    return all;
  }
}
