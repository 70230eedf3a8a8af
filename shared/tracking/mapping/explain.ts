import { overlap, type Box } from '../../analysis/boxes.ts';
import { sum } from '../../math/statistics.ts';
import { isSamePlace, type Fit, type Offset } from '../matching/fit.ts';
import type { Search } from '../matching/search.ts';
import { CoreSearch } from './cores.ts';
import { expect, type Expected } from './expected.ts';
import { findRestyledHeader } from './header.ts';
import { findMisfits, type Misfit } from './misfits.ts';
import type { SeenPart } from './observation.ts';
import { growCores, type Region } from './regions.ts';
import { SIDES } from './sides.ts';
import { findTone, PLAIN_TONE } from './tone.ts';

/** One view, explained as far as it can be. */
export interface Explanation {
  main: Region;
  /** Topmost first. */
  regions: Region[];
  misfits: Misfit[];
  expected: Expected;
}

export interface Hints {
  /** The offsets of the frame before, moved along with the page, and those of fixed parts. */
  offsets: Offset[];
  homeDx: number;
  /** Worth the searches that cost more. */
  isThorough: boolean;
  isPinned(offset: Offset): boolean;
  /** False for tiles that were searched in vain before. */
  isSearched(tile: number): boolean;
}

export function explain(search: Search, fit: Fit, hints: Hints): Explanation {
  const { view } = search;
  const tone = findTone(fit, view.grid.tiles) ?? PLAIN_TONE;
  const main = { fit, tone, box: view.grid.whole, isTied: false, isPinned: false };
  const cores = new CoreSearch(search, fit, hints.isPinned);
  const header = findRestyledHeader(search, main, hints.homeDx);
  for (const { box } of header) cores.leaveOut(box);
  cores.run(hints.offsets, hints.isSearched);
  if (hints.isThorough) cores.runSideways(hints.isSearched);
  cores.dropLoneCores();
  const grown = growCores(cores.cores, main, ({ offset }) => hints.isPinned(offset));
  const regions = [...header, ...grown];
  const expected = expect(view, [...regions, main]);
  return { main, regions, expected, misfits: findMisfits(view, expected) };
}

const MIN_BEYOND_WEIGHT = 3;

/** The strips of a region that have content, but lie past the page image's edges. */
function beyondImage({ fit, box }: Region, owners: readonly Region[]): Box[] {
  const { grid, weights } = fit.view;
  const opposite = { top: 'bottom', bottom: 'top', left: 'right', right: 'left' } as const;
  return SIDES.flatMap((side) => {
    const strip = overlap(box, { ...grid.whole, [opposite[side]]: fit.reach[side] });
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
