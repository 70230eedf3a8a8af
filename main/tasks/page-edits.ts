// Edits of pages that need their images or the videos. They return changes without applying them.
import { UserError } from '../../shared/common/errors.ts';
import { joinTimeRanges } from '../../shared/common/math/time-ranges.ts';
import { shortName, uniqueName } from '../../shared/common/text/names.ts';
import { makePageOf, pageNames, reviewAgain } from '../../shared/project/edits/candidate-pages.ts';
import { applyChanges, update } from '../../shared/project/edits/changes.ts';
import {
  mergeInto,
  splitOff,
  type PageEdit,
  type PageImage,
} from '../../shared/project/edits/merge-and-split.ts';
import { searchWithNewImage } from '../../shared/project/edits/move-versions.ts';
import { replaceImageOf, showsVersion } from '../../shared/project/edits/replace-image.ts';
import { findRow, getRow, pageOrCandidate, pageSize } from '../../shared/project/lookup.ts';
import {
  newId,
  type Page,
  type Project,
  type Segment,
  type Version,
} from '../../shared/project/model.ts';
import { visitsTo, type RecordingRange } from '../../shared/project/page-visits.ts';
import { ownPageOf, versionsOfPage } from '../../shared/project/versions.ts';
import type { RgbImage } from '../../shared/screen-map/calibration/find-viewport.ts';
import { guessImageScale, usualScales } from '../../shared/screen-map/calibration/scales.ts';
import { imageSize } from '../media/images/open-image.ts';
import { describeSource } from '../project/sources.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Progress } from '../system/files/read-file.ts';
import { composePages } from '../vision/compose-pages.ts';
import { gatherStudy } from './discovery/gather-study.ts';
import { DraftImages } from './discovery/save-page.ts';
import { differInOrder, imageOf, movesBetween, NO_MOVE, takeOver } from './page-images.ts';

type PageRequest = Workspace & { pageId: string };

/** Consecutive visits can be one frame apart. */
const JOIN_WITHIN_MS = 100;

function versionsTo(project: Project, page: Page): Version[] {
  return versionsOfPage(project, page.id).map(({ version }) => version);
}

async function stitchVisits(
  workspace: Workspace,
  name: string,
  visits: RecordingRange[],
  progress: Progress,
) {
  const { folder, project } = workspace;
  const excerpts = [...Map.groupBy(visits, ({ recordingId }) => recordingId)]
    .filter(([id]) => getRow(project, 'recordings', id).video)
    .map(([recordingId, own]) => ({
      recordingId,
      timeRanges: joinTimeRanges(own, JOIN_WITHIN_MS),
    }));
  const study = excerpts.length > 0 ? await gatherStudy(workspace, excerpts, true) : undefined;
  if (!study?.pages.length)
    throw new UserError(
      `No video shows "${name}" for long enough to stitch it. Choose other visits.`,
    );
  let saved: PageImage | undefined;
  using images = new DraftImages(folder);
  const save = async (image: RgbImage) => {
    saved = await images.keep(await images.add(image), name, study.pages[0]!.gaps);
  };
  await composePages(study.footage, study.viewport, study.pages, save, progress);
  return saved!;
}

/** AOIs, fixed areas and fixes move with their content. */
export async function replaceImage(request: PageRequest & { file: string }): Promise<PageEdit> {
  const { folder, project, file } = request;
  const page = getRow(project, 'pages', request.pageId);
  const { width, height } = await imageSize(file);
  const pageWidth = pageSize(page).width;
  // A screenshot may have a scrollbar that the old image lacks, or the reverse.
  const scales = [pageWidth, pageWidth + 16].map((each) => guessImageScale(width, each));
  const imageScale =
    scales.find((scale) => usualScales(pageWidth).includes(scale)) ?? page.imageScale;
  const image = await describeSource(folder, file);
  const own = { image, imageWidth: width, imageHeight: height, imageScale, stitching: null };
  const { image: next, moves } = await takeOver(
    folder,
    { ...page, ...own, growth: null },
    [page],
    versionsTo(project, page),
  );
  const { fields, changes, notes, warnings } = replaceImageOf(project, page, next, moves[0]!);
  return {
    changes: [
      update('pages', page, fields),
      ...changes,
      ...reviewAgain(project, visitsTo(project, page)),
      ...searchWithNewImage(project, [page]),
    ],
    notes: [`The image of "${page.name}" was replaced.`, ...notes],
    warnings,
  };
}

/** Versions have other content at the same place, so they cannot be stitched into one image. */
function visitsToOwnImage(project: Project, page: Page): RecordingRange[] {
  return visitsTo(project, page).filter(
    ({ recordingId }) => !showsVersion(project, page, recordingId),
  );
}

