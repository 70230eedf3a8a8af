import { UserError } from '../../shared/common/errors.ts';
import { joinTimeRanges, type TimeRange } from '../../shared/common/math/time-ranges.ts';
import { drawnInOf } from '../../shared/project/drawn-in.ts';
import type { Findings } from '../../shared/project/edits/propose-visits.ts';
import { calibrationOf, findRow, getRow, trackedIndexOf } from '../../shared/project/lookup.ts';
import { newRow } from '../../shared/project/model.ts';
import { beyondStitched } from '../../shared/project/review/off-page.ts';
import { versionsOf } from '../../shared/project/versions.ts';
import { findVisits } from '../../shared/screen-map/scroll/video-track.ts';
import { readTiming } from '../../shared/vision/clock/clock-shift.ts';
import { offPageTimeRanges } from '../../shared/vision/tracking/retracking.ts';
import { differingVisits } from '../../shared/vision/versions/signs.ts';
import { loadGaze, openVideo } from '../project/derived.ts';
import { keepStitched } from '../project/stitched-images.ts';
import { keepTrack, loadTrack } from '../project/tracks.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Progress } from '../system/files/read-file.ts';
import { findFixedAreas } from '../vision/find-fixed-areas.ts';
import { stitchPage } from '../vision/stitch-page.ts';
import { draftPage } from './add-files.ts';
import { DraftImages } from './discovery/save-page.ts';

export interface RecordingRequest extends Workspace {
  recordingId: string;
}

export async function searchVideo(
  request: RecordingRequest,
  progress: Progress,
): Promise<Findings & Record<'offPage' | 'differing', TimeRange[]>> {
  const { project } = request;
  const recording = getRow(project, 'recordings', request.recordingId);
  const track = await loadTrack(request, recording, progress);
  const data = await loadGaze(request, recording);
  const setup = findRow(project, 'setups', recording.setupId);
  const { seen, calibration } = readTiming(track, data, setup?.scrollLagMs);
  if (!setup && calibration) {
    // The recording is about to get this calibration, and the track is also valid for it.
    const found = newRow('setups', { name: 'found', calibration });
    const after = { ...request, project: { ...project, setups: [found] } };
    await keepTrack(after, { ...recording, setupId: found.id }, track);
  }
  return {
    visits: findVisits(track),
    calibration,
    seen,
    imageScales: track.imageScales,
    differing: differingVisits(track),
    offPage: joinTimeRanges([...offPageTimeRanges(track), ...beyondStitched(project, track)]),
  };
}

export async function proposeAreas(
  request: RecordingRequest & { pageId: string },
  progress: Progress,
) {
  const { project } = request;
  const recording = getRow(project, 'recordings', request.recordingId);
  const page = getRow(project, 'pages', request.pageId);
  if (versionsOf(project, recording).some(({ pageId }) => pageId === page.id)) {
    throw new UserError(
      `"${recording.name}" shows a version of "${page.name}", whose parts may lie elsewhere. Choose a recording that shows the page as its image does.`,
    );
  }
  const track = await loadTrack(request, recording, progress);
  return findFixedAreas({
    track,
    drawnIn: drawnInOf(project, recording, track),
    videoFile: await openVideo(request, recording),
    pageIndex: trackedIndexOf(project, page),
  });
}

export async function stitchIntoProject(
  request: RecordingRequest & { name: string; range?: Partial<TimeRange> },
  progress: Progress,
) {
  const { folder, project } = request;
  const recording = getRow(project, 'recordings', request.recordingId);
  using images = new DraftImages(folder);
  const output = images.claim();
  const calibration = calibrationOf(project, recording);
  const videoFile = await openVideo(request, recording);
  const { warnings } = await stitchPage(
    { videoFile, output, calibration, range: request.range },
    progress,
  );

  const file = await keepStitched(folder, request.name, output);
  const page = await draftPage({ ...request, file, name: request.name });
  return { page: { ...page, stitching: { gaps: [] } }, warnings };
}
