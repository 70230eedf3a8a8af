import { viewportOf, type Calibration } from '../../shared/calibration/calibration.ts';
import type { Size } from '../../shared/math/geometry.ts';
import { toFrames } from '../../shared/tracking/layouts.ts';
import type { VideoTrack } from '../../shared/tracking/video-track.ts';
import type { Progress } from '../files/read-file.ts';
import { probeVideo } from '../video/probe.ts';
import { guessGeometry, improveGeometry } from './find-geometry.ts';
import { readNarrowPage } from './read-narrow-page.ts';
import { geometryWarnings, likenessWarnings } from './track-warnings.ts';
import { runPass, type Geometry, type PassRequest } from './tracking-pass.ts';

export interface TrackRequest {
  videoFile: string;
  pageFiles: string[];
  calibration?: Calibration;
  /** The screen's size, where a gaze file states it and there is no calibration. */
  screen?: Size;
}

/** The track, and the geometry under which it was found. */
export type TrackResult = VideoTrack & { geometry: Geometry };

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
  const passRequest: PassRequest = { file, video, pages, calibration, progress };

  let pass = await runPass(passRequest, guessGeometry(video, pages, calibration, request.screen));
  const improved = await improveGeometry(passRequest, pass, request.screen !== undefined);
  if (improved) pass = await runPass(passRequest, improved);
  const used = calibration ?? pass.seen ?? null;
  if (!calibration && used) {
    pass = await runPass(
      passRequest,
      { ...pass.geometry, area: viewportOf(used) },
      viewportOf(used),
    );
  }

  return {
    ...toFrames(pass),
    calibration: used,
    imageScales: pass.geometry.placements.map(({ scale }) => scale),
    geometry: pass.geometry,
    warnings: [
      ...video.warnings,
      ...geometryWarnings(request, pass, video),
      ...likenessWarnings(request, pass),
    ],
  };
}
