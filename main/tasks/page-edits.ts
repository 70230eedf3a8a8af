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
import { replaceImageOf, type MoveOf } from '../../shared/project/edits/replace-image.ts';
import { searchAgain } from '../../shared/project/edits/searching.ts';
import { findRow, getRow, pageOrCandidate, pageSize } from '../../shared/project/lookup.ts';
import { newId, type Segment } from '../../shared/project/model.ts';
import { visitsTo, type RecordingRange } from '../../shared/project/page-visits.ts';
import type { RgbImage } from '../../shared/screen-map/calibration/find-viewport.ts';
import { guessImageScale, usualScales } from '../../shared/screen-map/calibration/scales.ts';
import { Relocator } from '../../shared/vision/page-image/relocate.ts';
import { imageSize } from '../media/images/open-image.ts';
import { describeSource, openSource } from '../project/sources.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Progress } from '../system/files/read-file.ts';
import { composePages } from '../vision/compose-pages.ts';
import { readNarrowPage } from '../vision/read-narrow-page.ts';
import { atScreenScale } from '../vision/tracking-pass.ts';
import { gatherStudy } from './discovery/gather-study.ts';
import { DraftImages } from './discovery/save-page.ts';

type PageRequest = Workspace & { pageId: string };

/** Consecutive visits can be one frame apart. */
const JOIN_WITHIN_MS = 100;

async function movesBetween(folder: string, from: PageImage, to: PageImage): Promise<MoveOf> {
  if (from.image.sha256 === to.image.sha256 && from.imageScale === to.imageScale)
    return () => ({ x: 0, y: 0 });
  const greyOf = async ({ image, imageScale }: PageImage) =>
    atScreenScale(await readNarrowPage(await openSource(folder, image), Infinity), imageScale);
  try {
    const relocator = new Relocator(await greyOf(from), await greyOf(to));
    return (box) => relocator.moveOf(box);
  } catch {
    // The old image may be missing. That is the most common reason to replace it.
    return () => undefined;
  }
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
  const next = { image, imageWidth: width, imageHeight: height, imageScale, stitching: null };
  const { fields, changes, notes, warnings } = replaceImageOf(
    project,
    page,
    next,
    await movesBetween(folder, page, next),
  );
  return {
    changes: [
      update('pages', page, fields),
      ...changes,
      ...reviewAgain(project, visitsTo(project, page)),
      ...searchAgain(project),
    ],
    notes: [`The image of "${page.name}" was replaced.`, ...notes],
    warnings,
  };
}

/** The other is a page or a candidate page. A stitched page is stitched again from both. */
export async function mergePages(
  request: PageRequest & { otherId: string },
  progress: Progress,
): Promise<PageEdit> {
  const { folder, project } = request;
  const [page, other] = [
    getRow(project, 'pages', request.pageId),
    pageOrCandidate(project, request.otherId),
  ];
  if (page.id === other.id)
    throw new UserError('A page cannot be merged with itself. Choose two different pages.');
  const visits = [...visitsTo(project, page), ...visitsTo(project, other)];
  const { image, imageWidth, imageHeight, imageScale, stitching } = page;
  const next = stitching
    ? await stitchVisits(request, page.name, visits, progress)
    : { image, imageWidth, imageHeight, imageScale, stitching };
  const candidate = findRow(project, 'finds', other.id);
  const used = candidate ? makePageOf(project, candidate) : [];
  const withBoth = applyChanges(project, used);
  const merge = mergeInto(withBoth, [page, getRow(withBoth, 'pages', other.id)], next, [
    await movesBetween(folder, page, next),
    await movesBetween(folder, other, next),
  ]);
  return { ...merge, changes: [...used, ...merge.changes] };
}

/** Stitches a new page from these segments. A stitched page is stitched again from the others. */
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
  const name = uniqueName(shortName(page.name), pageNames(project));
  async function stitched(pageName: string, visits: Segment[], half: number) {
    const image = await stitchVisits(request, pageName, visits, (share) =>
      progress((half + share) / 2),
    );
    return { image, moveOf: await movesBetween(folder, page, image) };
  }
  const copy = await stitched(name, leaving, 0);
  const rest = page.stitching ? await stitched(page.name, staying, 1) : undefined;
  return splitOff(project, page, { id: newId(), name, leaving, ...copy }, rest);
}
