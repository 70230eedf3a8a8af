import { overlap, type Box } from '../../common/math/boxes.ts';
import { maxBy, mean } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { Fit } from '../matching/fit.ts';
import { likeness, type Search } from '../matching/search.ts';
import { TILE_CELLS, TILE_ROWS } from '../matching/tiles.ts';
import type { View } from '../matching/view.ts';
import type { GreyImage } from '../pixels/strips.ts';
import { misfitAt, type Region } from './regions.ts';
import { hasEdge, hasEdgeNear, meanAlong, type Side } from './sides.ts';

const { noiseShare } = TUNING.shares;
const { sameGrey, faintGrey } = TUNING.greys;
const { paddingPx, sidebarShare } = TUNING.sizes;
const { detailFrom } = TUNING.matching;
const { minMoveRows } = TUNING.fixed;
const { minContent } = TUNING.deciding;

/** The likeness is negative for dark letters where the image has light ones. */
function likeliestRise({ view, sheet }: Fit, keypoints: readonly number[]) {
  const rises = Array.from({ length: paddingPx + 1 }, (_, dy) => ({
    dy,
    likeness: likeness(view.image, keypoints, sheet, dy),
  }));
  return maxBy(rises, (rise) => Math.abs(rise.likeness))!;
}

function findLettering(search: Search, main: Fit, homeDx: number) {
  const { grid, weights, image } = search.view;
  // The last column of tiles has the scrollbar's arrow.
  const right = (grid.across - 1) * TILE_CELLS;
  const top = grid.tilesIn({
    ...grid.whole,
    right,
    bottom: Math.min(2 * paddingPx, image.height),
  });
  const open = top.filter((tile) => weights[tile]! > detailFrom && main.at(tile) < detailFrom);
  const keypoints = search.view.keypoints(open);
  if (open.length < minContent) return undefined;

  const offset = { pageIndex: main.offset.pageIndex, dx: homeDx, dy: 0 };
  const { sheet } = search.fit(offset);
  const best = likeliestRise(search.fit(offset), keypoints);
  if (Math.abs(best.likeness) < detailFrom) return undefined;
  const fit = new Fit(search.view, sheet, { ...offset, dy: best.dy }, Math.sign(best.likeness));
  const tiles = open.filter((tile) => fit.at(tile) > 0.1);
  return fit.tally(tiles).pro >= minContent ? { fit, tiles, open } : undefined;
}

/** At the first edge under the lettering, or else as far below it as the top is above. */
function bottomOf(fit: Fit, middle: number): number {
  const { grid, image } = fit.view;
  const last = Math.min(image.height - 1, middle + paddingPx + TILE_ROWS / 2);
  for (let row = middle + TILE_ROWS / 2; row <= last; row++) {
    if (hasEdge(image, grid.whole, 'bottom', row)) return row;
  }
  return Math.min(last, 2 * middle);
}

/** Without the blank cells at its ends, or the blank rows above and below. */
function trimWord({ width, pixels }: GreyImage, word: Box): Box {
  const stepAt = (x: number, y: number) =>
    Math.abs(pixels[(y + 1) * width + x]! - pixels[y * width + x]!);
  const isBlank = (side: Side, line: number) => meanAlong(word, side, line, stepAt) < sameGrey;
  let { left, top, right, bottom } = word;
  while (left < right - 1 && isBlank('left', left)) left++;
  while (left < right - 1 && isBlank('left', right - 1)) right--;
  while (top < bottom - 1 && isBlank('top', top)) top++;
  while (top < bottom - 1 && isBlank('top', bottom - 1)) bottom--;
  return { left, top, right, bottom };
}

/** The rows around the middle of the lettering. */
function lineOf(bar: Box, middle: number): Box {
  const top = Math.max(0, middle - TILE_ROWS);
  return { ...bar, top, bottom: Math.min(bar.bottom, middle + TILE_ROWS) };
}

