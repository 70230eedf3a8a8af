// A folder called "items" holds pictures of items. But a study or its screenshots can have that name too.
import path from 'node:path';
import type { Size } from '../../shared/common/math/geometry.ts';
import { openAsText } from '../../shared/common/table/open-file.ts';
import { openSheet } from '../../shared/common/table/table.ts';
import { hasExtension } from '../../shared/gaze/import/pair-files.ts';
import { recogniseTable } from '../../shared/gaze/import/recognise.ts';
import { imageSize } from '../media/images/open-image.ts';
import { fileSource } from '../system/files/read-file.ts';

const ITEMS_FOLDER = 'items';
/** A screenshot fills a browser window, or is a long page in a narrow one. */
const MIN_WINDOW_PX = { width: 900, height: 500 };
const MIN_LONG_PAGE_PX = { width: 300, height: 1000 };

function hasSizeOfPage({ width, height }: Size): boolean {
  return [MIN_WINDOW_PX, MIN_LONG_PAGE_PX].some(
    (least) => width >= least.width && height >= least.height,
  );
}

/** A list of the stimuli often lies beside their pictures, and is no recording. */
async function isRecording(file: string): Promise<boolean> {
  if (hasExtension(file, 'video')) return true;
  if (!hasExtension(file, 'table')) return hasExtension(file, 'gaze') && !/\.json$/i.test(file);
  try {
    return !!recogniseTable(openSheet(await openAsText(fileSource(file))));
  } catch {
    return false;
  }
}

async function holdsStudy(folder: string, files: readonly string[]): Promise<boolean> {
  for (const file of files) {
    if (file.startsWith(path.join(folder, path.sep)) && (await isRecording(file))) return true;
  }
  return false;
}

/** Sorts the images that lie directly in a folder called "items", unless it holds recordings. */
export async function sortItemFolders(files: readonly string[]) {
  const [items, screenshots] = [new Set<string>(), new Set<string>()];
  const images = files.filter((file) => hasExtension(file, 'image'));
  for (const [folder, own] of Map.groupBy(images, (file) => path.dirname(file))) {
    if (path.basename(folder).toLowerCase() !== ITEMS_FOLDER) continue;
    if (await holdsStudy(folder, files)) continue;
    const sizes = new Map<string, Size>();
    for (const file of own) {
      // A bad image is reported when it is read as a page.
      const size = await imageSize(file).catch(() => undefined);
      if (size) sizes.set(file, size);
    }
    // Cards have one width, so a tall card is known by the short ones.
    const itemWidths = new Set(
      [...sizes.values()].filter((size) => !hasSizeOfPage(size)).map(({ width }) => width),
    );
    for (const [file, { width }] of sizes) (itemWidths.has(width) ? items : screenshots).add(file);
  }
  return { items, screenshots };
}

export function screenshotWarning(file: string): string {
  return `${file}: this image is as large as a screenshot, so it is taken for a page and not for an item. If it is an item, use a copy that is smaller than ${MIN_WINDOW_PX.width} × ${MIN_LONG_PAGE_PX.height} px.`;
}
