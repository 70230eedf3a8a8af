import { firstAtOrAfter } from '../../shared/common/math/search.ts';
import type { ChosenPage } from '../../shared/project/lookup.ts';
import { DOUBTFUL_BELOW } from '../../shared/screen-map/scroll/video-track.ts';
import { toFrames, type Frames } from '../../shared/vision/tracking/layouts.ts';
import { spliceFrames } from '../../shared/vision/tracking/retracking.ts';
import type { VideoInfo } from '../media/video/probe.ts';
import { checkTrack } from './check-track.ts';
import { readNarrowPage } from './read-narrow-page.ts';
import type { TrackRequest } from './track-request.ts';
import { runImprovedPass, type TrackResult } from './track-video.ts';

/** The frames of a pass over one page, with that page's index among all. */
function onPage(frames: Frames, pageIndex: number): Frames {
  return {
    ...frames,
    page: frames.page.map((index) => (index < 0 ? index : pageIndex)),
    detections: frames.detections.map((each) => ({ ...each, pageIndex })),
  };
}

/** Where a rival may have disturbed a chosen page, reads that time again with only that page. */
export async function trackChosenPages(
  request: TrackRequest,
  video: VideoInfo,
  whole: TrackResult,
  choices: readonly ChosenPage[],
): Promise<TrackResult> {
  // A rival that fits just as well makes a frame uncertain or unclear.
  const isContested = ({ startMs, stopMs, rivals }: ChosenPage) => {
    const [first, end] = [startMs - 1, stopMs].map((timeMs) =>
      firstAtOrAfter(whole.timeMs, timeMs),
    );
    return whole.page
      .subarray(first, end)
      .some((page, at) => rivals.includes(page) || whole.confidence[first! + at]! < DOUBTFUL_BELOW);
  };
  if (!whole.calibration) return whole;
  const sameIndexes = [...request.pageFiles.keys()];
  const readPage = (index: number) => readNarrowPage(request.pageFiles[index]!, Infinity);
  let track = whole;
  for (const [pageIndex, own] of Map.groupBy(
    choices.filter(isContested),
    (each) => each.pageIndex,
  )) {
    const pass = await runImprovedPass(
      {
        file: request.videoFile,
        video,
        pages: [await readPage(pageIndex)],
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
  if (track === whole) return whole;
  return checkTrack(
    {
      file: request.videoFile,
      video,
      readPage: async (index) => (await readPage(index)).grey,
      earlier: { track: whole, indexes: sameIndexes },
    },
    track,
  );
}
