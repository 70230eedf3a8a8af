import { listSome } from '../common/text/names.ts';
import { update, type Change } from './edits/changes.ts';
import { studyOf } from './lookup.ts';
import type { ItemPicture, Page, Project } from './model.ts';

/** An item is looked for again when a page's image has changed, unless it already got its AOI there. */
export function unsearchedPages({ pages }: Project, { searched }: ItemPicture): Page[] {
  return pages.filter(
    ({ id, image }) => !searched.includes(id) && !searched.includes(image.sha256),
  );
}

/** Names the items that were looked for in vain, until the user draws their AOIs. */
export function unplacedWarning(
  project: Project,
  pictures = studyOf(project).itemPictures,
): string[] {
  const drawn = new Set(project.pages.flatMap(({ aois }) => aois.map(({ name }) => name)));
  const names = pictures
    .filter(({ name, isPlaced, searched }) => !isPlaced && searched.length > 0 && !drawn.has(name))
    .map(({ name }) => `"${name}"`);
  if (names.length === 0) return [];
  return [
    `These items have no AOI, because their pictures were not found, or were found twice: ${listSome(names, 20)}. If someone saw one of them, draw its AOI.`,
  ];
}

export function hasItemsToPlace(project: Project): boolean {
  return studyOf(project).itemPictures.some(
    (picture) => unsearchedPages(project, picture).length > 0,
  );
}

export const PICTURES_REMOVED =
  "The project no longer uses the items' pictures. Their AOIs and their files stay.";

export function removeItemPictures(project: Project): Change[] {
  return [update('studies', studyOf(project), { itemPictures: [] })];
}
