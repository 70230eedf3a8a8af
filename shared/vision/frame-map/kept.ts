import { overlap, type Box } from '../../common/math/boxes.ts';
import { sum } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { Search } from '../matching/search.ts';
import type { CoreSearch } from './cores.ts';
import type { Region } from './regions.ts';

const { detailFrom } = TUNING.matching;
const { minContent } = TUNING.deciding;

/** A side at the screen's edge stays there, as more of the same scrolls into view. */
export function scrolled(box: Box, whole: Box, move: number): Box | undefined {
  const top = box.top === 0 && move < 0 ? 0 : box.top - move;
  const bottom = box.bottom === whole.bottom && move > 0 ? box.bottom : box.bottom - move;
  return overlap({ ...box, top, bottom }, whole);
}

/**
 * A part keeps its box from frame to frame unless another offset has come to fit there. That is
 * quick, and a veil or a menu can hide the edges by which the box was found.
 */
export function keepRegions(
  search: Search,
  main: Region,
  found: CoreSearch,
  before: readonly Region[],
  move: number,
): Region[] {
  const { grid } = search.view;
  const isCovered = new Uint8Array(grid.count);
  return before.flatMap((old) => {
    const rows = old.isPinned ? 0 : move;
    const box = scrolled(old.box, grid.whole, rows);
    if (!box || old.isRestyled) return [];
    const fit = search.fit({ ...old.fit.offset, dy: old.fit.offset.dy + rows });
    if (!found.cores.some((core) => core.fit === fit && overlap(core.box, box))) return [];
    const tiles = grid.tilesWithin(box).filter((tile) => !isCovered[tile]);
    const lost = tiles
      .map((tile) => found.scores[tile]!)
      .filter((score, index) => score > Math.max(0, fit.at(tiles[index]!)) + detailFrom);
    if (sum(lost) >= minContent) return [];
    for (const tile of tiles) isCovered[tile] = 1;
    return { ...old, fit, box, tone: main.tone };
  });
}
