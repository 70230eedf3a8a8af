// The versions of pages that recordings show, and the items that they add to a page's image.
import type { ItemSettings } from '../correction/versions.ts';
import type { Page, Project, Recording, Version } from './model.ts';

/** A version is void once its page or the video that it was stitched from is gone. */
export function versionsOf({ pages, finds }: Project, { versions, video }: Recording): Version[] {
  return versions.filter(
    ({ pageId, videoSha256 }) =>
      videoSha256 === video?.sha256 && [...pages, ...finds].some(({ id }) => id === pageId),
  );
}

/** Each version of a page, with the recording that shows it. */
export function versionsOfPage(project: Project, pageId: string) {
  return project.recordings.flatMap((recording) =>
    versionsOf(project, recording).flatMap((version) =>
      version.pageId === pageId ? [{ recording, version }] : [],
    ),
  );
}

/** Whether a page has AOIs, and versions to find them in. */
export function hasItems(project: Project, page: Page): boolean {
  return page.aois.length > 0 && versionsOfPage(project, page.id).length > 0;
}

/** Undefined also after the grown image was replaced. */
export function growthOf({ growth, image }: Page): NonNullable<Page['growth']> | undefined {
  return growth?.grownSha256 === image.sha256 ? growth : undefined;
}

/** The page as it was before it grew. That is what videos can show. */
export function ownPageOf<Own extends Page>(page: Own): Own {
  const growth = growthOf(page);
  return growth
    ? { ...page, image: growth.ownImage, imageHeight: growth.ownHeight, growth: null }
    : page;
}

/** In page pixels. Infinite unless the image has grown. */
export function ownHeightOf(page: Page): number {
  return (growthOf(page)?.ownHeight ?? Infinity) / page.imageScale;
}

/** Says that an image has stopped growing, for as long as the page has that image. */
export function fullImageWarning({ name, image, fullSha256 }: Page): string[] {
  if (fullSha256 !== image.sha256) return [];
  return [
    `The image of "${name}" has reached its largest size, so further items were not added to it. Gaze on them has no page position.`,
  ];
}

/** A version's image in the form of a page, to show it. */
export function versionAsPage(page: Page, { id, image, imageWidth, imageHeight }: Version): Page {
  return {
    ...page,
    id,
    image,
    imageWidth,
    imageHeight,
    imageScale: 1,
    aois: [],
    fixedAreas: [],
    growth: null,
  };
}

/** The rows of a stitched image above which its video skipped something. */
export function jumpRowsOf(gaps: Version['gaps'] = []): number[] {
  return gaps.filter(({ isClosed }) => !isClosed).map(({ row }) => row);
}

/** Whether an AOI's measures depend on what each person's page had, also without a version. */
export function differsByPerson(page: Page): boolean {
  return page.itemsDiffer || growthOf(page) !== undefined;
}

export function itemSettingsOf(page: Page, recording?: Recording): ItemSettings {
  const growth = growthOf(page);
  const ofVersions = recording?.versions.map(
    ({ id, decisions, gaps }) => [id, { decisions, jumpRows: jumpRowsOf(gaps) }] as const,
  );
  return {
    aois: page.aois,
    ownHeight: ownHeightOf(page),
    imageHeight: ownPageOf(page).imageHeight / page.imageScale,
    itemsDiffer: page.itemsDiffer,
    differsByPerson: differsByPerson(page),
    varying: growth?.varying ?? [],
    endsAtCard: growth?.endsAtCard ?? false,
    jumpRows: differsByPerson(page) ? jumpRowsOf(page.stitching?.gaps) : [],
    versions: new Map(ofVersions),
  };
}
