import { lastAtOrBefore } from '../../shared/common/math/search.ts';
import { extentOf, median } from '../../shared/common/math/statistics.ts';
import { nameKey, shortName, uniqueName } from '../../shared/common/text/names.ts';
import { pageNames } from '../../shared/project/edits/candidate-pages.ts';
import type { PageFindings } from '../../shared/project/edits/propose-pages.ts';
import { getRow, trackedIndexOf } from '../../shared/project/lookup.ts';
import { newRow, type CandidatePage, type Page } from '../../shared/project/model.ts';
import { CANDIDATE_LABELS } from '../../shared/project/page-visits.ts';
import type { RgbImage } from '../../shared/screen-map/calibration/find-viewport.ts';
import type { GatheredPage } from '../../shared/vision/discovery/gather-pages.ts';
import type { VideoStillFrame } from '../../shared/vision/discovery/page-fragment.ts';
import { coverOf } from '../../shared/vision/versions/signs.ts';
import { splitByZoom } from '../../shared/vision/versions/split-by-zoom.ts';
import { readRgb } from '../media/images/open-image.ts';
import { openSource } from '../project/sources.ts';
import { cachedTrack } from '../project/tracks.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Progress } from '../system/files/read-file.ts';
import { composePages } from '../vision/compose-pages.ts';
import { VersionFinder, type Stitched } from './discovery/find-versions.ts';
import { gatherStudy, loadShots, type Excerpt } from './discovery/gather-study.ts';
import { DraftImages } from './discovery/save-page.ts';

type GatheredStudy = Awaited<ReturnType<typeof gatherStudy>>;

/** Two images of the same screen differ only in details such as the pointer and a clock. */
const SAME_SCREEN = { greys: 40, share: 0.002 };
const SHORT_SHARE = 0.8;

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

interface Relation {
  isNew: boolean;
  continues?: Page;
  /** The page that tracking took it for, although it differs from that page's image. */
  differsFrom?: Page;
}

/** An excerpt begins and ends on known pages. What scrolls on from one continues that page. */
function relateToKnown(workspace: Workspace, study: GatheredStudy, excerpts: readonly Excerpt[]) {
  const { project } = workspace;
  const indexes = knownPagesAt(workspace, study);
  function coversOf(visits: GatheredPage['visits']) {
    return [...Map.groupBy(visits, ({ video }) => study.recordingIds[video])].map(([id, own]) =>
      coverOf(own, excerpts.find(({ recordingId }) => recordingId === id)?.differing ?? []),
    );
  }
  return ({ stops, visits }: GatheredPage): Relation => {
    const known = stops.map((stop) => indexes.get(stop)).find((index) => index !== undefined);
    if (known === undefined) return { isNew: true };
    const page = project.pages.find((each) => trackedIndexOf(project, each) === known);
    const covers = coversOf(visits);
    if (covers.includes('most')) return { isNew: false, differsFrom: page };
    if (covers.includes('part')) return { isNew: false };
    return { isNew: !!page?.stitching, continues: page };
  };
}

/** The first version of a page becomes its image, so those of people who stopped early come last. */
function inOrderOfTrust<Found extends GatheredPage>(pages: readonly Found[]): Found[] {
  const scrolledPx = ({ stops }: Found) => extentOf(stops.map(({ scrollY }) => scrollY))[1];
  const usualPx = median(pages.map(scrolledPx).filter((px) => px > 0)) || 0;
  const isShort = (page: Found) => Number(scrolledPx(page) < usualPx * SHORT_SHARE);
  return pages.toSorted((a, b) => isShort(a) - isShort(b));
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
  const relate = relateToKnown(request, study, request.excerpts);
  const inOrder = study.pages
    .map((page) => ({ ...page, ...relate(page) }))
    .filter(({ isNew, differsFrom }) => isNew || differsFrom);
  const pages = inOrderOfTrust(inOrder);
  const finds: CandidatePage[] = [];
  const moreVisits: PageFindings['moreVisits'] = [];

  using images = new DraftImages(folder);
  const versions = await VersionFinder.open(request);
  const fresh = new Map<(typeof pages)[number], Stitched>();

  const onRecordings = (visits: GatheredPage['visits']) =>
    visits.map(({ video, startMs, stopMs }) => ({
      recordingId: recordingIds[video]!,
      startMs,
      stopMs,
    }));

  async function sortIn(whole: RgbImage, index: number): Promise<void> {
    const page = pages[index]!;
    const visits = onRecordings(page.visits);
    for (const candidate of page.kind === 'page' ? [] : project.finds) {
      const isFree = moreVisits.every(({ id }) => id !== candidate.id);
      if (isFree && (await showsSame(folder, candidate, whole)))
        return void moreVisits.push({ id: candidate.id, visits });
    }
    const isWholePage = page.kind === 'page' && !page.continues;
    const [{ image, gaps }, ...zoomed] = isWholePage
      ? splitByZoom(whole, page)
      : [{ ...page, image: whole }];
    const { addresses, differsFrom: trackedAs } = page;
    const stitched = { visits, addresses, trackedAs, gaps, draft: await images.add(image) };
    const isVersion = isWholePage && (await versions.take(stitched, image));
    if (!isVersion && page.isNew) {
      if (isWholePage) versions.addPage(stitched);
      fresh.set(page, stitched);
    }
    for (const part of zoomed) {
      const draft = await images.add(part.image);
      await versions.take(
        { ...stitched, draft, visits: onRecordings(part.visits), isAfterZoom: true },
        part.image,
      );
    }
  }
  await composePages(footage, viewport, pages, sortIn, progress);

  const newPages = new Map<Stitched, Page>();
  for (const page of inOrder.filter((each) => fresh.has(each))) {
    const { kind, continues } = page;
    const { draft, visits, gaps } = fresh.get(page)!;
    const name = nameFor(kind, continues, [
      ...pageNames(project),
      ...finds.map((each) => each.name),
    ]);
    const saved = await images.keep(draft, name, gaps);
    finds.push(newRow('finds', { ...saved, name, kind, visits, continuesPageId: continues?.id }));
    newPages.set(fresh.get(page)!, finds.at(-1)!);
  }
  return {
    finds,
    moreVisits,
    calibration,
    recordingIds,
    ...(await versions.save(images, newPages)),
  };
}
