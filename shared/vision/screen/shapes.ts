import { sizeOf, type PixelRect, type Size } from '../../common/math/geometry.ts';
import { TUNING } from '../../screen-map/tuning.ts';

const { roundingPx, blackBottomShare } = TUNING.screen;

const MONITORS: Size[] = [
  [1920, 1080],
  [1920, 1200],
  [2560, 1440],
  [2560, 1600],
  [3840, 2160],
  [1366, 768],
  [1280, 720],
  [1280, 800],
  [1280, 1024],
  [1024, 768],
  [1440, 900],
  [1536, 864],
  [1600, 900],
  [1600, 1200],
  [1680, 1050],
  [2880, 1800],
  [2256, 1504],
  [2560, 1080],
  [3440, 1440],
].map(([width, height]) => ({ width: width!, height: height! }));

/** Monitors in landscape and in portrait orientation. */
export const USUAL_SCREENS: Size[] = [
  ...MONITORS,
  ...MONITORS.map(({ width, height }) => ({ width: height, height: width })),
];

/** Whether a picture is this screen at some scale. */
export function hasShapeOf(picture: Size, screen: Size): boolean {
  const zoom = Math.max(picture.width, picture.height) / Math.max(screen.width, screen.height);
  return hasSizeOf(picture, { width: screen.width * zoom, height: screen.height * zoom });
}

export function hasSizeOf(picture: Size, screen: Size, withinPx = roundingPx): boolean {
  return (
    Math.abs(picture.width - screen.width) <= withinPx &&
    Math.abs(picture.height - screen.height) <= withinPx
  );
}

/** Whether a picture's aspect ratio alone suggests one whole screen. */
export function isOneScreen(picture: Size, screen: Size | undefined): boolean {
  return (screen ? [screen] : MONITORS).some((each) => hasShapeOf(picture, each));
}

/** The usual screen size that is close to a size measured in a scaled video. */
export function usualScreenNear(size: Size): Size | undefined {
  return USUAL_SCREENS.find((screen) => hasSizeOf(size, screen, 2 * roundingPx));
}

function screensFor(screen: Size | undefined): Size[] {
  return screen ? [screen] : USUAL_SCREENS;
}

/** Whether a picture has the screen's aspect ratio, or a usual one if the screen is not known. */
export function isShaped(picture: PixelRect, screen?: Size): boolean {
  return screensFor(screen).some((each) => hasShapeOf(sizeOf(picture), each));
}

/** The same test for the exact size. */
export function isFullSize(picture: PixelRect, screen?: Size): boolean {
  return screensFor(screen).some((each) => hasSizeOf(sizeOf(picture), each, 0));
}

/** Extends the non-black part of a screen downwards to the screen's aspect ratio, if possible. */
export function withBlackBottom(
  lit: PixelRect,
  within: PixelRect,
  screen?: Size,
): PixelRect | undefined {
  if (isFullSize(lit, screen)) return lit;
  const { width, height } = sizeOf(lit);
  const room = within[3] + 1 - lit[1];
  const fitting = screensFor(screen)
    .map((each) => Math.round((width * each.height) / each.width))
    .filter((rows) => rows >= height - roundingPx && rows * (1 - blackBottomShare) <= height)
    .filter((rows) => rows <= room + roundingPx)
    .sort((a, b) => a - b)
    .map((rows): PixelRect => [lit[0], lit[1], lit[2], lit[1] + Math.min(rows, room) - 1]);
  const fullSize = fitting.find((picture) => isFullSize(picture, screen));
  return fullSize ?? (isShaped(lit, screen) ? lit : fitting[0]);
}
