import { maxBy, sum } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { shareOf, type Fit } from '../matching/fit.ts';
import { MoveSearch } from '../matching/move.ts';
import { TILE_CELLS, TILE_ROWS } from '../matching/tiles.ts';
import { bestBox } from './best-box.ts';
import { costOfDistance } from './cores.ts';
import type { Explanation } from './explain.ts';
import { MainSearch, type Place } from './main-offset.ts';
import { isEnclosed } from './spread.ts';
import type { Memory, Step } from './step.ts';

const { smallShare, fairShare, mostShare, nearlyAllShare } = TUNING.shares;
const { detailFrom, minSupport, lesserWeight } = TUNING.matching;
const { expectedPrice } = TUNING.parts;
const { takeover } = TUNING.deciding;

/** The main content of a frame, and how the picture has moved since the frame before. */
export interface Followed {
  fit: Fit | undefined;
  places: Place[];
  move: number;
}

/** The tiles that changed, apart from animations, slots and overlays, which may at any time. */
function freshTiles({ scene: { grid }, last, changed, animated }: Step): number[] {
  const isFresh = changed.slice();
  for (const { kind, box } of last?.explanation?.misfits ?? []) {
    if (kind !== 'slot' && kind !== 'overlay') continue;
    const tiles = grid.tilesIn(box);
    // A blank between two pages passes for an overlay, under which the next page would go unseen.
    if (kind === 'overlay' && tiles.length > grid.count * nearlyAllShare) continue;
    for (const tile of tiles) isFresh[tile] = 0;
  }
  return grid.tiles.filter((tile) => isFresh[tile] && !animated[tile]);
}

function isStill({ search: { view }, changed }: Step, last: Memory, fresh: number[]): boolean {
  let freshWeight = 0;
  for (const tile of fresh) freshWeight += Math.max(view.weights[tile]!, last.view.weights[tile]!);
  if (freshWeight > smallShare * Math.min(view.content, last.view.content)) return false;
  if (!last.explanation) return true;
  const { main, expected } = last.explanation;
  const own = view.grid.tiles.filter((tile) => expected.owners[tile] === main);
  const { pro } = main.fit.tally(own);
  const lost = main.fit.tally(own.filter((tile) => changed[tile]));
  return lost.pro < smallShare * pro;
}

function asBefore({ search }: Step, { explanation, places }: Memory): Followed {
  return { fit: explanation && search.fit(explanation.main.fit.offset), places, move: 0 };
}

/** Fixed parts that are in their place say nothing about the main content. */
function tileWeights({ scene: { grid }, search, pins, last, changed }: Step): Float32Array {
  const weights = new Float32Array(grid.count).fill(lesserWeight);
  for (const tile of grid.tiles) if (changed[tile]) weights[tile] = 1;
  for (const { offset, box } of pins.on(last?.explanation?.main.fit.offset.pageIndex ?? -1)) {
    const tiles = grid.tilesIn(box);
    if (shareOf(search.fit(offset).tally(tiles)) < fairShare) continue;
    for (const tile of tiles) weights[tile] = 0;
  }
  return weights;
}

/** Whether only what was unexplained has changed, such as a video, and the text beside it stands. */
function onlyMisfitsChanged({ search, changed }: Step, { expected }: Explanation): boolean {
  const { grid, weights } = search.view;
  const flowing = grid.tiles.filter((tile) => !expected.owners[tile]!.isPinned);
  const standing = sum(flowing.map((tile) => (changed[tile] ? 0 : weights[tile]!)));
  const lost = sum(
    flowing.map((tile) => (changed[tile] ? Math.max(0, expected.scores[tile]!) : 0)),
  );
  return standing >= 2 * minSupport && lost < Math.max(minSupport, standing * smallShare);
}

function findMove(step: Step, last: Memory, fresh: number[], found: MainSearch): number {
  const { view } = step.search;
  const { best } = found;
  const before = last.explanation ? [last.explanation.main, ...last.explanation.regions] : [];
  const likely = found.offsets
    .slice(0, 3)
    .flatMap(({ dy }) => before.map(({ fit }) => dy - fit.offset.dy));
  const move = new MoveSearch(last.view, view, fresh).among([0, ...likely]);
  if (move !== undefined) return move;
  if (best && shareOf(best.tally(fresh)) > nearlyAllShare) return NaN;
  if (last.explanation && onlyMisfitsChanged(step, last.explanation)) return 0;
  const changed = view.grid.tiles.filter((tile) => step.changed[tile]);
  return new MoveSearch(last.view, view, changed).anywhere() ?? NaN;
}

