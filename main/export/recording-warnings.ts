import { remedy } from '../../shared/common/text/remedies.ts';
import { emptyRangeProblem, scrollWarnings } from '../../shared/correction/checks.ts';
import { countedTimeWarnings } from '../../shared/correction/segment-gaze/counted-time.ts';
import { STATUS_LABELS, type RecordingStatus } from '../../shared/export/status/status.ts';
import { assumedViewingWarning } from '../../shared/gaze/fixations/detect.ts';
import type { GazeData } from '../../shared/gaze/samples/gaze-data.ts';
import { includedSegments, setupOf, trackedIndexOf } from '../../shared/project/lookup.ts';
import type { Page, Project, Recording, Setup } from '../../shared/project/model.ts';
import { restartWarning } from '../../shared/project/segment-planner.ts';
import {
  measuredScaleOf,
  scaleMismatch,
  unseenSegments,
} from '../../shared/project/segment-settings.ts';
import type { VideoTrack } from '../../shared/screen-map/scroll/video-track.ts';
import { findShift } from '../../shared/vision/clock/clock-shift.ts';
import { lineUpWarnings } from '../../shared/vision/tracking/line-up.ts';
import { loadImageWarnings } from '../project/derived.ts';
import { checkHasGaze, type Opened } from '../project/open-segments.ts';
import { pagesOf, type UnitContext } from './context/context.ts';
import type { PlannedRecording } from './context/plan.ts';

function clockWarnings(
  recording: Recording,
  data: GazeData,
  track: VideoTrack | undefined,
  lagMs: number,
): string[] {
  const estimate = track && findShift(track, data, lagMs);
  const mismatches = track ? lineUpWarnings(track, data, recording, lagMs, estimate) : [];
  const isChecked = mismatches.length > 0 || estimate;
  const isUnset = recording.video && recording.shiftOrigin === 'none' && !isChecked;
  return isUnset
    ? [
        'The clock shift was never set, so the gaze and the video may not be synchronised. Set the clock shift.',
      ]
    : mismatches;
}

function segmentWarnings(
  project: Project,
  { recording, segments }: PlannedRecording,
  opened: Opened,
): string[] {
  const { data, track, timeline, planned: all } = opened;
  checkHasGaze(recording, opened);
  const unseen = new Set(track && unseenSegments(project, recording, track).map(({ id }) => id));
  return all.flatMap((each, index) => {
    const { segment, settings, plan, ownStartMs } = each;
    const { number, pageName } = segments[index]!;
    const problem = unseen.has(segment.id)
      ? `The video never shows "${pageName}" during this segment, so the segment is left out of the results. Check its page and its times.`
      : emptyRangeProblem(data, settings);
    const own = problem
      ? [problem]
      : [
          ...scrollWarnings(data, settings, plan),
          ...countedTimeWarnings(segment, ownStartMs, timeline.span),
          ...restartWarning(each),
        ];
    return own.map((warning) => `Segment ${number}: ${warning}`);
  });
}

async function pageWarnings(
  context: UnitContext,
  page: Page,
  { track }: Opened,
  { calibration }: Setup,
): Promise<string[]> {
  const video = track && { track, pageIndex: trackedIndexOf(context.project, page) };
  const mismatch = scaleMismatch(page, calibration, measuredScaleOf(video));
  return [...(await loadImageWarnings(context, page)), ...(mismatch ? [mismatch.warning] : [])];
}

/** What the user should know about how a recording's gaze was put on its pages. */
export async function placingWarnings(
  context: UnitContext,
  planned: PlannedRecording,
  opened: Opened,
): Promise<string[]> {
  const { project } = context;
  const { recording } = planned;
  const { data, fixationSource, track } = opened;
  const setup = setupOf(project, recording);
  const pages = pagesOf({ project, exported: [planned] });
  const ofPages = await Promise.all(
    pages.map((page) => pageWarnings(context, page, opened, setup)),
  );
  return [
    ...assumedViewingWarning(fixationSource),
    ...ofPages.flat(),
    ...(track?.warnings ?? []),
    ...clockWarnings(recording, data, track, setup.scrollLagMs),
    ...segmentWarnings(project, planned, opened),
  ];
}

/** What the status adds to the warnings above. */
export function statusWarnings(
  project: Project,
  { recording, status, doubts }: RecordingStatus,
): string[] {
  const isUnreviewed =
    !recording.isReviewed &&
    includedSegments(project, recording.id).some(({ isProposed }) => isProposed);
  const [worst] = doubts;
  return [
    isUnreviewed && 'Its segments were found automatically and have not been reviewed.',
    worst && `Its status is "${STATUS_LABELS[status]}". ${worst.reason} ${remedy('review')}`,
  ].filter((warning) => typeof warning === 'string');
}
