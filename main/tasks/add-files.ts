import { fileError } from '../../shared/common/errors.ts';
import { shortName, stemOf, uniqueName } from '../../shared/common/text/names.ts';
import { participantNameOf } from '../../shared/gaze/import/pair-files.ts';
import type { GazeFile } from '../../shared/gaze/import/parsing/format.ts';
import type { ReadOptions } from '../../shared/gaze/import/read-gaze-file.ts';
import { hasPupil, type GazeData } from '../../shared/gaze/samples/gaze-data.ts';
import { summarise } from '../../shared/gaze/samples/summary.ts';
import type { RecordingDraft } from '../../shared/project/edits/add-recordings.ts';
import { findRow, getRow } from '../../shared/project/lookup.ts';
import {
  newRow,
  readOptionsSchema,
  type Page,
  type Recording,
  type Source,
} from '../../shared/project/model.ts';
import { screenOf } from '../../shared/screen-map/calibration/calibration.ts';
import { wholeImageSize } from '../media/images/open-image.ts';
import { probeVideo } from '../media/video/probe.ts';
import { cacheParsedFile, readRecording } from '../project/derived.ts';
import { describeSource } from '../project/sources.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Progress } from '../system/files/read-file.ts';
import { readGazePath, withSidecars } from '../system/files/read-gaze.ts';
import { readUnchanged } from '../system/files/watch-files.ts';

function summaryOf(
  { project }: Workspace,
  file: GazeFile,
  data: GazeData,
  setupId: string | null,
): Recording['summary'] {
  const setup = findRow(project, 'setups', setupId);
  const summary = summarise(data, setup && screenOf(setup.calibration));
  return { ...summary, format: file.format, warnings: [...file.warnings, ...summary.warnings] };
}

interface DraftRequest extends Workspace {
  file: string;
  moreGaze?: string[];
  events?: string;
  readOptions: ReadOptions;
  setupId: string | null;
}

export function draftRecordings(
  request: DraftRequest,
  progress: Progress,
): Promise<RecordingDraft[]> {
  const { file, moreGaze = [], events } = request;
  const files = [file, ...moreGaze, ...(events === undefined ? [] : [events])];
  return readUnchanged(files, () => readDrafts(request, progress));
}

async function readDrafts(request: DraftRequest, progress: Progress): Promise<RecordingDraft[]> {
  const { folder, moreGaze = [], events } = request;
  const given = withSidecars([request.file, ...moreGaze], request.readOptions);
  // All participants share one page, so Gorilla gaze is read relative to Gorilla's stage.
  const file = await readGazePath(
    request.file,
    { ...given, onStage: true, moreGaze, events },
    progress,
  );
  const isGorilla = file.format === 'Gorilla';
  const readOptions = isGorilla ? { ...given, onStage: true } : given;
  const withGaze = file.recordings.filter((data) => data.gaze ?? data.fixation ?? hasPupil(data));
  if (withGaze.length === 0) {
    throw fileError(
      request.file,
      'this file has events but no gaze.',
      'Add the gaze file first. Then add this file to it as its events file.',
    );
  }
  const sources = {
    gaze: await describeSource(folder, request.file),
    moreGaze: await Promise.all(moreGaze.map((part) => describeSource(folder, part))),
    events: events === undefined ? null : await describeSource(folder, events),
  };
  // Parsed as the project will store them, so that they give the same cache key.
  const stored = { ...sources, readOptions: readOptionsSchema.parse(readOptions) };
  for (const data of withGaze)
    await cacheParsedFile(request, { ...stored, participant: data.participant }, file, data);
  const isNamedInside = withGaze.length > 1 || isGorilla || file.countsFromTrialStart;
  return withGaze.map((data) => ({
    name: (isNamedInside && data.participant) || participantNameOf(request.file),
    ...sources,
    variables: { ...file.experiment, ...data.variables },
    participant: data.participant,
    readOptions,
    summary: summaryOf(request, file, data, request.setupId),
    trials: data.trials,
  }));
}

/** The summary that a recording would have with other files or reading options. */
export async function resummarise(
  request: Workspace & {
    recordingId: string;
    fields: Partial<Pick<Recording, 'gaze' | 'moreGaze' | 'events' | 'readOptions'>>;
  },
): Promise<Recording['summary']> {
  const recording = {
    ...getRow(request.project, 'recordings', request.recordingId),
    ...request.fields,
  };
  const { file, raw } = await readRecording(request, recording);
  return summaryOf(request, file, raw, recording.setupId);
}

/** Throws for a video that cannot be read. Returns the warnings about one that is read in part. */
export async function checkVideo({ file }: { file: string }): Promise<string[]> {
  return (await probeVideo(file)).warnings;
}

export async function describeFile({
  folder,
  file,
  isVideo,
}: {
  folder: string;
  file: string;
  isVideo: boolean;
}): Promise<Source> {
  if (isVideo) await probeVideo(file);
  return describeSource(folder, file);
}

export async function draftPage({
  folder,
  project,
  file,
  name: wanted = shortName(stemOf(file)),
}: Workspace & { file: string; name?: string }): Promise<Page> {
  const { width, height, image } = await readUnchanged([file], async () => ({
    ...(await wholeImageSize(file)),
    image: await describeSource(folder, file),
  }));
  return newRow('pages', {
    name: uniqueName(
      wanted,
      project.pages.map(({ name }) => name),
    ),
    image,
    imageWidth: width,
    imageHeight: height,
  });
}
