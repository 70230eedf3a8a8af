import path from 'node:path';
import {
  storedAttachments,
  withAttachments,
  withFilesReplaced,
} from '../../shared/project/attachments.ts';
import { update, type Change } from '../../shared/project/edits/changes.ts';
import { sourcesOf, studyOf, type SourceUse } from '../../shared/project/lookup.ts';
import type { Page, Project, Recording, Source } from '../../shared/project/model.ts';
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
  ];
  return { changes, foundCount: found.size, missingCount: problems.length - found.size, warnings };
}

/** Accepts the current content of changed files. Their recordings must be reviewed again. */
export async function acceptChanged(workspace: Workspace): Promise<Change[]> {
  const { folder, project } = workspace;
  const found: Replacements = new Map();
  for (const { source, problem } of await problemSources(workspace)) {
    if (problem === 'changed')
      found.set(source, await describeSource(folder, locateSource(folder, source)));
  }
  const { pages, recordings } = ownersOf(project, found);
  const changes = attachmentChanges(project, found);
  for (const { table, page } of pages) {
    // The items that were added below a changed image are found again by the next search.
    const ownImage = page.growth && found.get(page.growth.ownImage);
    const image = ownImage ?? found.get(page.image)!;
    const { width, height } = await imageSize(locateSource(folder, image));
    changes.push(
      update(table, page, {
        image,
        imageWidth: width,
        imageHeight: height,
      }),
    );
  }
  for (const recording of recordings) {
    const fields = withReplaced(recording, found);
    const summary = await resummarise({ ...workspace, recordingId: recording.id, fields });
    changes.push(update('recordings', recording, { ...fields, summary, isReviewed: false }));
  }
  return changes;
}
