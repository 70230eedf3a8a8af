import { viewportOf } from '../../shared/screen-map/calibration/calibration.ts';
import type { VideoTrack } from '../../shared/screen-map/scroll/video-track.ts';
import { findDrawnIn } from '../../shared/vision/drawn-in/find-drawn-in.ts';
import { toFrames } from '../../shared/vision/tracking/layouts.ts';
import { probeVideo } from '../media/video/probe.ts';
import type { Progress } from '../system/files/read-file.ts';
import { checkGuess, guessGeometry, improveGeometry } from './find-geometry.ts';
import { flawWarnings } from './read-flaw.ts';
import { readNarrowPage } from './read-narrow-page.ts';
import { findScreenByPages } from './screen-by-pages.ts';
import { screenNotes } from './screen-notes.ts';
import type { TrackRequest } from './track-request.ts';
import { geometryWarnings, similarityWarnings } from './track-warnings.ts';
import { runPass, type VideoGeometry, type Pass, type PassRequest } from './tracking-pass.ts';

/** The track, and the geometry under which it was found. */
export interface TrackResult extends VideoTrack, Pick<Pass, 'geometry' | 'seen' | 'sharpness'> {
  isScreenSure: boolean;
  /** Those of its warnings that do not depend on the pages. */
  videoWarnings: string[];
}

export function withKnown(sharpness: number[], known: number[]): number[] {
  return sharpness.map((own, page) => (known[page]! >= 0 ? known[page]! : own));
}

/** `sharpness` is the match quality of each page, where it is already known. */
export async function runImprovedPass(
  request: PassRequest,
  geometry: VideoGeometry,
  sharpness: number[] = [],
): Promise<Pass> {
  const pass = await runPass(request, geometry);
  const improved = await improveGeometry(request, pass, withKnown(pass.sharpness, sharpness));
  return improved ? runPass({ ...request, beside: undefined }, improved) : pass;
}

/** Finds, for every frame of a video, which page it shows and how far that is scrolled. */
export async function trackVideo(
  request: TrackRequest,
  progress: Progress = () => {},
): Promise<TrackResult> {
  const { videoFile: file, calibration } = request;
  const [video, ...pages] = await Promise.all([
    probeVideo(file),
    ...request.pageFiles.map((page) => readNarrowPage(page, Infinity)),
  ]);
  const isScreenStated = request.screen !== undefined;
  const { beside } = request;
  const passRequest: PassRequest = {
    file,
    video,
    pages,
    calibration,
    isScreenStated,
    beside,
    progress,
  };

  const found = await findScreenByPages(request, video, pages);
  const guess = guessGeometry(found.picture, pages, calibration, request.screen);
  let pass = await runImprovedPass(passRequest, await checkGuess(passRequest, guess));
  const used = calibration ?? pass.seen ?? null;
  if (!calibration && used) {
    const within = { ...pass.geometry, area: viewportOf(used) };
    pass = await runImprovedPass({ ...passRequest, calibration: used }, within);
  }

  const { geometry, seen, sharpness, blobs } = pass;
  const videoWarnings = [...video.warnings, ...screenNotes(found, video)];
  const frames = toFrames(pass);
  return {
    ...frames,
    drawnIn: findDrawnIn({ log: pass.screenLog, viewport: pass.area }, frames),
    blobs,
    seen,
    sharpness,
    videoWarnings,
    calibration: used,
    imageScales: pass.geometry.placements.map(({ scale }) => scale),
    geometry,
    isScreenSure: found.isSure,
    warnings: [
      ...videoWarnings,
      ...pages.flatMap(({ flaw }, index) => flawWarnings(request.pageFiles[index]!, flaw)),
      ...geometryWarnings(request, pass),
      ...similarityWarnings(request, pass),
    ],
  };
}
