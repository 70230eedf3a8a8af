// The position of an item is its rank in reading order among the items that lie in no other.
import {
  boxArea,
  boxHeight,
  boxWidth,
  gapAcross,
  isMostlyIn,
  overlap,
  type Box,
} from '../../common/math/boxes.ts';
import { median, ratioBetween } from '../../common/math/statistics.ts';
import { boxOfAoi, type Aoi } from '../aoi.ts';

const WITHIN_SHARE = 0.9;
/** Content without an AOI counts as an item if it is about as wide as the items are. */
const MAX_WIDTH_RATIO = 1.3;

export function liesWithin(box: Box, outer: Box): boolean {
  return (
    boxArea(outer) > boxArea(box) && boxArea(overlap(box, outer)) >= WITHIN_SHARE * boxArea(box)
  );
}

const topLevelOfLists = new WeakMap<readonly Aoi[], Set<Aoi>>();

/** What does not scroll has no place in the order. */
export function topLevelAois(aois: readonly Aoi[]): Set<Aoi> {
  if (!topLevelOfLists.has(aois)) {
    const boxes = aois.map(boxOfAoi);
    const isTop = (aoi: Aoi, index: number) =>
      aoi.layer !== 'fixed' && !boxes.some((outer) => liesWithin(boxes[index]!, outer));
    topLevelOfLists.set(aois, new Set(aois.filter(isTop)));
  }
  return topLevelOfLists.get(aois)!;
}

/** Row by row, and in each row from the left. */
export function inReadingOrder<Item extends Box>(boxes: readonly Item[]): Item[] {
  const rows: Item[][] = [];
  for (const box of boxes.toSorted((a, b) => a.top - b.top)) {
    const first = rows.at(-1)?.[0];
    const isBeside = first && box.top - first.top < Math.min(boxHeight(first), boxHeight(box)) / 2;
    if (isBeside) rows.at(-1)!.push(box);
    else rows.push([box]);
  }
  return rows.flatMap((row) => row.sort((a, b) => a.left - b.left));
}

/** The rank of each item from 1. `others` have no AOI, but take up a position. */
export function ranksOf(items: readonly Box[], others: readonly Box[]): Map<Box, number> {
  const widthPx = median(items.map(boxWidth));
  const counted = [...items];
  for (const box of others) {
    const isLikeItems =
      ratioBetween(boxWidth(box), widthPx) <= MAX_WIDTH_RATIO &&
      items.some((item) => gapAcross(item, box) < 0);
    // One card can be known in two ways, such as added to the page and then rejected.
    const isCounted = counted.some((other) => isMostlyIn(box, other) || isMostlyIn(other, box));
    if (isLikeItems && !isCounted) counted.push(box);
  }
  return new Map(inReadingOrder(counted).map((box, index) => [box, index + 1]));
}
