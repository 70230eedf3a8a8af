// What one person's page had of each AOI, with their decisions, and the map that follows from it.
import { boxAround, boxHolds, isMostlyIn, overlap, type Box } from '../../common/math/boxes.ts';
import {
  boxOnVersion,
  doubtfulCards,
  patchBetween,
  patchesIn,
  type Patch,
  type VersionMap,
} from '../../screen-map/version-map.ts';
import { boxOfAoi, type Aoi } from '../aoi.ts';
import type { OwnImage } from './coverage.ts';
import type { ItemDecision } from './decision.ts';
import { isThere, ItemFinder, NEAR_END_PX, type FoundItem } from './find-items.ts';
import { liesWithin, ranksOf, topLevelAois } from './positions.ts';

/** An item that a jump cuts off begins about at the row of the jump. */
const JUMP_MARGIN_PX = 40;

export interface Item extends FoundItem {
  position?: number;
}

/** By the name of the AOI. */
export type Items = Map<string, Item>;

export interface PageItems extends OwnImage {
  aois: readonly Aoi[];
  /** The boxes of the items that only others had, and of what they stood in place of. */
  varying: readonly Box[];
  /** The rows of the own image above which its video skipped something. */
  jumpRows: readonly number[];
  /** Whether the own image ends at a card, so that more cards may have followed. */
  endsAtCard: boolean;
}

/** Nobody knows how many items a jump skipped, so those after it have no position. */
function withPositions(
  page: PageItems,
  items: Items,
  others: readonly Box[],
  jumpRows: readonly number[],
): Items {
  // The box of a doubtful item can span several cards. Each of those takes a position.
  const isOnOther = (box: Box) => others.some((other) => isMostlyIn(other, box));
  const placed = [...topLevelAois(page.aois)]
    .map(({ name }) => items.get(name)!)
    .filter(({ box, status }) => box && status !== 'rejected')
    .filter(({ box, status }) => status !== 'doubtful' || !isOnOther(box!));
  const ranks = ranksOf(
    placed.map(({ box }) => box!),
    others,
  );
  for (const item of placed) {
    const isAfterJump = jumpRows.some((row) => item.box!.top >= row - JUMP_MARGIN_PX);
    if (isThere(item) && !isAfterJump) item.position = ranks.get(item.box!);
  }
  return items;
}

/** For a person who saw the page as its own image shows it. */
export function itemsOnPage(page: PageItems): Items {
  const { ownHeight, jumpRows } = page;
  const isWhole = !page.endsAtCard && jumpRows.length === 0;
  const itemAt = (box: Box): Item =>
    box.top < ownHeight
      ? { status: 'found', box, sureness: 1 }
      : { status: isWhole ? 'absent' : 'unknown', sureness: 1 };
  const items: Items = new Map(page.aois.map((aoi) => [aoi.name, itemAt(boxOfAoi(aoi))]));
  const others = page.varying.filter(({ top }) => top < ownHeight);
  return withPositions(page, items, others, jumpRows);
}

/**
 * An image may show more than a person saw: it is a screenshot, or others went further. Where items
 * differ by person, nobody knows what their page had below `reachedY`.
 */
export function withinReach(items: Items, reachedY: number, imageHeight: number): Items {
  if (reachedY >= imageHeight - NEAR_END_PX) return items;
  const isUnknown = ({ status, box }: Item) =>
    status === 'absent' || (['found', 'doubtful'].includes(status) && !!box && box.top >= reachedY);
  return new Map(
    [...items].map(([name, item]) => [
      name,
      isUnknown(item) ? { status: 'unknown', sureness: 1 } : item,
    ]),
  );
}

/** The patches within a box that lead to an AOI, with another status. */
function restated(map: VersionMap, box: Box, target: Box, status: Patch['status']): Patch[] {
  const within = patchesIn(map, box);
  return map.patches.flatMap((patch) => {
    const area = within.has(patch) && boxOnVersion(patch, target) && overlap(patch.area, box);
    return area ? [{ area, knots: patch.knots, status }] : [];
  });
}

