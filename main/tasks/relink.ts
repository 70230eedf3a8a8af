import path from 'node:path';
import { fileError } from '../../shared/common/errors.ts';
import {
  storedAttachments,
  withAttachments,
  withFilesReplaced,
} from '../../shared/project/attachments.ts';
import { reviewAgain } from '../../shared/project/edits/candidate-pages.ts';
import { applyChanges, update, type Change } from '../../shared/project/edits/changes.ts';
import { searchWithNewImage } from '../../shared/project/edits/move-versions.ts';
import { replaceImageOf } from '../../shared/project/edits/replace-image.ts';
import { sourcesOf, studyOf, type SourceUse } from '../../shared/project/lookup.ts';
import type { Page, Project, Recording, Source } from '../../shared/project/model.ts';
import { visitsTo } from '../../shared/project/page-visits.ts';
import { growthOf, versionsOfPage } from '../../shared/project/versions.ts';
import { imageSize } from '../media/images/open-image.ts';
import {
  describeSource,
  hashOf,
  isAllowed,
  locateSource,
  problemWith,
  type SourceProblem,
} from '../project/sources.ts';
import type { Workspace } from '../project/workspace.ts';
import { listFiles } from '../system/files/list-files.ts';
import type { Progress } from '../system/files/read-file.ts';
import { resummarise } from './add-files.ts';
import { takeOver } from './page-images.ts';

async function problemSources({ folder, project }: Workspace, progress?: Progress) {
  const uses = sourcesOf(project);
  const problems: (SourceUse & { problem: SourceProblem })[] = [];
  for (const [index, use] of uses.entries()) {
    // A path that may not be opened needs relinking, like a missing one.
    const problem = isAllowed(folder, use.source)
      ? await problemWith(folder, use.source).catch(() => 'unreadable' as const)
      : 'missing';
    if (problem) problems.push({ ...use, problem });
    progress?.(index / uses.length);
  }
  return problems;
}

export async function checkSources(workspace: Workspace, progress: Progress) {
  const problems = await problemSources(workspace, progress);
  return problems.map(({ row, source, problem }) => ({
    ownerId: row.id,
    path: source.path,
    problem,
  }));
}

type Replacements = Map<Source, Source>;

function imagesWith({ image, growth }: Page, found: Replacements) {
  const ownImage = growth && found.get(growth.ownImage);
  return { image: found.get(image) ?? image, growth: ownImage ? { ...growth, ownImage } : growth };
}

function withReplaced({ gaze, moreGaze, events, video, versions }: Recording, found: Replacements) {
  const current = (source: Source) => found.get(source) ?? source;
  return {
    gaze: current(gaze),
    moreGaze: moreGaze.map(current),
    events: events && current(events),
    video: video && current(video),
    versions: versions.map((version) => ({ ...version, image: current(version.image) })),
  };
}

function ownersOf(project: Project, found: Replacements) {
  const rows = new Set(
    sourcesOf(project)
      .filter(({ source }) => found.has(source))
      .map(({ row }) => row),
  );
  return {
    pages: (['pages', 'finds'] as const).flatMap((table) =>
      project[table].filter((row) => rows.has(row)).map((page) => ({ table, page })),
    ),
    recordings: project.recordings.filter((row) => rows.has(row)),
  };
}

function attachmentChanges(project: Project, found: Replacements): Change[] {
  const stored = storedAttachments(project);
  if (!stored.some(({ files }) => Object.values(files).some((file) => found.has(file)))) return [];
  const replaced = stored.map((attachment) => withFilesReplaced(attachment, found));
  return [update('studies', studyOf(project), withAttachments(replaced))];
}

function itemPictureChanges(project: Project, found: Replacements): Change[] {
  const study = studyOf(project);
  if (!study.itemPictures.some(({ image }) => found.has(image))) return [];
  const itemPictures = study.itemPictures.map((picture) => {
    const image = found.get(picture.image) ?? picture.image;
    if (image.sha256 === picture.image.sha256) return { ...picture, image };
    // Other content is looked for again, except on the pages where the item already got its AOI.
    const searched = picture.searched.filter((key) => project.pages.some(({ id }) => id === key));
    return { ...picture, image, searched };
  });
  return [update('studies', study, { itemPictures })];
}

async function findByContent(
  folder: string,
  files: string[],
  source: Source,
): Promise<string | undefined> {
  const hasSameName = (file: string) => Number(path.basename(file) === path.basename(source.path));
  const candidates = files
    .filter((file) => path.extname(file).toLowerCase() === path.extname(source.path).toLowerCase())
    .sort((a, b) => hasSameName(b) - hasSameName(a));
  for (const file of candidates) {
    if ((await hashOf(folder, file).catch(() => '')) === source.sha256) return file;
  }
  return undefined;
}

