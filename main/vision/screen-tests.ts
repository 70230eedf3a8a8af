import { rectWidth, type PixelRect, type Size } from '../../shared/common/math/geometry.ts';
import { mean, sum } from '../../shared/common/math/statistics.ts';
import type { Calibration } from '../../shared/screen-map/calibration/calibration.ts';
import { resample, type GreyImage } from '../../shared/vision/pixels/strips.ts';
import { findPlacement } from '../../shared/vision/tracking/find-placement.ts';
import { PlacementSearch, type NarrowPage } from '../../shared/vision/tracking/placement.ts';
import { guessGeometry, sidewaysScalesFor, STILL_COLUMNS } from './find-geometry.ts';
import type { ScreenTest, ScreenTests } from './find-screen.ts';

/** Any text scores a little against any page. */
const MIN_SCORE = 0.4;
const MIN_CHANGE = 16;
const COARSE = { width: 64, height: 256 };

function cutOut(
  stills: GreyImage[],
  [left, top, right, bottom]: PixelRect,
  size: Size,
): GreyImage[] {
  const window = { left, top, right: right + 1, bottom: bottom + 1 };
  return stills.map((still) => resample(still, window, size));
}

/** The screen is the part that shows a page: at the guessed placement, or else at any placement. */
export function pageTests(
  pages: NarrowPage[],
  calibration: Calibration | undefined,
  statedScreen: Size | undefined,
): ScreenTests {
  const prepare = (stills: GreyImage[], picture: PixelRect) => {
    const geometry = guessGeometry(picture, pages, calibration, statedScreen);
    const size = { width: STILL_COLUMNS, height: geometry.screen.height };
    return { ...geometry, frames: cutOut(stills, picture, size) };
  };
  return {
    test(stills, picture) {
      const { screen, area, placements, frames } = prepare(stills, picture);
      const scores = pages.flatMap((page, index) => {
        const search = new PlacementSearch(page, area, screen.width);
        return frames.map((frame) => search.rate(frame, placements[index]!).score);
      });
      return sum(scores.filter((score) => score >= MIN_SCORE));
    },
    slowTest(stills, picture) {
      const { screen, area, placements, frames } = prepare(stills, picture);
      const request = {
        frames,
        area,
        screenWidth: screen.width,
        mayBeWindowed: !calibration,
        sidewaysScales: sidewaysScalesFor(rectWidth(picture), screen),
      };
      return Number(
        pages.some((page, index) => findPlacement({ ...request, page, guess: placements[index]! })),
      );
    },
  };
}

/** Without a page image, the screen is the part where the picture changes. */
export const motionTest: ScreenTest = (stills, picture) => {
  const frames = cutOut(stills, picture, COARSE).map(({ pixels }) => pixels);
  const shares = frames.slice(1).map((pixels, index) => {
    const changed = pixels.filter(
      (value, at) => Math.abs(value - frames[index]![at]!) >= MIN_CHANGE,
    );
    return changed.length / pixels.length;
  });
  // The fifth root keeps a monitor that changes only a quarter as much among the candidates.
  return (mean(shares) || 0) ** 0.2;
};
