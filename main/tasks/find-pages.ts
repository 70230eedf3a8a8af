import { lastAtOrBefore } from '../../shared/common/math/search.ts';
import { nameKey, shortName, uniqueName } from '../../shared/common/text/names.ts';
import { pageNames } from '../../shared/project/edits/candidate-pages.ts';
import type { PageFindings } from '../../shared/project/edits/propose-pages.ts';
import { getRow, trackedIndexOf } from '../../shared/project/lookup.ts';
import { newRow, type CandidatePage, type Page } from '../../shared/project/model.ts';
import { CANDIDATE_LABELS, type RecordingRange } from '../../shared/project/page-visits.ts';
import type { RgbImage } from '../../shared/screen-map/calibration/find-viewport.ts';
import type { GatheredPage } from '../../shared/vision/discovery/gather-pages.ts';
import type { VideoStillFrame } from '../../shared/vision/discovery/page-fragment.ts';
import { readRgb } from '../media/images/open-image.ts';
import { openSource } from '../project/sources.ts';
import { cachedTrack } from '../project/tracks.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Progress } from '../system/files/read-file.ts';
import { composePages } from '../vision/compose-pages.ts';
import { gatherStudy, loadShots, type Excerpt } from './discovery/gather-study.ts';
import { DraftImages, type DraftImage } from './discovery/save-page.ts';

type GatheredStudy = Awaited<ReturnType<typeof gatherStudy>>;

/** Two images of the same screen differ only in details such as the pointer and a clock. */
const SAME_SCREEN = { greys: 40, share: 0.002 };

export async function shotsFile(request: Workspace & Excerpt, progress: Progress): Promise<void> {
  await loadShots(request, request, progress);
}

/** For each still frame that shows a known page, that page's index among the tracked ones. */
function knownPagesAt(workspace: Workspace, study: GatheredStudy): Map<VideoStillFrame, number> {
  const known = new Map<VideoStillFrame, number>();
  const all = study.pages.flatMap(({ stops }) => stops);
  // One track at a time is in memory.
  for (const [video, stops] of Map.groupBy(all, (stop) => stop.video)) {
    const recording = getRow(workspace.project, 'recordings', study.recordingIds[video]!);
    const track = cachedTrack(workspace, recording);
    for (const stop of stops) {
      const timeMs = study.footage[video]!.video.frameTimesMs[stop.frame]!;
      const index = track?.page[lastAtOrBefore(track.timeMs, timeMs + 0.5)] ?? -1;
      if (index >= 0) known.set(stop, index);
    }
  }
  return known;
}

/** An excerpt begins and ends on known pages. What scrolls on from one continues that page. */
function relateToKnown(workspace: Workspace, study: GatheredStudy) {
  const { project } = workspace;
  const indexes = knownPagesAt(workspace, study);
  return ({ stops }: GatheredPage): { isNew: boolean; continues?: Page } => {
    const known = stops.map((stop) => indexes.get(stop)).find((index) => index !== undefined);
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

  using images = new DraftImages(folder);
  const fresh: { page: (typeof pages)[number]; draft: DraftImage; visits: RecordingRange[] }[] = [];

  async function sortIn(image: RgbImage, index: number): Promise<void> {
    const page = pages[index]!;
    const visits = page.visits.map(({ video, startMs, stopMs }) => ({
      recordingId: recordingIds[video]!,
      startMs,
      stopMs,
    }));
    for (const candidate of page.kind === 'page' ? [] : project.finds) {
      const isFree = findings.moreVisits.every(({ id }) => id !== candidate.id);
      if (isFree && (await showsSame(folder, candidate, image)))
        return void findings.moreVisits.push({ id: candidate.id, visits });
    }
    fresh.push({ page, visits, draft: await images.add(image) });
  }
  await composePages(footage, viewport, pages, sortIn, progress);

  for (const { page, visits, draft } of fresh) {
    const { kind, gaps, continues } = page;
    const name = nameFor(kind, continues, [
      ...pageNames(project),
      ...findings.finds.map((each) => each.name),
    ]);
    const saved = await images.keep(draft, name, gaps);
    findings.finds.push(
      newRow('finds', { ...saved, name, kind, visits, continuesPageId: continues?.id }),
    );
  }
  return findings;
}
