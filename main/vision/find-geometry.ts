import { rectWidth, sizeOf, type PixelRect, type Size } from '../../shared/common/math/geometry.ts';
import { spread } from '../../shared/common/math/statistics.ts';
import {
  screenOf,
  viewportOf,
  type Calibration,
} from '../../shared/screen-map/calibration/calibration.ts';
import { guessImageScale, isUsualScreenWidth } from '../../shared/screen-map/calibration/scales.ts';
import { TUNING } from '../../shared/screen-map/tuning.ts';
import type { GreyImage } from '../../shared/vision/pixels/strips.ts';
import type { ScreenLayout } from '../../shared/vision/screen/screen-layout.ts';
import { usualScreenNear } from '../../shared/vision/screen/shapes.ts';
import { findPlacement } from '../../shared/vision/tracking/find-placement.ts';
import type { NarrowPage, ImagePlacement } from '../../shared/vision/tracking/placement.ts';
import { readFrames } from '../media/video/read-frames.ts';
import type { VideoGeometry, Pass, PassRequest } from './tracking-pass.ts';

const { scrollbarShare } = TUNING.placing;

const FULL_HD_WIDTH = 1920;
const WIDEST_ASSUMED = 2561;
const SHARP_ENOUGH = 0.6;
export const STILL_COLUMNS = 480;
const MAX_STILLS = 8;
const MIN_STILL_MS = 250;
const LONG_VIDEO_MS = 60_000;

/** In a maximised window, the browser's bars and the task bar are outside this area. */
export function middleOf(screen: Size, left = 0, right = screen.width - 1): PixelRect {
  return [left, Math.round(screen.height * 0.14), right, Math.round(screen.height * 0.92)];
}

/**
 * Guesses the screen size. If the video is small and the page image is larger, the video was scaled
 * down. If the video has an unusual size, it was scaled to fit between bars. Otherwise the image
 * was scaled.
 */
function screenFromScale(video: Size, imagePxPerVideoPx: number): Size {
  const width = video.width * imagePxPerVideoPx;
  const usual = usualScreenNear({ width, height: video.height * imagePxPerVideoPx });
  if (usual && !usualScreenNear(video) && width <= WIDEST_ASSUMED) return usual;
  const wasScaledDown =
    imagePxPerVideoPx > 1 &&
    video.width < FULL_HD_WIDTH &&
    (isUsualScreenWidth(width) || width < FULL_HD_WIDTH) &&
    width <= WIDEST_ASSUMED;
  const zoom = wasScaledDown ? imagePxPerVideoPx : 1;
  return { width: Math.round(video.width * zoom), height: Math.round(video.height * zoom) };
}

/** A guess from the sizes alone: each page image fills the viewport of a maximised browser. */
export function guessGeometry(
  picture: PixelRect,
  pages: NarrowPage[],
  calibration: Calibration | undefined,
  statedScreen: Size | undefined,
): VideoGeometry {
  const video = sizeOf(picture);
  const screen = calibration
    ? screenOf(calibration)
    : (statedScreen ?? screenFromScale(video, guessImageScale(pages[0]!.imageWidth, video.width)));
  const area = calibration ? viewportOf(calibration) : middleOf(screen);
  const placements = pages.map(({ imageWidth }) => ({
    scale: guessImageScale(imageWidth, rectWidth(area)),
    left: area[0],
  }));
  return { screen, picture, area, placements };
}

/** The times of still frames that show this page, or else no page. */
function stillTimesMs({ observations, verdicts, timeMs }: Pass, page: number): number[] {
  const stills = observations.map(({ frame, content }, index) => {
    const nextMs = timeMs[observations[index + 1]?.frame ?? timeMs.length - 1]!;
    return {
      timeMs: timeMs[frame]!,
      lengthMs: nextMs - timeMs[frame]!,
      content,
      page: verdicts[index]!.page,
    };
  });
  const shown = stills.filter((still) => still.page === page);
  const usable =
    shown.length > 0 ? shown : stills.filter((still) => still.page < 0 && still.content > 30);
  const resting = usable.filter(({ lengthMs }) => lengthMs >= MIN_STILL_MS);
  // With a gaze dot or an advert, the picture may never be still.
  const chosen = spread(resting.length >= 3 ? resting : usable, shown.length > 0 ? 3 : MAX_STILLS);
  return chosen.map((still) => still.timeMs);
}

async function readStill(
  request: PassRequest,
  layout: ScreenLayout,
  atMs: number,
): Promise<GreyImage> {
  const size = { width: STILL_COLUMNS, height: layout.screen.height };
  const pixels = new Uint8Array(size.width * size.height);
  await readFrames({
    file: request.file,
    video: request.video,
    crop: layout.picture,
    size,
    atMs,
    onFrame: (frame) => pixels.set(frame),
  });
  return { ...size, pixels };
}

