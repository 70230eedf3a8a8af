import type { Fit, Offset } from '../matching/fit.ts';
import type { Search } from '../matching/search.ts';
import type { Explanation } from './explain.ts';

/** Margins that differ move content by less than this. */
const NEAR_ROWS = 48;
const AS_GOOD_SHARE = 0.9;

/**
 * A paragraph that the page has twice fits both of its places. If the main content is such a one,
 * and the parts around it say that it is the other copy, this gives that copy's fit.
 */
export function nearerCopy(
  search: Search,
  { main, regions, expected }: Explanation,
): Fit | undefined {
  const flowing = regions.filter(({ isPinned }) => !isPinned);
  const isNear = ({ dy }: Offset) =>
    flowing.some(({ fit }) => Math.abs(fit.offset.dy - dy) < NEAR_ROWS);
  if (flowing.length === 0 || isNear(main.fit.offset)) return undefined;

  const isOwn = (tile: number) => expected.owners[tile] === main && main.fit.at(tile) > 0.2;
  const own = search.view.grid.tiles.filter(isOwn);
  const needed = main.fit.tally(own).pro * AS_GOOD_SHARE;
  return search
    .upAndDown(own, [main.fit.offset])
    .filter(isNear)
    .map((offset) => search.fit(offset))
    .find((fit) => fit.tally(own).pro >= needed);
}
