import { boxAround, boxWidth, overlap } from '../../common/math/boxes.ts';
import { sum } from '../../common/math/statistics.ts';
import type { VersionMap } from '../../screen-map/version-map.ts';
import { boxesOnPage } from './boxes-on-page.ts';
import { pageBoxesOf, type ScreenRegion } from './regions.ts';

/** Rows of the page, without the bottom one. */
export type RowRange = [top: number, bottom: number];

/**
 * A row must be visible over this share of the width. The gaps beside a cookie bar are too small.
 */
const MIN_SHARE_OF_WIDTH = 0.25;
const IN_PLACE_WITHIN_PX = 2;

/**
 * The rows that scrolling has brought onto the screen. A fixed part is visible at any offset, so it
 * counts only while it is at the same offset as the scrolling content.
 */
export function reachedRows(
  regions: readonly ScreenRegion[],
  viewportWidth: number,
  boxesOf = pageBoxesOf,
): RowRange[] {
  const scrolling = regions.filter(({ part }) => part.layer === 'page');
  const isInPlace = ({ part }: ScreenRegion) =>
    scrolling.some((other) => Math.abs(other.part.shiftY - part.shiftY) <= IN_PLACE_WITHIN_PX);
  const boxes = regions.filter(isInPlace).flatMap((region) => boxesOf(region));
  const edges = [...new Set(boxes.flatMap(({ top, bottom }) => [top, bottom]))];
  edges.sort((a, b) => a - b);

  const rows: RowRange[] = [];
  for (const [index, bottom] of edges.slice(1).entries()) {
    const top = edges[index]!;
    const across = boxes.filter((box) => box.top <= top && box.bottom >= bottom);
    const width = sum(across.map(({ left, right }) => right - left));
    if (width < viewportWidth * MIN_SHARE_OF_WIDTH) continue;
    const last = rows.at(-1);
    if (last?.[1] === top) last[1] = bottom;
    else rows.push([top, bottom]);
  }
  return rows;
}

/**
 * For a shuffled version. The space beside its cards does not move with them, and would count for
 * the rows of cards that the person never had.
 */
export function reachedRowsOfCards(
  regions: readonly ScreenRegion[],
  version: VersionMap,
): RowRange[] {
  const column = { ...boxAround(version.cards), top: -Infinity, bottom: Infinity };
  const boxesOf = (region: ScreenRegion) => {
    const boxes = pageBoxesOf(region).flatMap((box) => overlap(box, column) ?? []);
    return region.origin === 'area' ? boxes : boxesOnPage(version, boxes);
  };
  // In a grid, one card is enough for its rows.
  const cardWidth = Math.min(...version.cards.map(boxWidth)) / version.zoom;
  return reachedRows(regions, Math.min(boxWidth(column), 2 * cardWidth), boxesOf);
}
