import { overlap, type Box } from '../../analysis/boxes.ts';
import { sum } from '../../math/statistics.ts';
import { isSamePlace, type Fit, type Offset } from '../matching/fit.ts';
import type { Search } from '../matching/search.ts';
import { CoreSearch, type Hints } from './cores.ts';
import { expect, type Expected } from './expected.ts';
import { closeGaps } from './gaps.ts';
import { findRestyledHeader } from './header.ts';
import { findMisfits, type Misfit } from './misfits.ts';
import type { SeenPart } from './observation.ts';
import { growCores, toneOf, type Region } from './regions.ts';
import { OPPOSITE, SIDES } from './sides.ts';
import { findTone, PLAIN_TONE } from './tone.ts';

/** One view, explained as far as it can be. */
export interface Explanation {
  main: Region;
  /** Topmost first. */
  regions: Region[];
  misfits: Misfit[];
  expected: Expected;
}

const MAX_NEW_EVIDENCE = 2;

/**
 * While nothing moves, a part keeps its box unless another offset has come to fit there. A veil
 * or a menu would otherwise hide the edges by which the box was found.
 */
function keptRegions(
  search: Search,
  main: Region,
  cores: CoreSearch,
  still: Explanation,
): Region[] {
  const { grid } = search.view;
  return still.regions.flatMap((old) => {
    const fit = search.fit(old.fit.offset);
    const tiles = grid.tilesIn(old.box).filter((tile) => still.expected.owners[tile] === old);
    const lost = tiles.filter((tile) => cores.scores[tile]! > Math.max(0, fit.at(tile)) + 0.3);
    const holds = cores.cores.some((core) => core.fit === fit && overlap(core.box, old.box));
    if (
      old.isRestyled ||
      !holds ||
      sum(lost.map((tile) => cores.scores[tile]!)) > MAX_NEW_EVIDENCE
    ) {
      return [];
    }
    return { ...old, fit, box: { ...old.box }, tone: toneOf(fit, tiles, main) };
  });
}

/** `still` is the frame before, if nothing has scrolled since. */
export function explain(search: Search, fit: Fit, hints: Hints, still?: Explanation): Explanation {
  const { view } = search;
  const tone = findTone(fit, view.grid.tiles) ?? PLAIN_TONE;
  const main = { fit, tone, box: view.grid.whole, isTied: false, isPinned: false };
  const cores = new CoreSearch(search, fit, hints);
  const header = findRestyledHeader(search, main, hints.homeDx);
  for (const { box } of header) cores.leaveOut(box);
  cores.run();
  if (hints.isThorough) cores.runSideways();
  cores.dropLoneCores();
  const kept = still ? keptRegions(search, main, cores, still) : [];
  const grown = growCores(cores.cores, main, kept, ({ offset }) => hints.isPinned(offset));
  closeGaps(grown, main);
  const regions = [...header, ...grown];
  const expected = expect(view, [...regions, main]);
  return { main, regions, expected, misfits: findMisfits(view, expected) };
}

const MIN_BEYOND_WEIGHT = 3;

/** The strips of a region that have content, but lie past the page image's edges. */
function beyondImage({ fit, box }: Region, owners: readonly Region[]): Box[] {
  const { grid, weights } = fit.view;
  return SIDES.flatMap((side) => {
    const strip = overlap(box, { ...grid.whole, [OPPOSITE[side]]: fit.reach[side] });
    const isScrollbar = side === 'right' && strip && strip.right - strip.left <= 4;
    if (!strip || isScrollbar) return [];
    const own = grid.tilesIn(strip).filter((tile) => owners[tile]!.fit === fit);
    return sum(own.map((tile) => weights[tile]!)) >= MIN_BEYOND_WEIGHT ? [strip] : [];
  });
}

/** Topmost first. A slot keeps the offset around it, so it is no part. */
export function partsOf({ main, regions, misfits, expected }: Explanation): SeenPart[] {
  const { grid } = main.fit.view;
  const part = (kind: SeenPart['kind'], box: Box, { fit }: Region, isDoubtful = false) => {
    const { dx, dy } = fit.offset;
    return { kind, box, dx, dy, isDoubtful };
  };
  const unknownBeyond = (region: Region) =>
    beyondImage(region, expected.owners).map((box) => part('unknown', box, main));
  const unexplained = misfits.flatMap(({ kind, box }) => {
    if (kind === 'slot') return [];
    if (kind !== 'changed') return [part(kind, box, main)];
    const tiles = grid.tilesIn(box);
    return [part('placed', box, expected.owners[tiles[tiles.length >> 1]!] ?? main, true)];
  });
  const placed = regions
    .filter(({ fit }) => !isNextTo(fit.offset, main.fit.offset))
    .flatMap((region) => [
      ...unknownBeyond(region),
      part('placed', region.box, region, region.isTied),
    ]);
  return [...unexplained, ...placed, ...unknownBeyond(main)];
}

/** Scaling and fractional layouts move content by a pixel here and there. */
function isNextTo(a: Offset, b: Offset): boolean {
  return isSamePlace(a, b) && Math.abs(a.dx - b.dx) <= 1 && Math.abs(a.dy - b.dy) <= 1;
}
