import { withCardAois, withPartRepeated } from '../../shared/aois/card-aois.ts';
import { reachedRowOf } from '../../shared/correction/versions.ts';
import { aoiNamed } from '../../shared/export/figures/picture-input.ts';
import type { ComparedVersion } from '../../shared/project/item-sheet.ts';
import { calibrationOf, getRow, segmentsOf, trackedIndexOf } from '../../shared/project/lookup.ts';
import type { Page, Recording, Version } from '../../shared/project/model.ts';
import { growthOf, ownHeightOf, versionsOfPage } from '../../shared/project/versions.ts';
import { cachePath, writePacked } from '../project/cache.ts';
import { openSource } from '../project/sources.ts';
import { cachedTrack, loadTrack } from '../project/tracks.ts';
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

/** People who had the same order share one image, and it shows what the one who went furthest saw. */
async function reachedRowIn(workspace: Workspace, page: Page, recording: Recording, own: Version) {
  const { project } = workspace;
  const isShared = versionsOfPage(project, page.id).some(
    ({ version }) => version !== own && version.image.sha256 === own.image.sha256,
  );
  if (!page.itemsDiffer || !isShared) return Infinity;
  const track = cachedTrack(workspace, recording) ?? (await loadTrack(workspace, recording));
  const index = track.versions?.findIndex(({ id }) => id === own.id) ?? -1;
  const calibration = calibrationOf(project, recording);
  if (index < 0 || !calibration) return Infinity;
  const fixes = segmentsOf(project, recording.id).flatMap((segment) =>
    segment.pageId === page.id ? segment.fixes : [],
  );
  const video = { track, pageIndex: trackedIndexOf(project, page) };
  return reachedRowOf({ video, calibration, fixes }, index);
}

/** By the id of each version of the page. */
export async function compareVersions(request: PageRequest, progress: Progress) {
  const { folder, project, pageId } = request;
  const page = getRow(project, 'pages', pageId);
  const all = versionsOfPage(project, pageId);
  const compared = new Map<string, ComparedVersion>();
  for (const { recording, version } of all) {
    compared.set(version.id, {
      map: await loadVersionMap(folder, page, version),
      reachedY: await reachedRowIn(request, page, recording, version),
    });
    progress(compared.size / all.length);
  }
  return compared;
}

export async function comparedVersionsFile(request: PageRequest, progress: Progress) {
  const file = cachePath(request.folder, 'versions', [request.pageId, process.pid]);
  await writePacked(file, await compareVersions(request, progress));
  return file;
}
