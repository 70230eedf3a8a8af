import fs from 'node:fs';
import path from 'node:path';
import type { Findings } from '../../shared/edits/propose-visits.ts';
import type { Stretch } from '../../shared/math/stretches.ts';
import { calibrationOf, findRow, getRow, trackedIndexOf } from '../../shared/project/lookup.ts';
import { newRow } from '../../shared/project/model.ts';
import { unseenSegments } from '../../shared/project/segment-settings.ts';
import { includedRecordings } from '../../shared/project/status.ts';
import { safeFileName, stemOf, uniqueName } from '../../shared/text/names.ts';
import { readTiming } from '../../shared/tracking/clock-shift.ts';
import { lineUpWarnings } from '../../shared/tracking/line-up.ts';
import { findVisits } from '../../shared/tracking/video-track.ts';
import type { Progress } from '../files/read-file.ts';
import { isCached, writePacked } from '../project/cache.ts';
import { loadGaze, loadTrack, openVideo, trackPath } from '../project/derived.ts';
import type { Workspace } from '../project/workspace.ts';
import { findFixedAreas } from '../tracking/find-fixed-areas.ts';
import { stitchPage } from '../tracking/stitch-page.ts';
import { draftPage } from './add-files.ts';

export interface RecordingRequest extends Workspace {
  recordingId: string;
}

export async function searchVideo(
  request: RecordingRequest,
  progress: Progress,
): Promise<Findings> {
  const { project } = request;
  const recording = getRow(project, 'recordings', request.recordingId);
  const track = await loadTrack(request, recording, progress);
  const { events } = await loadGaze(request, recording);
  const setup = findRow(project, 'setups', recording.setupId);
  const { timeShiftMs, calibration } = readTiming(track, events, setup?.scrollLagMs);
  if (!setup && calibration) {
    // The recording is about to get this calibration, and the same track holds under it.
    const found = newRow('setups', { name: 'found', calibration });
    const after = { ...request, project: { ...project, setups: [found] } };
    await writePacked(trackPath(after, { ...recording, setupId: found.id }), track);
  }
  const isSet =
    recording.shiftOrigin === 'user' || (recording.shiftOrigin !== 'none' && timeShiftMs === null);
  const clock = isSet ? recording : undefined;
  return {
    visits: findVisits(track),
    calibration,
    timeShiftMs,
    imageScales: track.imageScales,
    warnings: [...track.warnings, ...lineUpWarnings(track, events, clock, setup?.scrollLagMs)],
  };
}

export async function proposeAreas(
  request: RecordingRequest & { pageId: string },
  progress: Progress,
) {
  const { project } = request;
  const recording = getRow(project, 'recordings', request.recordingId);
  const page = getRow(project, 'pages', request.pageId);
  return findFixedAreas({
    track: await loadTrack(request, recording, progress),
    videoFile: await openVideo(request, recording),
    pageIndex: trackedIndexOf(project, page),
  });
}

/** The image is saved in the project, not in its cache: it is a source file from now on. */
export async function stitchIntoProject(
  request: RecordingRequest & { name: string; range?: Partial<Stretch> },
  progress: Progress,
) {
  const { folder, project } = request;
  const recording = getRow(project, 'recordings', request.recordingId);
  const pagesFolder = path.join(folder, 'pages');
  const taken = fs.existsSync(pagesFolder) ? fs.readdirSync(pagesFolder).map(stemOf) : [];
  const output = path.join(
    pagesFolder,
    `${uniqueName(safeFileName(request.name), taken, '-')}.png`,
  );
  const calibration = calibrationOf(project, recording);
  const videoFile = await openVideo(request, recording);
  const { warnings } = await stitchPage(
    { videoFile, output, calibration, range: request.range },
    progress,
  );

  return { page: await draftPage({ ...request, file: output, name: request.name }), warnings };
}

/** The ids of recordings with a segment whose page their video never shows. It tracks nothing anew. */
export async function findUnseenPages(workspace: Workspace): Promise<string[]> {
  const { project } = workspace;
  const ids: string[] = [];
  for (const recording of includedRecordings(project)) {
    if (!recording.video || !isCached(trackPath(workspace, recording))) continue;
    const track = await loadTrack(workspace, recording).catch(() => undefined);
    if (track && unseenSegments(project, recording, track).length > 0) ids.push(recording.id);
  }
  return ids;
}
