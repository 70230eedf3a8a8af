import { joinTimeRanges, without, type TimeRange } from '../../common/math/time-ranges.ts';
import { UNCLEAR, type VideoTrack } from '../../screen-map/scroll/video-track.ts';
import { trackedIndexOf } from '../lookup.ts';
import type { CandidatePage, Project } from '../model.ts';
import { ownPageOf } from '../versions.ts';

/** Fewer rows than this beyond the image are ignored. */
const MIN_BEYOND_PX = 40;

/** The part of a recording's off-page time that is on no candidate page either. */
export function unexplained(
  finds: readonly CandidatePage[],
  recordingId: string,
  offPage: readonly TimeRange[],
): TimeRange[] {
  const visits = finds
    .flatMap((candidate) => candidate.visits)
    .filter((visit) => visit.recordingId === recordingId);
  return without(offPage, visits);
}

/** The time ranges in which the screen showed rows beyond the image of a stitched page. */
export function beyondStitched(project: Project, track: VideoTrack): TimeRange[] {
  const { calibration, timeMs, page, scrollY } = track;
  if (!calibration) return [];
  const viewportRows = calibration.bottom_right_y - calibration.top_left_y + 1;
  const heights = new Map(
    project.pages
      .filter(({ stitching }) => stitching)
      .map((each) => [trackedIndexOf(project, each), ownPageOf(each).imageHeight]),
  );
  const frames: TimeRange[] = [];
  let isBeyond = false;
  timeMs.forEach((startMs, frame) => {
    // A version has all that its video showed.
    const isVersion = (track.version?.[frame] ?? -1) >= 0;
    const height = (isVersion ? undefined : heights.get(page[frame]!)) ?? NaN;
    const beyondPx = Math.max(-scrollY[frame]!, scrollY[frame]! + viewportRows - height);
    isBeyond = beyondPx >= MIN_BEYOND_PX || (isBeyond && page[frame] === UNCLEAR);
    if (isBeyond) frames.push({ startMs, stopMs: timeMs[frame + 1] ?? track.endMs });
  });
  return joinTimeRanges(frames);
}
