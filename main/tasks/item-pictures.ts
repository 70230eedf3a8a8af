import { rectangleAoi } from '../../shared/aois/card-aois.ts';
import type { Box } from '../../shared/common/math/boxes.ts';
import { plural } from '../../shared/common/text/names.ts';
import { update, type Change } from '../../shared/project/edits/changes.ts';
import { unplacedWarning, unsearchedPages } from '../../shared/project/item-pictures.ts';
import { studyOf } from '../../shared/project/lookup.ts';
import type { ItemPicture, Source } from '../../shared/project/model.ts';
import { findPicture } from '../../shared/vision/versions/find-picture.ts';
import { inReadingOrder } from '../../shared/aois/versions/positions.ts';
import { openSource } from '../project/sources.ts';
import type { Workspace } from '../project/workspace.ts';
import { describeFailure } from '../system/files/file-errors.ts';
import type { Progress } from '../system/files/read-file.ts';
import { readLayout } from '../vision/read-layout.ts';

const ITEM_TAG = 'item';

/** Makes an AOI of each item's picture, on every page that shows it. An AOI of that name stays. */
export async function placeItemPictures({ folder, project }: Workspace, progress: Progress) {
  const study = studyOf(project);
  const pictures = structuredClone(study.itemPictures);
  const changes: Change[] = [];
  const [notes, warnings]: [string[], string[]] = [[], []];
  // What cannot be read stays unsearched, so it is tried again once the file is back.
  const unreadable = new Set<ItemPicture>();
  const layoutOf = (image: Source, scale?: number) =>
    openSource(folder, image)
      .then((file) => readLayout(file, scale))
      .catch((error: unknown) => void warnings.push(describeFailure(error)));
  for (const [index, page] of project.pages.entries()) {
    const wanted = pictures.filter(
      (picture) => !unreadable.has(picture) && unsearchedPages(project, picture).includes(page),
    );
    if (wanted.length === 0) continue;
    const layout = await layoutOf(page.image, page.imageScale);
    if (!layout) continue;
    const found: (Box & { name: string })[] = [];
    for (const picture of wanted) {
      const { name } = picture;
      const isThere = page.aois.some((aoi) => aoi.name === name);
      const own = isThere ? undefined : await layoutOf(picture.image);
      if (!isThere && !own) {
        unreadable.add(picture);
        continue;
      }
      const box = own && findPicture(own, layout);
      if (typeof box === 'object') found.push({ ...box, name });
      const isSettled = isThere || box !== undefined;
      picture.isPlaced ||= isThere || typeof box === 'object';
      picture.searched.push(isSettled ? page.id : page.image.sha256);
    }
    if (found.length > 0) {
      changes.push(
        update('pages', page, {
          aois: [
            ...page.aois,
            ...inReadingOrder(found).map((each) => rectangleAoi(each.name, [ITEM_TAG], each)),
          ],
        }),
      );
      notes.push(`Found ${plural(found.length, 'item')} on ${page.name}.`);
    }
    progress(index / project.pages.length);
  }
  warnings.push(...unplacedWarning(project, pictures));
  return {
    changes: [...changes, update('studies', study, { itemPictures: pictures })],
    notes,
    warnings,
  };
}
