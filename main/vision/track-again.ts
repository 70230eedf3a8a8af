import { rectHeight } from '../../shared/common/math/geometry.ts';
import { PageCells } from '../../shared/vision/matching/page-cells.ts';
import { toFrames } from '../../shared/vision/tracking/layouts.ts';
import {
  offsetsLike,
  spliceFrames,
  staleTimeRanges,
} from '../../shared/vision/tracking/retracking.ts';
import type { VideoInfo } from '../media/video/probe.ts';
import type { Progress } from '../system/files/read-file.ts';
import { checkTrack } from './check-track.ts';
import { guessGeometry } from './find-geometry.ts';
import { flawWarnings } from './read-flaw.ts';
import { readNarrowPage } from './read-narrow-page.ts';
import type { TrackRequest } from './track-request.ts';
import { runImprovedPass, withKnown, type TrackResult } from './track-video.ts';
import { geometryWarnings, similarityWarnings } from './track-warnings.ts';
import { atScreenScale } from './tracking-pass.ts';

export interface EarlierTrack {
  /** It must have a calibration. */
  track: TrackResult;
  /** For each of its pages, the index among the request's, or -1. */
  indexes: number[];
}

/**
 * Tracks a video again after the pages changed. Reads only the time ranges that could be affected.
 */
export async function trackAgain(
  request: TrackRequest,
  video: VideoInfo,
  { track, indexes }: EarlierTrack,
  progress: Progress = () => {},
): Promise<TrackResult> {
  const pages = await Promise.all(request.pageFiles.map((file) => readNarrowPage(file, Infinity)));
  const calibration = track.calibration!;
  const known = pages.map((_, page) => track.sharpness[indexes.indexOf(page)] ?? NaN);
  const guess = guessGeometry(track.geometry.picture, pages, calibration, undefined);
  const placements = guess.placements.map((each, page) =>
    known[page]! >= 0 ? track.geometry.placements[indexes.indexOf(page)]! : each,
  );
  const greyOf = (page: number) => atScreenScale(pages[page]!, placements[page]!.scale);
  const fresh = [...pages.keys()]
    .filter((page) => !indexes.includes(page))
    .map((page) => new PageCells(greyOf(page), 0));
  const viewportRows = rectHeight(guess.area);
  const alike: number[][] = [];
  const timeRanges = staleTimeRanges(track, {
    indexes,
    viewportRows,
    hasNewPages: fresh.length > 0,
    alikeAt: (page) => (alike[page] ??= offsetsLike(greyOf(indexes[page]!), fresh, viewportRows)),
  });

  const file = request.videoFile;
  const passRequest = {
    file,
    video,
    pages,
    calibration,
    isScreenStated: true,
    timeRanges,
    progress,
  };
  const before = { ...guess, placements };
  const pass =
    timeRanges.length > 0 ? await runImprovedPass(passRequest, before, known) : undefined;
  const geometry = pass?.geometry ?? before;
  const sharpness = pass ? withKnown(pass.sharpness, known) : known;
  const spliced: TrackResult = {
    ...track,
    ...spliceFrames(track, indexes, pass && toFrames(pass)),
    imageScales: geometry.placements.map(({ scale }) => scale),
    geometry,
    sharpness,
    warnings: [
      ...track.videoWarnings,
      ...pages.flatMap(({ flaw }, index) => flawWarnings(request.pageFiles[index]!, flaw)),
      ...geometryWarnings(request, { geometry, seen: track.seen, sharpness }),
      ...(pass ? similarityWarnings(request, pass) : []),
    ],
  };
  const readPage = (index: number) => pages[index]!.grey;
  return checkTrack({ file, video, readPage, earlier: { track, indexes } }, spliced);
}
