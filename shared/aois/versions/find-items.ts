// Finds the AOIs of a page in one of its versions.
import {
  boxAround,
  boxHeight,
  boxHolds,
  centreOf,
  isMostlyIn,
  overlapShare,
  type Box,
} from '../../common/math/boxes.ts';
import { maxBy, sum } from '../../common/math/statistics.ts';
import {
  boxOnPage,
  boxOnVersion,
  doubtfulCards,
  landmarkOnVersion,
  type Landmark,
  type VersionMap,
} from '../../screen-map/version-map.ts';
import { boxOfAoi, type Aoi } from '../aoi.ts';
import { Coverage, type OwnImage } from './coverage.ts';

/** The shares of an AOI's content that the version must show for it to be there, or perhaps there. */
const [FOUND_SHARE, PERHAPS_SHARE] = [0.6, 0.25];
/** An item this near to the end of the version may be cut off by it. */
export const NEAR_END_PX = 60;
const MAX_GROWTH = 2;
const SAME_BOX_SHARE = 0.6;

/**
 * `unreached` lies beyond what the person scrolled to, on a page in the usual order. On another,
 * nobody can tell whether it was there, and it is `unknown`.
 */
export type ItemStatus =
  'found' | 'confirmed' | 'doubtful' | 'absent' | 'rejected' | 'unreached' | 'unknown';

export interface FoundItem {
  status: ItemStatus;
  /** On the version. */
  box?: Box;
  /** From 0 to 1: how clear the pictures make its status. */
  sureness: number;
}

export function isThere({ status }: Pick<FoundItem, 'status'>): boolean {
  return status === 'found' || status === 'confirmed' || status === 'unreached';
}

/** Without an item, the person saw the page's own image. Gaze on a doubtful item is doubtful. */
export function mayHaveGaze(item: FoundItem | undefined): boolean {
  return !item || (!!item.box && item.status !== 'rejected');
}

function weigh(landmarks: readonly Landmark[]): number {
  return sum(landmarks.map(({ weight }) => weight));
}

function boxIn({ patches }: VersionMap, indexes: Iterable<number>, box: Box): Box | undefined {
  const parts = [...indexes].flatMap((index) => boxOnVersion(patches[index]!, box) ?? []);
  return parts.length > 0 ? boxAround(parts) : undefined;
}

export class ItemFinder {
  private readonly map: VersionMap;
  private readonly shown: Landmark[];
  private readonly coverage: Coverage;

  /** `jumpRows` are the rows of the version above which the video skipped something. */
  constructor(map: VersionMap, page: OwnImage, jumpRows: readonly number[]) {
    this.map = map;
    this.shown = map.landmarks.filter(({ patch, y }) => patch >= 0 && y < page.ownHeight);
    this.coverage = new Coverage(map, this.shown, page, jumpRows);
  }

  find(aoi: Aoi): FoundItem {
    const box = boxOfAoi(aoi);
    const byContent = this.byContent(box);
    return aoi.follows === 'place' ? this.byPlace(box, byContent) : byContent;
  }

  private missing(box: Box, sureness: number): FoundItem {
    const status = this.coverage.statusOfMissing(box);
    const mayBeThere =
      status === 'absent' && this.map.isReordered && doubtfulCards(this.map).length > 0;
    return mayBeThere ? { status: 'doubtful', sureness: 0 } : { status, sureness };
  }

  private byContent(target: Box): FoundItem {
    const { map } = this;
    const inside = map.landmarks.filter((landmark) => boxHolds(target, landmark));
    const shown = inside.filter(({ patch }) => patch >= 0);
    if (inside.length === 0) {
      // Blank space, or a part of a word or picture, is where its surroundings are.
      const index = map.patches.findIndex(
        (patch) => patch.knots && boxHolds(boxOnPage(patch)!, centreOf(target)),
      );
      if (index < 0) return this.missing(target, 1);
      const status = map.patches[index]!.status ? 'doubtful' : 'found';
      return { status, box: boxIn(map, [index], target), sureness: status === 'found' ? 1 : 0 };
    }
    const sure = shown.filter(({ patch }) => !map.patches[patch]!.status);
    // A look-alike that is in doubt does not become a part of an item that is clearly there.
    const own = weigh(sure) >= FOUND_SHARE * weigh(inside) ? sure : shown;
    const box = boxIn(map, new Set(own.map(({ patch }) => patch)), target);
    const share = weigh(shown) / weigh(inside);
    const contested = weigh(inside.filter(({ isContested }) => isContested)) / weigh(inside);
    if (share < PERHAPS_SHARE && contested >= FOUND_SHARE)
      return { status: 'doubtful', sureness: 0 };
    const isCutOff = !!box && box.bottom >= map.size.height - NEAR_END_PX;
    if (!box || (share < PERHAPS_SHARE && !isCutOff))
      return this.missing(target, 1 - share / PERHAPS_SHARE);
    // Parts of it that lie far apart cannot all be its own.
    const isScattered =
      boxHeight(box) > (MAX_GROWTH * boxHeight(target) + NEAR_END_PX) * map.zoom &&
      map.isReordered &&
      map.cards.filter((card) => isMostlyIn(card, box)).length > 1;
    const sureness = isScattered ? 0 : weigh(sure) / weigh(isCutOff ? shown : inside);
    return { status: sureness >= FOUND_SHARE ? 'found' : 'doubtful', box, sureness };
  }

  /** Between the content above it and below it, and there on the card that fills the gap. */
  private byPlace(target: Box, byContent: FoundItem): FoundItem {
    const { map } = this;
    const { zoom } = map;
    const beside = this.shown.filter(({ x }) => x >= target.left && x < target.right);
    if (map.isReordered) {
      // Its neighbours have moved, so its place is the one that it has on the page.
      const card = map.cards.find((each) => overlapShare(each, target) >= SAME_BOX_SHARE);
      const isSure = card && !map.isReflowed && zoom === 1;
      return isSure
        ? { status: 'found', box: card, sureness: overlapShare(card, target) }
        : { status: 'doubtful', box: card, sureness: 0 };
    }
    if (byContent.status === 'found') return byContent;
    const above = maxBy(
      beside.filter(({ y }) => y < target.top),
      (each) => each.y + each.x / 1e4,
    );
    const below = maxBy(
      beside.filter(({ y }) => y >= target.bottom),
      (each) => -each.y - each.x / 1e4,
    );
    const top = above
      ? landmarkOnVersion(map, above).y + (target.top - above.y) * zoom
      : target.top * zoom;
    const bottom = below
      ? landmarkOnVersion(map, below).y - (below.y - target.bottom) * zoom
      : top + boxHeight(target) * zoom;
    if (top >= map.size.height) return this.missing(target, 1);
    const neighbour = above ?? below;
    if (!neighbour || bottom - top < boxHeight(target) / 4)
      return { status: 'absent', sureness: 0.5 };
    const row = { ...target, top: neighbour.y, bottom: neighbour.y + 1 };
    const sides = boxIn(map, map.patches.keys(), row) ?? target;
    const gap = { left: sides.left, right: sides.right, top, bottom };
    const card = map.cards.find((each) => isMostlyIn(each, gap) && isMostlyIn(gap, each));
    const sureness = Math.min(1, (boxHeight(target) * zoom) / boxHeight(gap));
    return {
      status: card || sureness >= FOUND_SHARE ? 'found' : 'doubtful',
      box: card ?? gap,
      sureness,
    };
  }
}
