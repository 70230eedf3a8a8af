// How much of a person's page their video shows. That decides what a missing item means.
import { boxHolds, centreOf, type Box } from '../../common/math/boxes.ts';
import { extentOf } from '../../common/math/statistics.ts';
import {
  boxOnPage,
  landmarkOnVersion,
  patchAt,
  type Landmark,
  type VersionMap,
} from '../../screen-map/version-map.ts';

const SAME_ROW_PX = 10;
/** An advert is one card, and does not make a page personal. */
const MIN_OTHER_CARDS = 2;

export interface OwnImage {
  /** The height of the page's own image. Items that only others had are below it. */
  ownHeight: number;
  /** Whether some person had the items in another order, or several other items. */
  itemsDiffer: boolean;
}

/** Whether a version has the items in another order, or several that the own image lacks. */
export function hasOtherItems(map: VersionMap, ownHeight: number): boolean {
  const others = map.cards.filter((card) => {
    const patch = patchAt(map, centreOf(card));
    return !patch?.knots || boxOnPage(patch)!.top >= ownHeight;
  });
  return map.isReordered || (others.length >= MIN_OTHER_CARDS && others.length < map.cards.length);
}

/** The last card of the page may be anywhere in the version, so the end must be in no card. */
function showsEnd(map: VersionMap, shown: readonly Landmark[], page: OwnImage): boolean {
  const [, endY] = extentOf(map.landmarks.map(({ y }) => y).filter((y) => y < page.ownHeight));
  const isInCard = (landmark: Landmark) =>
    map.cards.some((card) => boxHolds(card, landmarkOnVersion(map, landmark)));
  return shown.some(
    (landmark) => landmark.y >= endY - SAME_ROW_PX && !(page.itemsDiffer && isInCard(landmark)),
  );
}

export class Coverage {
  private readonly page: OwnImage;
  private readonly isReordered: boolean;
  /** The rows of the page that the video skipped or did not reach, if its order is the usual one. */
  private readonly unseen: [top: number, bottom: number][];

  /** `shown` are the landmarks of the own image that the version has. */
  constructor(
    map: VersionMap,
    shown: readonly Landmark[],
    { ownHeight, itemsDiffer }: OwnImage,
    jumpRows: readonly number[],
  ) {
    this.page = { ownHeight, itemsDiffer: itemsDiffer || hasOtherItems(map, ownHeight) };
    this.isReordered = map.isReordered;
    const ends = showsEnd(map, shown, this.page) ? jumpRows : [...jumpRows, Infinity];
    this.unseen = ends.map((row) => {
      const { above = [], below = [] } = Object.groupBy(shown, (landmark) =>
        landmarkOnVersion(map, landmark).y < row ? 'above' : 'below',
      );
      return [extentOf(above.map(({ y }) => y))[1], extentOf(below.map(({ y }) => y))[0]];
    });
  }

  /** For an item at this box of the page, which the version does not show. */
  statusOfMissing(box: Box): 'absent' | 'unreached' | 'unknown' {
    const { unseen, page } = this;
    if (unseen.length === 0) return 'absent';
    if (this.isReordered || box.top >= page.ownHeight) return 'unknown';
    if (!unseen.some(([top, bottom]) => box.bottom > top && box.top < bottom)) return 'absent';
    return page.itemsDiffer ? 'unknown' : 'unreached';
  }
}