/**
 * Whether all that changed is a box, with the page standing above it and below. At the page's top
 * those may be its fixed bars, and the box its main content.
 */
function isWithinPage(still: Fit, fresh: number[], weights: Float32Array): boolean {
  if (still.offset.dy <= 0) return false;
  const { grid, weights: contents } = still.view;
  const moved = fresh.filter((tile) => contents[tile]! > detailFrom && weights[tile]! > 0);
  if (moved.length === 0) return false;
  const rowOf = (tile: number) => Math.floor(tile / grid.across) * TILE_ROWS;
  const box = { ...grid.whole, top: rowOf(moved[0]!), bottom: rowOf(moved.at(-1)!) + TILE_ROWS };
  return isEnclosed(still, box, (tile) => weights[tile]! > 0);
}

/** The evidence where an offset fits best, unless only some words of those rows do. */
function supportOf(fit: Fit, tiles: number[]): number {
  const all = fit.tally(tiles);
  if (shareOf(all) >= fairShare) return all.pro;
  const { grid } = fit.view;
  const seeds = tiles.filter((tile) => fit.at(tile) > detailFrom);
  const core = grid.cellsOf(bestBox(grid.across, seeds, (tile) => fit.at(tile)).box);
  const rows = { ...core, left: core.left - 6 * TILE_CELLS, right: core.right + 6 * TILE_CELLS };
  const tally = fit.tally(grid.tilesIn(rows));
  return shareOf(tally) >= fairShare ? tally.pro : 0;
}

/** Whether the picture speaks clearly enough for another offset than the one that the move gives. */
function overrules(best: Fit, carried: Fit, found: MainSearch): boolean {
  if (best === carried) return true;
  const rows = best.offset.pageIndex === carried.offset.pageIndex ? carried.offset.dy : Infinity;
  const cost = costOfDistance(best.offset.dy - rows);
  if (supportOf(best, found.tiles) < minSupport + cost) return false;
  if (found.scoreOf(best) > takeover * found.scoreOf(carried)) return true;
  // A rival for the same tiles need only be better. Another part of the screen must be much larger.
  const own = found.tiles.filter((tile) => carried.at(tile) > detailFrom);
  return best.tally(own).pro > carried.tally(own).pro * mostShare;
}

/** Moves that are added up can end a row off. */
function sharpen(carried: Fit, { search }: Step, found: MainSearch): Fit {
  const { offset } = carried;
  const beside = [-1, 1].map((rows) => search.fit({ ...offset, dy: offset.dy + rows }));
  const best = maxBy(beside, (fit) => found.scoreOf(fit))!;
  return found.scoreOf(best) > found.scoreOf(carried) + expectedPrice ? best : carried;
}

/** Where the picture is no evidence, as when a video fills it, the main content is carried along. */
export function followMain(step: Step): Followed {
  const { search, scene, last, isThorough } = step;
  const fresh = freshTiles(step);
  if (last && isStill(step, last, fresh)) return asBefore(step, last);

  const weights = tileWeights(step);
  const before = last?.explanation?.main.fit.offset;
  if (before && isWithinPage(search.fit(before), fresh, weights)) return asBefore(step, last);

  const found = new MainSearch({
    search,
    weights,
    homeDxs: scene.homeDxs,
    last: before,
    isPageSure: !!last?.places.every(({ pageIndex }) => pageIndex === before?.pageIndex),
    isThorough,
  });
  const { best } = found;
  const move = last ? findMove(step, last, fresh, found) : NaN;
  const carried =
    before && !Number.isNaN(move) ? search.fit({ ...before, dy: before.dy + move }) : undefined;
  const isTaken =
    best && (carried ? overrules(best, carried, found) : best.tally(found.tiles).pro >= minSupport);
  const fit = isTaken ? best : carried && sharpen(carried, step, found);
  return { fit, places: fit ? found.placesAround(fit) : [], move };
}
