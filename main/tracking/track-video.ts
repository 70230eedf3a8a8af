import { viewportOf, type Calibration } from '../../shared/calibration/calibration.ts';
import type { Size } from '../../shared/math/geometry.ts';
import { roundTo } from '../../shared/math/statistics.ts';
import { framePeriodMs, type VideoTrack } from '../../shared/tracking/video-track.ts';
import type { Progress } from '../files/read-file.ts';
import { probeVideo } from '../video/probe.ts';
import { guessGeometry, improveGeometry } from './find-geometry.ts';
import { readNarrowPage } from './read-narrow-page.ts';
import { geometryWarnings, likenessWarnings } from './track-warnings.ts';
import { runPass, type Geometry, type Pass, type PassRequest } from './tracking-pass.ts';

export interface TrackRequest {
  videoFile: string;
  pageFiles: string[];
  calibration?: Calibration;
  /** The screen's size, where a gaze file states it and there is no calibration. */
  screen?: Size;
}

/** The track, and the geometry under which it was found. */
export type TrackResult = VideoTrack & { geometry: Geometry };

const PAGE_COLUMNS = 320;
const NOISY_BELOW = 0.4;

function toFrames({ timeMs, observations, verdicts }: Pass, top: number) {
  const page = new Int16Array(timeMs.length);
  const scrollY = new Float64Array(timeMs.length);
  const confidence = new Float64Array(timeMs.length);
  verdicts.forEach((verdict, index) => {
    const frames = [observations[index]!.frame, observations[index + 1]?.frame] as const;
    page.fill(verdict.page, ...frames);
    // A scaled video can put the top of the page a pixel too high.
    scrollY.fill(verdict.shift + top === -1 ? 0 : verdict.shift + top, ...frames);
    confidence.fill(roundTo(verdict.confidence, 2), ...frames);
  });
  return {
    timeMs,
    endMs: timeMs.at(-1)! + framePeriodMs(timeMs),
    page,
    scrollX: scrollY.map((y) => (Number.isNaN(y) ? NaN : 0)),
    scrollY,
    confidence,
    layout: new Uint32Array(timeMs.length),
    layouts: [[]],
    sightings: [],
  };
}

/** A window that is not maximised leaves out much of the rows that were compared. */
function windowedGeometry({ geometry, seen }: Pass): Geometry | undefined {
  const [, top, , bottom] = geometry.area;
  if (!seen || Math.max(seen.top_left_y - top, bottom - seen.bottom_right_y) < 32) return undefined;
  return { ...geometry, area: viewportOf(seen) };
}

/** Finds, for every frame of a video, which page it shows and how far that is scrolled. */
export async function trackVideo(
  request: TrackRequest,
  progress: Progress = () => {},
): Promise<TrackResult> {
  const { videoFile: file, calibration } = request;
  const [video, ...pages] = await Promise.all([
    probeVideo(file),
    ...request.pageFiles.map((page) => readNarrowPage(page, PAGE_COLUMNS)),
  ]);
  const passRequest: PassRequest = { file, video, pages, calibration, progress };

  let pass = await runPass(passRequest, guessGeometry(video, pages, calibration, request.screen));
  const improved = await improveGeometry(passRequest, pass, request.screen !== undefined);
  if (improved) pass = await runPass(passRequest, improved);
  const windowed = calibration ? undefined : windowedGeometry(pass);
  if (windowed) pass = await runPass(passRequest, windowed);

  const isNoisy =
    pass.sharpness.some((value) => value >= 0) &&
    !pass.sharpness.some((value) => value >= NOISY_BELOW);
  if (isNoisy) pass = await runPass(passRequest, pass.geometry, true);

  const used = calibration ?? pass.seen ?? null;
  return {
    ...toFrames(pass, used?.top_left_y ?? 0),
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
