import { fileError } from '../../shared/common/errors.ts';
import { listSome } from '../../shared/common/text/names.ts';
import type { SourceTable } from '../../shared/correction/write-corrected.ts';
import type { GazeFile } from '../../shared/gaze/import/parsing/format.ts';
import {
  layoutOf,
  reopenTable,
  type TableLayout,
} from '../../shared/gaze/import/read-gaze-file.ts';
import type { GazeData } from '../../shared/gaze/samples/gaze-data.ts';
import { dataSourcesOf, gazeInputs } from '../../shared/project/lookup.ts';
import { ownPageOf } from '../../shared/project/versions.ts';
import type { Page, Recording } from '../../shared/project/model.ts';
import { gapWarnings } from '../../shared/project/page-visits.ts';
import { imageSize } from '../media/images/open-image.ts';
import { probeVideo, type VideoInfo } from '../media/video/probe.ts';
import { fileSource, type Progress } from '../system/files/read-file.ts';
import { readGazePath } from '../system/files/read-gaze.ts';
import { flawWarnings, readImageFlaw } from '../vision/read-flaw.ts';
import { cachePath, ensureValue, writePacked } from './cache.ts';
import { checkSource, openSource } from './sources.ts';
import type { Workspace } from './workspace.ts';

type GazeSources = Parameters<typeof gazeInputs>[0];

export function gazePath({ folder }: Workspace, recording: GazeSources): string {
  return cachePath(folder, 'gaze', gazeInputs(recording));
}

export async function readRecording(
  { folder }: Workspace,
  recording: Recording,
  progress?: Progress,
): Promise<{ file: GazeFile; raw: GazeData }> {
  const path = await openSource(folder, recording.gaze);
  const events = recording.events ? await openSource(folder, recording.events) : undefined;
  const moreGaze = await Promise.all(recording.moreGaze.map((part) => openSource(folder, part)));
  const file = await readGazePath(path, { ...recording.readOptions, events, moreGaze }, progress);
  const raw = file.recordings.find(
    ({ participant }) => participant.normalize() === recording.participant.normalize(),
  );
  if (raw) return { file, raw };
  // The project may be from a release that did not yet read participant names from this format.
  if (recording.participant === '' && file.recordings.length === 1)
    return { file, raw: file.recordings[0]! };
  const names = listSome(file.recordings.map(({ participant }) => `"${participant}"`));
  throw fileError(
    path,
    `it has no rows of "${recording.participant}", only of ${names}.`,
    'Add the file again, and remove this recording.',
  );
}

/** What is known of a file besides its gaze. With it, its rows can be copied without parsing them. */
interface FileFacts extends Pick<GazeFile, 'warnings' | 'keyColumns'> {
  layout?: TableLayout;
}

function factsPath({ folder }: Workspace, recording: GazeSources): string {
  return cachePath(folder, 'file', gazeInputs(recording));
}

function factsOf({ warnings, keyColumns, table }: GazeFile): FileFacts {
  return { warnings, keyColumns, layout: table && layoutOf(table) };
}

/** Keeps what was read of a file, so that it is parsed only once. */
export async function cacheParsedFile(
  workspace: Workspace,
  recording: GazeSources,
  file: GazeFile,
  raw: GazeData,
): Promise<void> {
  await writePacked(gazePath(workspace, recording), raw);
  await writePacked(factsPath(workspace, recording), factsOf(file));
}

/** A recording's gaze, with the table that it came from. */
export async function loadWithTable(workspace: Workspace, recording: Recording) {
  const { layout, ...facts } = await ensureValue(factsPath(workspace, recording), async () => {
    const { file, raw } = await readRecording(workspace, recording);
    await writePacked(gazePath(workspace, recording), raw);
    return factsOf(file);
  });
  const raw = await loadGaze(workspace, recording);
  async function openFile(): Promise<SourceTable> {
    const parts = [recording.gaze, ...recording.moreGaze];
    const paths = await Promise.all(parts.map((part) => openSource(workspace.folder, part)));
    const sources = paths.map((path) => fileSource(path));
    const table = layout && (await reopenTable(sources, recording.readOptions.encoding, layout));
    return { table, keyColumns: facts.keyColumns };
  }
  return { raw, warnings: facts.warnings, openFile };
}

/** A cached result is valid only while its source files exist and are unchanged. */
export async function openDataSources({ folder }: Workspace, recording: Recording): Promise<void> {
  for (const source of dataSourcesOf(recording)) await checkSource(folder, source);
}

export async function loadGaze(
  workspace: Workspace,
  recording: Recording,
  progress?: Progress,
): Promise<GazeData> {
  await openDataSources(workspace, recording);
  return ensureValue(gazePath(workspace, recording), async () => {
    const { file, raw } = await readRecording(workspace, recording, progress);
    await writePacked(factsPath(workspace, recording), factsOf(file));
    return raw;
  });
}

export async function openVideo(
  { folder }: Pick<Workspace, 'folder'>,
  recording: Recording,
): Promise<string> {
  if (!recording.video)
    throw fileError(recording.name, 'this recording has no video.', 'Add one in its details.');
  return openSource(folder, recording.video);
}

export async function loadVideoInfo(
  workspace: Workspace,
  recording: Recording,
): Promise<VideoInfo> {
  const file = await openVideo(workspace, recording);
  return ensureValue(cachePath(workspace.folder, 'video', recording.video?.sha256), () =>
    probeVideo(file),
  );
}

/** What is wrong with a page's image, if anything. */
export async function loadImageWarnings(
  { folder }: Pick<Workspace, 'folder'>,
  page: Page,
): Promise<string[]> {
  const { image, name, imageWidth, imageHeight } = ownPageOf(page);
  const file = await openSource(folder, image);
  if (page.stitching) return gapWarnings(page);
  const { flaw } = await ensureValue(cachePath(folder, 'flaw', image.sha256), async () => ({
    flaw: await readImageFlaw(file),
  }));
  const { width, height } = await imageSize(file);
  if (width === imageWidth && height === imageHeight) return flawWarnings(file, flaw);
  // Release 0.1.0 ignored the EXIF orientation of images.
  return [
    `The image of "${name}" is ${width} × ${height} px when upright, and was added as ${imageWidth} × ${imageHeight}. Its AOIs and heatmaps do not fit it. Add the page again.`,
  ];
}
