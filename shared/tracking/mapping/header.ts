import type { Box } from '../../analysis/boxes.ts';
import { maxBy, mean } from '../../math/statistics.ts';
import { Fit } from '../matching/fit.ts';
import { likeness, type Search } from '../matching/search.ts';
import { TILE_CELLS, TILE_ROWS } from '../matching/tiles.ts';
import { misfitAt, type Region } from './regions.ts';
import { hasEdge, meanAlong } from './sides.ts';

/** A header's lettering lies within this many rows of the top. */
const LETTERING_ROWS = 96;
/** Less padding moves the lettering up by at most this. */
const MAX_RISE_ROWS = 40;
const MAX_PADDING_ROWS = 56;
const MIN_LETTERING = 3;
const MIN_LIKENESS = 0.3;
/** A bar has changed its look if this share of it differs from the image by so many greys. */
const RESTYLED_FROM = 6;
const RESTYLED_SHARE = 0.4;
const LETTERING_REACH_ROWS = 20;
const SURE_SCORE = 0.4;

function findLettering(search: Search, main: Fit, homeDx: number) {
  const { grid, weights, image } = search.view;
  const top = grid.tilesIn({ ...grid.whole, bottom: Math.min(LETTERING_ROWS, image.height) });
  const open = top.filter((tile) => weights[tile]! > 0.25 && main.at(tile) < 0.2);
  const voters = search.view.voters(open, 160);
  if (open.length < MIN_LETTERING) return undefined;

  const offset = { pageIndex: main.offset.pageIndex, dx: homeDx, dy: 0 };
  const { sheet } = search.fit(offset);
  const rises = Array.from({ length: MAX_RISE_ROWS + 1 }, (_, dy) => ({
    dy,
    likeness: likeness(image, voters, sheet, dy),
  }));
  const best = maxBy(rises, (rise) => Math.abs(rise.likeness))!;
  if (Math.abs(best.likeness) < MIN_LIKENESS) return undefined;
  const fit = new Fit(search.view, sheet, { ...offset, dy: best.dy }, Math.sign(best.likeness));
  const tiles = open.filter((tile) => fit.at(tile) > 0.1);
  return fit.tally(tiles).pro >= MIN_LETTERING ? { fit, tiles, open } : undefined;
}

/** At the first edge under the lettering, or else as far below it as the top is above. */
function bottomOf(fit: Fit, middle: number): number {
  const { grid, image } = fit.view;
  const last = Math.min(image.height - 1, middle + MAX_PADDING_ROWS);
  for (let row = middle + TILE_ROWS / 2; row <= last; row++) {
    if (hasEdge(image, grid.whole, 'bottom', row)) return row;
  }
  return Math.min(last, 2 * middle);
}

/**
 * Many headers are see-through at the top of the page, and turn into a plain bar once it scrolls,
 * with less padding and often with dark letters for light ones. The bar is then the top of the
 * image, and its lettering lies where it fits. Topmost first; empty if there is no such bar.
 */
export function findRestyledHeader(search: Search, main: Region, homeDx: number): Region[] {
  const found = main.fit.offset.dy > MAX_RISE_ROWS && findLettering(search, main.fit, homeDx);
  if (!found) return [];
  const { fit, tiles, open } = found;
  const { grid } = search.view;
  const rows = search.view.voters(tiles, 400).map((at) => Math.floor(at / grid.size.width));
  const middle = Math.round(mean(rows));
  const box: Box = { ...grid.whole, bottom: bottomOf(fit, middle) };
  const bar = { fit, box, tone: main.tone, isTied: false, isPinned: true, isRestyled: true };

  const differs = (x: number, y: number) => Number(misfitAt(bar, x, y) > RESTYLED_FROM);
  const shares = [0.1, 0.3, 0.7, 0.9].map((share) =>
    meanAlong(box, 'top', Math.floor(box.bottom * share), differs),
  );
  const ofMain = main.fit.tally(grid.tilesIn({ ...box, bottom: box.bottom - TILE_ROWS / 2 }));
  if (mean(shares) < RESTYLED_SHARE || ofMain.pro > fit.tally(tiles).pro) return [];
  if (fit.offset.dy === 0) return [bar];

  const around = (some: number[]): Box => {
    const columns = some.map((tile) => (tile % grid.across) * TILE_CELLS);
    return {
      left: Math.max(0, Math.min(...columns) - 1),
      top: Math.max(0, middle - LETTERING_REACH_ROWS),
      right: Math.min(box.right, Math.max(...columns) + TILE_CELLS + 1),
      bottom: Math.min(box.bottom, middle + LETTERING_REACH_ROWS),
    };
  };
  const inBar = open.filter((tile) => Math.floor(tile / grid.across) * TILE_ROWS < middle);
  const fitting = tiles.filter((tile) => fit.at(tile) > SURE_SCORE);
  return [
    ...(fitting.length > 0 ? [{ ...bar, box: around(fitting) }] : []),
    // A logo that has shrunk, and the space beside it, are near their place but not surely on it.
    { ...bar, box: around([...inBar, ...tiles]), isTied: true },
    { ...bar, fit: search.fit({ ...fit.offset, dy: 0 }) },
  ];
}
