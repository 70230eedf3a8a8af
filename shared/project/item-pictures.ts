import { studyOf } from './lookup.ts';
import type { ItemPicture, Page, Project } from './model.ts';

/** An item is looked for again when a page's image has changed, unless it already got its AOI there. */
export function unsearchedPages({ pages }: Project, { searched }: ItemPicture): Page[] {
  return pages.filter(
    ({ id, image }) => !searched.includes(id) && !searched.includes(image.sha256),
  );
}

export function hasItemsToPlace(project: Project): boolean {
  return studyOf(project).itemPictures.some(
    (picture) => unsearchedPages(project, picture).length > 0,
  );
}
