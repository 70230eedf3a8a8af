import { firstAtOrAfter } from '../../shared/common/math/search.ts';
import type { TimeRange } from '../../shared/common/math/time-ranges.ts';
import { toFrames, type Frames } from '../../shared/vision/tracking/layouts.ts';
import { spliceFrames } from '../../shared/vision/tracking/retracking.ts';
import type { VideoInfo } from '../media/video/probe.ts';
import { readNarrowPage } from './read-narrow-page.ts';
import type { TrackRequest } from './track-request.ts';
import { runImprovedPass, type TrackResult } from './track-video.ts';

interface Choice extends TimeRange {
  pageIndex: number;
  rivals: number[];
}

/** The frames of a pass over one page, with that page's index among all. */
function onPage(frames: Frames, pageIndex: number): Frames {
  return {
    ...frames,
    page: frames.page.map((index) => (index < 0 ? index : pageIndex)),
    detections: frames.detections.map((each) => ({ ...each, pageIndex })),
  };
}

/** Where the track shows a rival of a chosen page, reads that time again with only the chosen page. */
export async function trackChosenPages(
  request: TrackRequest,
  video: VideoInfo,
  whole: TrackResult,
  choices: readonly Choice[],
): Promise<TrackResult> {
  const showsRival = ({ startMs, stopMs, rivals }: Choice) =>
    whole.page
      .subarray(firstAtOrAfter(whole.timeMs, startMs - 1), firstAtOrAfter(whole.timeMs, stopMs))
      .some((index) => rivals.includes(index));
  const sameIndexes = [...request.pageFiles.keys()];
  let track = whole;
  for (const [pageIndex, own] of Map.groupBy(
    choices.filter(showsRival),
    (each) => each.pageIndex,
  )) {
    const pass = await runImprovedPass(
      {
        file: request.videoFile,
        video,
        pages: [await readNarrowPage(request.pageFiles[pageIndex]!, Infinity)],
        calibration: track.calibration!,
        isScreenStated: true,
        // A start is rounded up from the time of its frame.
        timeRanges: own.map(({ startMs, stopMs }) => ({ startMs: startMs - 1, stopMs })),
        progress: () => {},
      },
      { ...track.geometry, placements: [track.geometry.placements[pageIndex]!] },
      [track.sharpness[pageIndex]!],
    );
    track = {
      ...track,
      ...spliceFrames(track, sameIndexes, onPage(toFrames(pass), pageIndex)),
      imageScales: track.imageScales.with(pageIndex, pass.geometry.placements[0]!.scale),
    };
  }
  return track;
}