/** Finds missing and changed files in a folder by their content, so they may have been renamed. */
export async function relink(request: Workspace & { searchFolder: string }, progress: Progress) {
  const { folder, project } = request;
  const { files, warnings } = listFiles(request.searchFolder);
  const problems = await problemSources(request);
  const found: Replacements = new Map();
  for (const [index, { source }] of problems.entries()) {
    const file = await findByContent(folder, files, source);
    if (file) found.set(source, await describeSource(folder, file));
    progress(index / problems.length);
  }
  const { pages, recordings } = ownersOf(project, found);
  const changes = [
    ...pages.map(({ table, page }) => update(table, page, imagesWith(page, found))),
    ...recordings.map((recording) =>
      update('recordings', recording, withReplaced(recording, found)),
    ),
    ...attachmentChanges(project, found),
    ...itemPictureChanges(project, found),
  ];
  return { changes, foundCount: found.size, missingCount: problems.length - found.size, warnings };
}

async function sizeFieldsOf(folder: string, image: Source) {
  const { width, height } = await imageSize(locateSource(folder, image));
  return { imageWidth: width, imageHeight: height };
}

async function acceptRecording(workspace: Workspace, recording: Recording, found: Replacements) {
  const fields = withReplaced(recording, found);
  for (const [index, version] of fields.versions.entries()) {
    if (found.has(recording.versions[index]!.image))
      Object.assign(version, await sizeFieldsOf(workspace.folder, version.image));
  }
  const summary = await resummarise({ ...workspace, recordingId: recording.id, fields });
  return update('recordings', recording, { ...fields, summary, isReviewed: false });
}

/** The page's new image takes in the items of its versions again. */
async function acceptPage(
  { folder, project }: Workspace,
  { table, page }: { table: 'pages' | 'finds'; page: Page },
  found: Replacements,
): Promise<{ changes: Change[]; warnings: string[] }> {
  const growth = growthOf(page);
  const ownImage = growth && found.get(growth.ownImage);
  const image = ownImage ?? found.get(page.image)!;
  const size = await sizeFieldsOf(folder, image);
  if (growth && !ownImage) {
    if (size.imageWidth !== page.imageWidth || size.imageHeight !== page.imageHeight)
      throw fileError(
        locateSource(folder, image),
        `it has another size now, so it is not clear where the items are that were added to "${page.name}".`,
        "Restore the earlier file, or replace the page's image.",
      );
    const fields = { image, growth: { ...growth, grownSha256: image.sha256 } };
    return { changes: [update(table, page, fields)], warnings: [] };
  }
  const versions = versionsOfPage(project, page.id).map(({ version }) => version);
  // Only a grown image still has the earlier content, by which AOIs can be found again.
  const earlier = growth ? [page] : [];
  const own = { ...page, image, ...size, growth: null };
  const { image: next, moves } = await takeOver(folder, own, earlier, versions);
  if (!growth) return { changes: [update(table, page, next)], warnings: [] };
  const { fields, changes, warnings } = replaceImageOf(project, page, next, moves[0]!);
  return { changes: [update(table, page, fields), ...changes], warnings };
}

/** Accepts the current content of changed files. Their recordings must be reviewed again. */
export async function acceptChanged(workspace: Workspace) {
  const { folder, project } = workspace;
  const found: Replacements = new Map();
  for (const { source, problem } of await problemSources(workspace)) {
    if (problem === 'changed')
      found.set(source, await describeSource(folder, locateSource(folder, source)));
  }
  const { pages, recordings } = ownersOf(project, found);
  const changes = [...attachmentChanges(project, found), ...itemPictureChanges(project, found)];
  for (const recording of recordings)
    changes.push(await acceptRecording(workspace, recording, found));
  // The pages grow from the versions as they are now.
  const accepted = { ...workspace, project: applyChanges(project, changes) };
  const warnings: string[] = [];
  for (const owner of pages) {
    const edit = await acceptPage(accepted, owner, found);
    changes.push(...edit.changes);
    warnings.push(...edit.warnings);
  }
  const differing = pages
    .map(({ page }) => page)
    .filter(({ id }) => versionsOfPage(project, id).length > 0);
  if (differing.length > 0) {
    const visits = differing.flatMap((page) => visitsTo(project, page));
    changes.push(
      ...reviewAgain(accepted.project, visits),
      ...searchWithNewImage(project, differing),
    );
  }
  return { changes, warnings };
}
