import { lastAtOrBefore } from '../../shared/common/math/search.ts';
import { nameKey, shortName, uniqueName } from '../../shared/common/text/names.ts';
import { pageNames } from '../../shared/project/edits/candidate-pages.ts';
import type { PageFindings } from '../../shared/project/edits/propose-pages.ts';
import { getRow, trackedIndexOf } from '../../shared/project/lookup.ts';
import { newRow, type CandidatePage, type Page } from '../../shared/project/model.ts';
import { CANDIDATE_LABELS } from '../../shared/project/page-visits.ts';
import type { RgbImage } from '../../shared/screen-map/calibration/find-viewport.ts';
import type { GatheredPage } from '../../shared/vision/discovery/gather-pages.ts';
import { readRgb } from '../media/images/open-image.ts';
import { openSource } from '../project/sources.ts';
import { cachedTrack } from '../project/tracks.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Progress } from '../system/files/read-file.ts';
import { composePages } from '../vision/compose-pages.ts';
import { gatherStudy, loadShots, type Excerpt } from './discovery/gather-study.ts';
import { saveStitched } from './discovery/save-page.ts';

type GatheredStudy = Awaited<ReturnType<typeof gatherStudy>>;

/** Two images of the same screen differ only in details such as the pointer and a clock. */
const SAME_SCREEN = { greys: 40, share: 0.002 };

export async function shotsFile(request: Workspace & Excerpt, progress: Progress): Promise<void> {
  await loadShots(request, request, progress);
}

/** An excerpt begins and ends on known pages. What scrolls on from one continues that page. */
function relateToKnown(workspace: Workspace, study: GatheredStudy) {
  const { project } = workspace;
  const tracks = study.recordingIds.map((id) =>
    cachedTrack(workspace, getRow(project, 'recordings', id)),
  );
  return ({ stops }: GatheredPage): { isNew: boolean; continues?: Page } => {
    const indexes = stops.map(({ video, frame }) => {
      const track = tracks[video];
      const timeMs = study.footage[video]!.video.frameTimesMs[frame]!;
      return track?.page[lastAtOrBefore(track.timeMs, timeMs + 0.5)] ?? -1;
    });
    const known = indexes.find((index) => index >= 0);
    if (known === undefined) return { isNew: true };
    const continues = project.pages.find((page) => trackedIndexOf(project, page) === known);
    return { isNew: !!continues?.stitching, continues };
  };
}

async function showsSame(
  folder: string,
  candidate: CandidatePage,
  image: RgbImage,
): Promise<boolean> {
  if (
    candidate.kind === 'page' ||
    candidate.imageWidth !== image.width ||
    candidate.imageHeight !== image.height
  )
    return false;
  const known = await openSource(folder, candidate.image).then(readRgb, () => undefined);
  let differing = 0;
  known?.pixels.forEach((value, at) => {
    if (Math.abs(value - image.pixels[at]!) >= SAME_SCREEN.greys) differing++;
  });
  return known !== undefined && differing <= image.pixels.length * SAME_SCREEN.share;
}

function nameFor(
  kind: CandidatePage['kind'],
  continues: Page | undefined,
  taken: string[],
): string {
  if (continues) return uniqueName(shortName(`More of ${continues.name}`), taken);
  if (kind !== 'page') return uniqueName(CANDIDATE_LABELS[kind], taken);
  const used = new Set(taken.map(nameKey));
  let number = 1;
  while (used.has(nameKey(`Page ${number}`))) number++;
  return `Page ${number}`;
}

/** Stitches what the excerpts show besides the project's pages. */
export async function findPages(
  request: Workspace & { excerpts: Excerpt[] },
  progress: Progress,
): Promise<PageFindings> {
  const { folder, project } = request;
  const study = await gatherStudy(request, request.excerpts);
  const { footage, viewport, calibration, recordingIds } = study;
  const relate = relateToKnown(request, study);
  const pages = study.pages
    .map((page) => ({ ...page, ...relate(page) }))
    .filter(({ isNew }) => isNew);
  const findings: PageFindings = { finds: [], moreVisits: [], calibration, recordingIds };

  async function keep(image: RgbImage, index: number): Promise<void> {
    const { kind, gaps, continues } = pages[index]!;
    const visits = pages[index]!.visits.map(({ video, startMs, stopMs }) => ({
      recordingId: recordingIds[video]!,
      startMs,
      stopMs,
    }));
    for (const candidate of kind === 'page' ? [] : project.finds) {
      const isFree = findings.moreVisits.every(({ id }) => id !== candidate.id);
      if (isFree && (await showsSame(folder, candidate, image)))
        return void findings.moreVisits.push({ id: candidate.id, visits });
    }
    const name = nameFor(kind, continues, [
      ...pageNames(project),
      ...findings.finds.map((each) => each.name),
    ]);
    const saved = await saveStitched(folder, name, image, gaps);
    findings.finds.push(
      newRow('finds', { ...saved, name, kind, visits, continuesPageId: continues?.id }),
    );
  }
  await composePages(footage, viewport, pages, keep, progress);
  return findings;
}