/** Without a calibration, the first page that is found gives the window's position. */
function aroundWindow(request: PassRequest, geometry: VideoGeometry, page: number): VideoGeometry {
  const { scale } = geometry.placements[page]!;
  const video = sizeOf(geometry.picture);
  const screen = request.isScreenStated
    ? geometry.screen
    : screenFromScale(video, (scale * geometry.screen.width) / video.width);
  const zoom = screen.width / geometry.screen.width;
  const placements = geometry.placements.map((each) => ({
    scale: Math.abs(each.scale / zoom - 1) < 0.001 ? 1 : each.scale / zoom,
    left: Math.round(each.left * zoom),
  }));

  const found = placements[page]!;
  const slack = screen.width * scrollbarShare;
  const right = Math.round(found.left + request.pages[page]!.imageWidth / found.scale) - 1;
  const area = middleOf(
    screen,
    found.left < slack / 4 ? 0 : found.left,
    right > screen.width - slack ? screen.width - 1 : right,
  );
  return { screen, picture: geometry.picture, area, placements };
}

/**
 * The last scale is for an image at the video's scale, in case the screen was guessed too large.
 */
export function sidewaysScalesFor(pictureWidth: number, screen: Size): number[] {
  return [1, 2, pictureWidth / screen.width];
}

/** A geometry, which pages match under it, and at which times to search for the others. */
interface Trial {
  geometry: VideoGeometry;
  fits: boolean[];
  stillTimesMs(page: number): number[];
}

async function placePages(request: PassRequest, trial: Trial): Promise<VideoGeometry | undefined> {
  const { geometry, fits } = trial;
  const mayBeWindowed = !request.calibration && !fits.includes(true);
  const stills = new Map<number, GreyImage>();
  // One by one, because each ffmpeg process needs much memory.
  async function stillsAt(timesMs: number[]): Promise<GreyImage[]> {
    for (const atMs of timesMs) {
      if (!stills.has(atMs)) stills.set(atMs, await readStill(request, geometry, atMs));
    }
    return timesMs.map((atMs) => stills.get(atMs)!);
  }
  const placements: ImagePlacement[] = [...geometry.placements];
  let firstFound: number | undefined;
  for (const [index, page] of request.pages.entries()) {
    // Images of equal width have the same placement. If one matches, the other was just not
    // visited.
    const hasMatchOfSameWidth = request.pages.some(
      ({ imageWidth }, other) => imageWidth === page.imageWidth && fits[other],
    );
    if (hasMatchOfSameWidth) continue;
    const found = findPlacement({
      page,
      frames: await stillsAt(trial.stillTimesMs(index)),
      area: geometry.area,
      screenWidth: geometry.screen.width,
      guess: placements[index]!,
      mayBeWindowed,
      sidewaysScales: sidewaysScalesFor(rectWidth(geometry.picture), geometry.screen),
    });
    if (!found || found === placements[index]) continue;
    placements[index] = found;
    firstFound ??= index;
  }
  if (firstFound === undefined) return undefined;
  const improved = { ...geometry, placements };
  return mayBeWindowed ? aroundWindow(request, improved, firstFound) : improved;
}

/** Searches again for pages that a pass missed or matched poorly. Undefined if nothing improves. */
export function improveGeometry(
  request: PassRequest,
  pass: Pass,
  sharpness = pass.sharpness,
): Promise<VideoGeometry | undefined> {
  return placePages(request, {
    geometry: pass.geometry,
    fits: sharpness.map((value) => value >= SHARP_ENOUGH),
    stillTimesMs: (page) => stillTimesMs(pass, page),
  });
}

/**
 * An image that seems scaled may be a wide page or a window. Stills show this faster than a full
 * pass.
 */
export async function checkGuess(
  request: PassRequest,
  guess: VideoGeometry,
): Promise<VideoGeometry> {
  const { frameTimesMs, durationMs } = request.video;
  if (durationMs < LONG_VIDEO_MS) return guess;
  const found = await placePages(request, {
    geometry: guess,
    fits: guess.placements.map(({ scale }) => scale === 1),
    stillTimesMs: () => spread([...frameTimesMs], MAX_STILLS).slice(1, -1),
  });
  const isOtherScale = ({ scale }: ImagePlacement, page: number) =>
    Math.abs(scale / guess.placements[page]!.scale - 1) > scrollbarShare;
  return found?.placements.some(isOtherScale) ? found : guess;
}