/** A decision about a card holds for the AOIs in it, such as its price. */
function decide(
  map: VersionMap,
  { aois }: PageItems,
  items: Items,
  decision: ItemDecision,
): Patch[] {
  const aoi = aois.find(({ name }) => name === decision.aoi);
  if (!aoi) return [];
  const [target, found] = [boxOfAoi(aoi), items.get(aoi.name)!];
  const parts = aois.filter((each) => each === aoi || liesWithin(boxOfAoi(each), target));
  const { kind, box } = decision;
  const hole = found.box ? [{ area: found.box }] : [];
  if (kind === 'rejected' || !box) {
    for (const { name } of parts)
      items.set(name, { ...items.get(name)!, status: 'rejected', sureness: 1 });
    return hole;
  }
  // The pictures place the parts of an item more exactly than its box does.
  if (kind === 'confirmed' && found.box && isMostlyIn(box, found.box) && aoi.follows !== 'place') {
    for (const item of parts.map(({ name }) => items.get(name)!))
      if (item.box) Object.assign(item, { status: 'confirmed', sureness: 1 });
    return restated(map, found.box, target, undefined);
  }
  const patch = patchBetween(box, target, 'manual');
  for (const other of items.values())
    if (other.box && other.status === 'found' && isMostlyIn(other.box, box))
      Object.assign(other, { status: 'doubtful', box: undefined, sureness: 0 });
  for (const part of parts)
    items.set(part.name, {
      status: 'confirmed',
      box: boxOnVersion(patch, boxOfAoi(part)),
      sureness: 1,
    });
  return [patch, ...hole];
}

export interface PlacedItems {
  items: Items;
  /** The version's patches, under those that AOIs and decisions add. */
  patches: Patch[];
}

export function placeItems(
  map: VersionMap,
  page: PageItems,
  decisions: readonly ItemDecision[],
  jumpRows: readonly number[] = [],
): PlacedItems {
  const finder = new ItemFinder(map, page, jumpRows);
  const items: Items = new Map(page.aois.map((aoi) => [aoi.name, finder.find(aoi)]));
  const ofAois = page.aois.flatMap((aoi): Patch[] => {
    const { status, box } = items.get(aoi.name)!;
    if (!box) return [];
    if (aoi.follows === 'place')
      return [patchBetween(box, boxOfAoi(aoi), status === 'found' ? undefined : 'doubtful')];
    return status === 'doubtful' ? restated(map, box, boxOfAoi(aoi), 'doubtful') : [];
  });
  // Later decisions win. Where an item was found before it was moved, another may have been put.
  const decided = decisions.flatMap((decision) => decide(map, page, items, decision)).reverse();
  const onTop = decided.toSorted((a, b) => Number(!a.knots) - Number(!b.knots));

  const varying = page.varying.flatMap((box) => {
    const shown = map.landmarks.filter(
      (landmark) => landmark.patch >= 0 && boxHolds(box, landmark),
    );
    const parts = shown.flatMap(({ patch }) => boxOnVersion(map.patches[patch]!, box) ?? []);
    return parts.length > 0 ? [boxAround(parts)] : [];
  });
  // What was taken for a rejected item is another one, and has a position too.
  const rejected = [...items.values()].flatMap(({ status, box }) =>
    status === 'rejected' && box ? [box] : [],
  );
  const inDoubt = [...items.values()].flatMap(({ status, box }) =>
    status === 'doubtful' && box ? map.cards.filter((card) => isMostlyIn(card, box)) : [],
  );
  const others = [...map.newItems, ...doubtfulCards(map), ...inDoubt, ...varying, ...rejected];
  return {
    items: withPositions(page, items, others, jumpRows),
    patches: [...onTop, ...ofAois, ...map.patches],
  };
}