/** The image for both pages, and where the content of each is in it. */
async function mergedImage(workspace: Workspace, page: Page, other: Page, progress: Progress) {
  const { folder, project } = workspace;
  const [ownVisits, otherVisits] = [
    visitsToOwnImage(project, page),
    visitsToOwnImage(project, other),
  ];
  const versions = [...versionsTo(project, page), ...versionsTo(project, other)];
  const hasSameImage = ownPageOf(page).image.sha256 === ownPageOf(other).image.sha256;
  const hasMoreToStitch = ownVisits.length > 0 && otherVisits.length > 0 && !hasSameImage;
  const isStitchedAgain =
    page.stitching &&
    (versions.length === 0 || (hasMoreToStitch && !(await differInOrder(folder, page, other))));
  if (!isStitchedAgain) return takeOver(folder, page, [page, other], versions);
  const own = await stitchVisits(workspace, page.name, [...ownVisits, ...otherVisits], progress);
  return takeOver(folder, { ...page, ...own, growth: null }, [page, other], versions);
}

/** The other is a page or a candidate page. A stitched page is stitched again from both. */
export async function mergePages(
  request: PageRequest & { otherId: string },
  progress: Progress,
): Promise<PageEdit> {
  const { project } = request;
  const [page, other] = [
    getRow(project, 'pages', request.pageId),
    pageOrCandidate(project, request.otherId),
  ];
  if (page.id === other.id)
    throw new UserError('A page cannot be merged with itself. Choose two different pages.');
  const { image, moves } = await mergedImage(request, page, other, progress);
  const candidate = findRow(project, 'finds', other.id);
  const used = candidate ? makePageOf(project, candidate) : [];
  const withBoth = applyChanges(project, used);
  const merge = mergeInto(withBoth, [page, getRow(withBoth, 'pages', other.id)], image, [
    moves[0]!,
    moves[1]!,
  ]);
  return { ...merge, changes: [...used, ...merge.changes] };
}

/** A version belongs to a recording, and does not say which of its visits show it. */
function refuseToPartVersions(
  project: Project,
  page: Page,
  leaving: Segment[],
  staying: Segment[],
): void {
  const parted = versionsOfPage(project, page.id).find(({ recording }) =>
    [leaving, staying].every((visits) =>
      visits.some(({ recordingId }) => recordingId === recording.id),
    ),
  );
  if (parted)
    throw new UserError(
      `"${page.name}" cannot be split this way, because ${parted.recording.name} saw a version of it, which can belong to only one page. Choose all visits of ${parted.recording.name} to this page, or none of them.`,
    );
}

/**
 * Stitches a new page from these segments. A stitched page is stitched again from the others.
 * Visits that show versions cannot be stitched together, so their page has the image that it had.
 */
export async function splitPage(
  request: PageRequest & { segmentIds: string[] },
  progress: Progress,
): Promise<PageEdit> {
  const { folder, project, segmentIds } = request;
  const page = getRow(project, 'pages', request.pageId);
  const all = project.segments.filter(({ pageId }) => pageId === page.id);
  const leaving = all.filter(({ id }) => segmentIds.includes(id));
  const staying = all.filter((segment) => !leaving.includes(segment));
  if (leaving.length === 0 || staying.length === 0)
    throw new UserError(
      `"${page.name}" cannot be split this way. Choose at least one of its visits, but not all of them.`,
    );
  refuseToPartVersions(project, page, leaving, staying);
  const name = uniqueName(shortName(page.name), pageNames(project));
  async function stitched(pageName: string, visits: Segment[], half: number) {
    const image = await stitchVisits(request, pageName, visits, (share) =>
      progress((half + share) / 2),
    );
    return { image, moveOf: await movesBetween(folder, page, image) };
  }
  const hasVersions = (visits: Segment[]) =>
    visits.some(({ recordingId }) => showsVersion(project, page, recordingId));
  if (hasVersions(leaving)) {
    const copy = { id: newId(), name, leaving, image: imageOf(page), moveOf: NO_MOVE };
    const split = splitOff(project, page, copy);
    const warning = `"${name}" has the same image as "${page.name}", because its visits show versions of that page. A search cannot tell the two apart. Check the page of each recording that you add later, or replace one of the images.`;
    return { ...split, warnings: [...split.warnings, warning] };
  }
  const copy = await stitched(name, leaving, 0);
  const isStitchedAgain = page.stitching && !hasVersions(staying);
  const rest = isStitchedAgain ? await stitched(page.name, staying, 1) : undefined;
  return splitOff(project, page, { id: newId(), name, leaving, ...copy }, rest);
}
