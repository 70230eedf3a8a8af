import { withCardAois, withPartRepeated } from '../../shared/aois/card-aois.ts';
import { aoiNamed } from '../../shared/export/figures/picture-input.ts';
import { getRow } from '../../shared/project/lookup.ts';
import { growthOf, ownHeightOf, versionsOfPage } from '../../shared/project/versions.ts';
import type { VersionMap } from '../../shared/screen-map/version-map.ts';
import { cachePath, writePacked } from '../project/cache.ts';
import { openSource } from '../project/sources.ts';
import { loadVersionMap } from '../project/version-maps.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Progress } from '../system/files/read-file.ts';
import { readLayout } from '../vision/read-layout.ts';

type PageRequest = Workspace & { pageId: string };

/** Adds an AOI for each card, or with `partName` repeats that AOI in each card. */
export async function markCards({
  folder,
  project,
  pageId,
  partName,
}: PageRequest & { partName?: string }) {
  const page = getRow(project, 'pages', pageId);
  const part = partName === undefined ? undefined : aoiNamed(page, partName);
  const layout = await readLayout(await openSource(folder, page.image), page.imageScale);
  const growth = growthOf(page);
  const added = growth && {
    ownLayout: await readLayout(await openSource(folder, growth.ownImage), page.imageScale),
    boxes: growth.varying.filter(({ top }) => top >= ownHeightOf(page)),
  };
  return part
    ? withPartRepeated(layout, page.aois, part, added)
    : withCardAois(layout, page.aois, added);
}

/** By the id of each version of the page. */
export async function loadVersionMaps(
  { folder, project, pageId }: PageRequest,
  progress: Progress,
) {
  const page = getRow(project, 'pages', pageId);
  const all = versionsOfPage(project, pageId);
  const maps = new Map<string, VersionMap>();
  for (const { version } of all) {
    maps.set(version.id, await loadVersionMap(folder, page, version));
    progress(maps.size / all.length);
  }
  return maps;
}

export async function versionMapsFile(request: PageRequest, progress: Progress): Promise<string> {
  const file = cachePath(request.folder, 'versions', [request.pageId, process.pid]);
  await writePacked(file, await loadVersionMaps(request, progress));
  return file;
}