/** The boxes of the runs of lettering, from left to right. */
function wordsOf({ grid, image }: View, tiles: readonly number[], middle: number, bar: Box): Box[] {
  const { top, bottom } = lineOf(bar, middle);
  const lefts = tiles.map((tile) => (tile % grid.across) * TILE_CELLS).sort((a, b) => a - b);
  const words: Box[] = [];
  for (const left of lefts) {
    const right = Math.min(bar.right, left + TILE_CELLS);
    const last = words.at(-1);
    if (last && left <= last.right + TILE_CELLS) last.right = right;
    else words.push({ left, top, right, bottom });
  }
  return words.map((word) => trimWord(image, word));
}

/** Whether all the lettering that fits stands above more that fits at the same offset. */
function isTopOfSidebar(fit: Fit, words: readonly Box[], bar: Box): boolean {
  const { grid } = fit.view;
  const below = {
    ...grid.whole,
    left: words[0]!.left,
    right: words.at(-1)!.right,
    top: bar.bottom,
  };
  const isNarrow = below.right - below.left < bar.right * sidebarShare;
  return isNarrow && fit.tally(grid.tilesAround(below)).pro >= 2 * minContent;
}

/**
 * Whether the image has the bar with more padding, as much below its lettering as above.
 * A bar that has moved up whole, past a strip that scrolled away, keeps its height.
 */
function hasShrunk({ sheet: { image }, offset: { dy } }: Fit, bar: Box): boolean {
  const across = { ...bar, right: Math.min(bar.right, image.width) };
  const hasEdgeAt = (row: number) => hasEdgeNear(image, across, 'bottom', row);
  if (dy < minMoveRows || hasEdgeAt(dy) || hasEdgeAt(bar.bottom + dy)) return false;
  return hasEdgeAt(bar.bottom + 2 * dy);
}

/**
 * Many headers are see-through at the top of the page, and turn into a plain bar once it scrolls,
 * with less padding and often with dark letters for light ones. Others only lose padding. The bar
 * is then the top of the image, and its lettering lies where it fits. Topmost first; empty if there
 * is no such bar.
 */
export function findRestyledHeader(search: Search, main: Region, homeDx: number): Region[] {
  const found = main.fit.offset.dy > paddingPx && findLettering(search, main.fit, homeDx);
  if (!found) return [];
  const { fit, tiles, open } = found;
  const { grid } = search.view;
  const rows = search.view.keypoints(tiles, Infinity).map((at) => Math.floor(at / grid.size.width));
  const middle = Math.round(mean(rows));
  const box: Box = { ...grid.whole, bottom: bottomOf(fit, middle) };
  const bar = { fit, box, tone: main.tone, isTied: false, isPinned: true, isRestyled: true };

  const differs = (x: number, y: number) => Number(misfitAt(bar, x, y) > faintGrey);
  const shares = [0.1, 0.3, 0.7, 0.9].map((share) =>
    meanAlong(box, 'top', Math.floor(box.bottom * share), differs),
  );
  const ofMain = main.fit.tally(grid.tilesIn({ ...box, bottom: box.bottom - TILE_ROWS / 2 }));
  const isRestyled = mean(shares) >= noiseShare || hasShrunk(fit, box);
  if (!isRestyled || ofMain.pro > fit.tally(tiles).pro) return [];
  if (isTopOfSidebar(fit, wordsOf(search.view, tiles, middle, box), box)) return [];
  const inBar = open.filter((tile) => Math.floor(tile / grid.across) * TILE_ROWS < middle);
  const words = wordsOf(search.view, [...inBar, ...tiles], middle, box);
  const span = { ...lineOf(box, middle), left: words[0]!.left, right: words.at(-1)!.right };
  if (fit.offset.dy === 0) return [bar];

  // Blank space does not show how far it has moved along with the lettering, whose line is centred.
  const margin = Math.min(span.left, fit.reach.right - span.right) - TILE_CELLS;
  const beside = { ...span, left: margin, right: fit.reach.right - margin };
  function hasRisen(word: Box): boolean {
    const { pro, contra } = fit.tally(grid.tilesAround(word));
    return pro > contra;
  }
  return [
    ...words.filter(hasRisen).map((word) => ({ ...bar, box: word })),
    { ...bar, box: overlap(beside, box)!, isTied: true },
    { ...bar, fit: search.fit({ ...fit.offset, dy: 0 }) },
  ];
}
