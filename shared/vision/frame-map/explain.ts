import type { Fit } from '../matching/fit.ts';
import type { Search } from '../matching/search.ts';
import { CoreSearch, type Hints } from './cores.ts';
import { Expected } from './expected.ts';
import { closeGaps } from './gaps.ts';
import { outlineGlassBars } from './glass-bar.ts';
import { findRestyledHeader } from './header.ts';
import { keepRegions } from './kept.ts';
import type { Misfit } from './misfit-kinds.ts';
import { findMisfits, hasOtherDetail } from './misfits.ts';
import { growCores, type Region } from './regions.ts';
import { findTone, PLAIN_TONE } from './tone.ts';

/** One view, explained as far as it can be. */
export interface Explanation {
  main: Region;
  /** Topmost first. */
  regions: Region[];
  misfits: Misfit[];
  expected: Expected;
}

/** The frame before, and the rows scrolled since. */
export interface Earlier {
  regions: readonly Region[];
  misfits: readonly Misfit[];
  move: number;
}

/** Maps a view whose main offset is known: other offsets first, and then what none explains. */
export function explain(search: Search, fit: Fit, hints: Hints, earlier?: Earlier): Explanation {
  const { view } = search;
  const tone = findTone(fit, view.grid.tiles) ?? PLAIN_TONE;
  const main = { fit, tone, box: view.grid.whole, isTied: false, isPinned: false };
  const found = new CoreSearch(search, fit, hints);
  const header = findRestyledHeader(search, main, hints.homeDx);
  for (const { box } of header) found.leaveOut(box);
  found.run();
  if (hints.isThorough) found.runSideways();
  found.dropLoneCores();

  const before = (earlier?.regions ?? []).filter(({ isSettled }) => isSettled || !hints.isThorough);
  const kept = keepRegions(search, main, found, before, earlier?.move ?? 0);
  const grown = growCores(found.cores, main, kept, ({ offset }) => hints.isPinned(offset));
  closeGaps(grown, main);
  outlineGlassBars(grown, main);
  for (const region of hints.isThorough ? grown : []) region.isSettled = true;
  const regions = [...header, ...grown];
  const expected = new Expected(view, [...regions, main]);
  // What differs in shade alone and appears in mid-scroll is found once the page rests.
  const isAsClean =
    earlier?.move && earlier.misfits.length === 0 && !hasOtherDetail(view, expected);
  const compared = { view, expected, isAnimated: hints.isAnimated };
  const misfits = isAsClean ? [] : findMisfits(compared, hints.slots);
  return { main, regions, expected, misfits };
}
