import { viewportOf, type Calibration } from '../../shared/screen-map/calibration/calibration.ts';
import type { VideoTrack } from '../../shared/screen-map/scroll/video-track.ts';
import { CHECK_EVERY_MS } from '../../shared/vision/check/settings.ts';
import { findDrawnIn } from '../../shared/vision/drawn-in/find-drawn-in.ts';
import { toFrames } from '../../shared/vision/tracking/layouts.ts';
import { probeVideo } from '../media/video/probe.ts';
import { SparseCopy } from '../media/video/sparse-copy.ts';
import type { Progress } from '../system/files/read-file.ts';
import { checkTrack, comparedArea } from './check-track.ts';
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
  const passRequest: PassRequest = {
    file,
    video,
    pages,
    calibration,
    isScreenStated,
    progress,
  };
  using copy = new SparseCopy({ file, video }, CHECK_EVERY_MS);
  // The first pass that reads the whole video also writes the frames for the check.
  async function runWholePass(known: Calibration, geometry: VideoGeometry): Promise<Pass> {
    const beside = await copy.beside(comparedArea(geometry), request.beside);
    return runImprovedPass({ ...passRequest, calibration: known, beside }, geometry);
  }

  const found = await findScreenByPages(request, video, pages);
  const guess = guessGeometry(found.picture, pages, calibration, request.screen);
  const first = await checkGuess(passRequest, guess);
  let pass = await (calibration
    ? runWholePass(calibration, first)
    : runImprovedPass(passRequest, first));
  const used = calibration ?? pass.seen ?? null;
  if (!calibration && used)
    pass = await runWholePass(used, { ...pass.geometry, area: viewportOf(used) });

  const { geometry, seen, sharpness, blobs } = pass;
  const videoWarnings = [...video.warnings, ...screenNotes(found, video)];
  const frames = toFrames(pass);
  const track: TrackResult = {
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
  // Awaited here, so that the copy stays open.
  return await checkTrack({ file, video, copy, readPage: (index) => pages[index]!.grey }, track);
}
