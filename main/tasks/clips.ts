import { UserError } from '../../shared/common/errors.ts';
import { rectHeight, rectWidth } from '../../shared/common/math/geometry.ts';
import { formatTime } from '../../shared/common/text/time.ts';
import { isOnPage } from '../../shared/correction/place-fixations.ts';
import { placeAt, type PlacedPoint } from '../../shared/correction/place.ts';
import type { CorrectionPlan } from '../../shared/correction/plan.ts';
import { gazeAt } from '../../shared/gaze/samples/gaze-at.ts';
import type { GazeData } from '../../shared/gaze/samples/gaze-data.ts';
import { getRow, setupOf } from '../../shared/project/lookup.ts';
import type { Recording, Segment } from '../../shared/project/model.ts';
import { SegmentPlanner } from '../../shared/project/segment-planner.ts';
import { needsVideo } from '../../shared/project/segment-settings.ts';
import { inScreenPixels, screenOf } from '../../shared/screen-map/calibration/calibration.ts';
import { writeClip, type Dot } from '../media/video/clip.ts';
import { loadGaze, loadVideoInfo, openVideo } from '../project/derived.ts';
import { sourcePaths } from '../project/sources.ts';
import { loadScreenPicture, loadTrack } from '../project/tracks.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Progress } from '../system/files/read-file.ts';
import { refuseToOverwrite } from '../system/files/write-file.ts';

/** Tracking's share of the progress bar. */
const TRACKING_SHARE = 0.4;

/** A clip is useful even before its segment has a page, so a missing plan is only a warning. */
async function tryPlan(
  workspace: Workspace,
  recording: Recording,
  segment: Segment,
  data: GazeData,
  progress: Progress,
): Promise<{ plan?: CorrectionPlan; warnings: string[] }> {
  try {
    const isTracked = segment.pageId !== null && needsVideo(recording, [segment]);
    const track = isTracked ? await loadTrack(workspace, recording, progress) : undefined;
    const { plan } = new SegmentPlanner(workspace.project, recording, data, track).plan(segment);
    return { plan: { ...plan, keepOutside: false }, warnings: [] };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return {
      warnings: [
        `The gaze dot in the clip does not show whether the gaze is on the page. ${error.message}`,
      ],
    };
  }
}

function kindOfDot(placement: PlacedPoint): Dot['kind'] {
  if (isOnPage(placement)) return 'plain';
  return placement.layer === 'overlay' ? 'overlay' : 'unplaced';
}

export async function saveClip(
  request: Workspace & { segmentId: string; output: string },
  progress: Progress,
): Promise<{ warnings: string[] }> {
  const { project, output } = request;
  refuseToOverwrite(output, sourcePaths(request));
  const segment = getRow(project, 'segments', request.segmentId);
  const recording = getRow(project, 'recordings', segment.recordingId);
  const { calibration } = setupOf(project, recording);
  const data = inScreenPixels(await loadGaze(request, recording), calibration);
  const video = await loadVideoInfo(request, recording);
  const end = `The video of ${recording.name} ends at ${formatTime(video.durationMs, 1)}`;
  if (segment.startMs >= video.durationMs)
    throw new UserError(`${end}, before the segment starts. Correct the segment's times.`);
  const screen = screenOf(calibration);
  const picture = await loadScreenPicture(request, recording);
  const { plan, warnings } = await tryPlan(request, recording, segment, data, (share) =>
    progress(share * TRACKING_SHARE),
  );

  function dotAt(timeMs: number): Dot | undefined {
    const point = gazeAt(data, recording, timeMs);
    return (
      point && {
        x: picture[0] + (point.x * rectWidth(picture)) / screen.width,
        y: picture[1] + (point.y * rectHeight(picture)) / screen.height,
        kind: plan ? kindOfDot(placeAt(point, timeMs, plan)) : 'plain',
      }
    );
  }

  const file = await openVideo(request, recording);
  const { startMs, stopMs } = segment;
  await writeClip({ file, video, output, startMs, stopMs, dotAt }, (share) =>
    progress(TRACKING_SHARE + share * (1 - TRACKING_SHARE)),
  );
  const isCut = stopMs > video.durationMs;
  return {
    warnings: isCut ? [...warnings, `${end}, so the clip is shorter than the segment.`] : warnings,
  };
}
