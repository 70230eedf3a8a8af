// What a page needs when it gets another image: the items of its versions, and its AOIs' new places.
import { boundsOf, boxOfAoi } from '../../shared/aois/aoi.ts';
import { hasOtherItems } from '../../shared/aois/versions/coverage.ts';
import { isMostlyIn, type Box } from '../../shared/common/math/boxes.ts';
import type { PageImage } from '../../shared/project/edits/merge-and-split.ts';
import type { MoveOf } from '../../shared/project/edits/replace-image.ts';
import type { Page, Source, Version } from '../../shared/project/model.ts';
import { growthOf, ownHeightOf, ownPageOf } from '../../shared/project/versions.ts';
import { findLayout } from '../../shared/vision/layout/layout.ts';
import { Relocator } from '../../shared/vision/page-image/relocate.ts';
import { matchVersion } from '../../shared/vision/versions/match-version.ts';
import { readRgb } from '../media/images/open-image.ts';
import { openSource, problemWith } from '../project/sources.ts';
import { readLayout } from '../vision/read-layout.ts';
import { readNarrowPage } from '../vision/read-narrow-page.ts';
import { atScreenScale } from '../vision/tracking-pass.ts';
import { GrowingPage } from './discovery/growing-page.ts';
import { DraftImages } from './discovery/save-page.ts';

export const NO_MOVE: MoveOf = () => ({ x: 0, y: 0 });

export function imageOf(page: Page): Required<PageImage> {
  const { image, imageWidth, imageHeight, imageScale, stitching, itemsDiffer, fullSha256 } = page;
  const growth = growthOf(page) ?? null;
  return { image, imageWidth, imageHeight, imageScale, stitching, itemsDiffer, fullSha256, growth };
}

export async function movesBetween(
  folder: string,
  from: PageImage,
  to: PageImage,
): Promise<MoveOf> {
  if (from.image.sha256 === to.image.sha256 && from.imageScale === to.imageScale) return NO_MOVE;
  const greyOf = async ({ image, imageScale }: PageImage) =>
    atScreenScale(await readNarrowPage(await openSource(folder, image), Infinity), imageScale);
  try {
    const relocator = new Relocator(await greyOf(from), await greyOf(to));
    return (box) => relocator.moveOf(box);
  } catch {
    // The old image may be missing. That is the most common reason to replace it.
    return () => undefined;
  }
}

/** Whether two pages have their items in another order. They cannot be stitched into one image then. */
export async function differInOrder(folder: string, a: Page, b: Page): Promise<boolean> {
  const layoutOf = async ({ image, imageScale }: Page) =>
    readLayout(await openSource(folder, image), imageScale);
  return matchVersion(await layoutOf(ownPageOf(a)), await layoutOf(ownPageOf(b))).map.isReordered;
}

/** An image to take items from. Without `isWanted`, all that the page lacks are taken. */
interface Donor {
  image: Source;
  isWanted?: (item: Box) => boolean;
}

/** The page's image, with the items below it that only these other images have. */
export async function withItemsOf(
  folder: string,
  page: Page,
  donors: readonly Donor[],
): Promise<Required<PageImage>> {
  if (donors.length === 0) return imageOf(page);
  const growing = new GrowingPage(await openSource(folder, page.image), page.imageScale);
  const ownHeight = Math.min(ownHeightOf(page), page.imageHeight / page.imageScale);
  // People who saw the same share one image.
  const distinct = new Map(donors.map((donor) => [donor.image.sha256, donor]));
  let { itemsDiffer } = page;
  for (const { image, isWanted = () => true } of distinct.values()) {
    const pixels = await readRgb(await openSource(folder, image));
    const { map } = matchVersion(findLayout(pixels), await growing.layout(), { ownHeight });
    itemsDiffer ||= hasOtherItems(map, ownHeight);
    await growing.takeItemsOf(pixels, { ...map, newItems: map.newItems.filter(isWanted) });
  }
  using drafts = new DraftImages(folder);
  return { ...imageOf(page), ...(await growing.save(drafts, page)), itemsDiffer };
}

/** The items of an earlier image whose AOIs would be left on other content. */
async function lostItemsOf(folder: string, earlier: Page, moveOf: MoveOf): Promise<Donor[]> {
  const lost = earlier.aois.filter((aoi) => !moveOf(boundsOf(aoi))).map(boxOfAoi);
  if (lost.length === 0 || (await problemWith(folder, earlier.image))) return [];
  const { image, imageScale } = earlier;
  function isWanted({ left, top, right, bottom }: Box): boolean {
    const onPage = {
      left: left / imageScale,
      top: top / imageScale,
      right: right / imageScale,
      bottom: bottom / imageScale,
    };
    return lost.some((box) => isMostlyIn(box, onPage) || isMostlyIn(onPage, box));
  }
  return [{ image, isWanted }];
}

/**
 * The image of a page that takes the place of the `earlier` pages, and where the content of each is
 * in it. If they differ by person, it grows here: a search adds only the items of new versions.
 */
export async function takeOver(
  folder: string,
  page: Page,
  earlier: readonly Page[],
  versions: readonly Version[],
): Promise<{ image: Required<PageImage>; moves: MoveOf[] }> {
  // The page's own content stays where it is when its image only grows.
  const movesTo = (image: PageImage) =>
    Promise.all(
      earlier.map(async (each) => (each === page ? NO_MOVE : movesBetween(folder, each, image))),
    );
  const grown = await withItemsOf(folder, page, versions);
  const moves = await movesTo(grown);
  if (versions.length === 0 && !earlier.some(growthOf)) return { image: grown, moves };

  const lost = await Promise.all(
    earlier.map((each, index) => lostItemsOf(folder, each, moves[index]!)),
  );
  const image = await withItemsOf(folder, { ...page, ...grown }, lost.flat());
  return { image, moves: image.image === grown.image ? moves : await movesTo(image) };
}
