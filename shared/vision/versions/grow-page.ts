// Adds the items that only a version has below the page's image, so that gaze on them has a place.
import { boxHeight, boxHolds, boxWidth, type Box } from '../../common/math/boxes.ts';
import { clamp, maxBy } from '../../common/math/statistics.ts';
import type { RgbImage } from '../../screen-map/calibration/find-viewport.ts';
import { boxOnPage, type VersionMap } from '../../screen-map/version-map.ts';
import { findCards } from '../layout/cards.ts';
import type { Layout } from '../layout/layout.ts';

/** Around each item, its border and some of its background are taken too. */
export const AROUND_ITEM_PX = 6;
const GAP_PX = 32;
/** An item that ends this near to the end of a version may be cut off. */
const NEAR_END_PX = 16;
/** Unless it is this high. It is then the rest of a page whose image ends early. */
const MIN_TAIL_PX = 500;

/** The new items, except a card that the version cuts off, and bars above the page's content. */
export function itemsToAdd({ newItems, cards, size, patches }: VersionMap): Box[] {
  const firstRow = patches.find(({ knots }) => knots)?.area.top ?? Infinity;
  const isCutOff = (item: Box) =>
    item.bottom >= size.height - NEAR_END_PX &&
    (cards.includes(item) || boxHeight(item) < MIN_TAIL_PX);
  return newItems.filter((item) => item.top > firstRow && !isCutOff(item));
}

/** The cards of the page that the version lacks, although it shows what comes before and after. */
export function cardsLacked(page: Layout, { landmarks, isReordered }: VersionMap): Box[] {
  const lastY =
    maxBy(
      landmarks.filter(({ patch }) => patch >= 0),
      ({ y }) => y,
    )?.y ?? 0;
  return findCards(page)
    .map(({ frame }) => frame)
    .filter((frame) => !isReordered && frame.bottom < lastY)
    .filter((frame) =>
      landmarks.every((landmark) => landmark.patch < 0 || !boxHolds(frame, landmark)),
    );
}

/** Where the page has the content above an item. A new item goes into the same column. */
export function leftOnPage(map: VersionMap, item: Box): number {
  const above = { left: item.left, right: item.left + 1, top: 0, bottom: item.top };
  const patches = map.patches.filter((each) => boxOnPage(each, above));
  // Of the patches of a line, the widest is that of its column.
  const patch = maxBy(patches, ({ area }) => area.bottom + boxWidth(area) / map.size.width);
  return patch ? boxOnPage(patch, above)!.left : item.left / map.zoom;
}

export interface Addition {
  /** At the scale of the page's image. */
  picture: RgbImage;
  left: number;
}

/** Each item gets rows of its own, in the colour that surrounded it. */
export function growImage(
  page: RgbImage,
  additions: readonly Addition[],
): { image: RgbImage; boxes: Box[] } {
  const { width } = page;
  const height = additions.reduce(
    (rows, { picture }) => rows + picture.height + 2 * GAP_PX,
    page.height,
  );
  const pixels = new Uint8Array(width * height * 3);
  pixels.set(page.pixels);
  let row = page.height;
  const boxes = additions.map(({ picture, left: wanted }) => {
    const columns = Math.min(width, picture.width);
    const left = clamp(Math.round(wanted), 0, width - columns);
    const top = row + GAP_PX;
    const end = top + picture.height + GAP_PX;
    for (let at = row * width * 3; at < end * width * 3; at++) pixels[at] = picture.pixels[at % 3]!;
    for (let y = 0; y < picture.height; y++) {
      const start = y * picture.width * 3;
      pixels.set(
        picture.pixels.subarray(start, start + columns * 3),
        ((top + y) * width + left) * 3,
      );
    }
    row = end;
    return { left, top, right: left + columns, bottom: top + picture.height };
  });
  return { image: { width, height, pixels }, boxes };
}

export function withAround(item: Box, { width, height }: Pick<RgbImage, 'width' | 'height'>) {
  const left = Math.max(0, Math.floor(item.left) - AROUND_ITEM_PX);
  const top = Math.max(0, Math.floor(item.top) - AROUND_ITEM_PX);
  return {
    left,
    top,
    width: Math.min(width - left, Math.ceil(boxWidth(item)) + 2 * AROUND_ITEM_PX),
    height: Math.min(height - top, Math.ceil(boxHeight(item)) + 2 * AROUND_ITEM_PX),
  };
}
