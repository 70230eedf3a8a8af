import { rectWidth, type PixelRect } from '../../common/math/geometry.ts';
import { maxBy } from '../../common/math/statistics.ts';
import { guessImageScale, isWiderThan } from '../../screen-map/calibration/scales.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { resample, type GreyImage } from '../pixels/strips.ts';
import {
  PlacementSearch,
  type PlacementMatch,
  type NarrowPage,
  type ImagePlacement,
} from './placement.ts';

const { minMatchShare, scrollbarShare } = TUNING.placing;

export interface PlacementRequest {
  page: NarrowPage;
  /** They cover the whole screen, with one row per screen row. */
  frames: GreyImage[];
  /** The part of the screen to compare. */
  area: PixelRect;
  screenWidth: number;
  guess: ImagePlacement;
  /** The browser's window can be anywhere on the screen. */
  mayBeWindowed: boolean;
  /** The scales at which an image that is too wide is tried as a page that scrolls sideways. */
  sidewaysScales: number[];
}

/**
 * Overlapping slices, so that any view is inside one. A very wide page would be compared too
 * coarsely.
 */
function slicesOf({ grey, imageWidth }: NarrowPage, viewWidth: number): NarrowPage[] {
  const sliceWidth = Math.min(imageWidth, 2 * viewWidth);
  const greyPerPx = grey.width / imageWidth;
  const size = { width: Math.round(sliceWidth * greyPerPx), height: grey.height };
  return Array.from({ length: Math.ceil(imageWidth / viewWidth) - 1 }, (_, index) => {
    const left = Math.min(index * viewWidth, imageWidth - sliceWidth) * greyPerPx;
    const window = { left, right: left + sliceWidth * greyPerPx, top: 0, bottom: grey.height };
    return { grey: resample(grey, window, size), imageWidth: sliceWidth };
  });
}

function findSideways(request: PlacementRequest): PlacementMatch[] {
  const { page, frames, area, screenWidth } = request;
  return [...new Set(request.sidewaysScales)]
    .filter((scale) => isWiderThan(page.imageWidth / scale, rectWidth(area)))
    .flatMap((scale) =>
      slicesOf(page, rectWidth(area) * scale).map((slice) => ({
        placement: { scale, left: area[0] },
        matchedShare: new PlacementSearch(slice, area, screenWidth).bestShareSideways(
          frames,
          scale,
        ),
      })),
    );
}

/**
 * The screen x of the image's left edge. `foundLeft` is ignored in two cases: for a wide page,
 * where it is only a scroll position, and where a scrollbar has pushed the content a little to the
 * left.
 */
function leftEdge(pageWidth: number, foundLeft: number, area: PixelRect): number {
  const width = rectWidth(area);
  const isPushed =
    guessImageScale(pageWidth, width) === 1 &&
    foundLeft < area[0] &&
    area[0] - foundLeft <= width * scrollbarShare;
  return isPushed || isWiderThan(pageWidth, width) ? area[0] : foundLeft;
}

/**
 * A page image's placement in the frames, or `guess` if none is better. Undefined if it is in no
 * frame.
 */
export function findPlacement(request: PlacementRequest): ImagePlacement | undefined {
  const { page, frames, area, guess } = request;
  if (frames.length === 0) return undefined;
  const search = new PlacementSearch(page, area, request.screenWidth);
  const still = search.find(frames, guess, request.mayBeWindowed);
  // Similar columns can match at a wrong scale, with the image extending past the left edge.
  const extendsPastLeft =
    still && area[0] - still.placement.left > rectWidth(area) * scrollbarShare;
  const isClear = still && still.matchedShare >= 1 / 2 && !extendsPastLeft;
  const matches = [...(still ? [still] : []), ...(isClear ? [] : findSideways(request))];
  const best = maxBy(matches, ({ matchedShare }) => matchedShare);
  if (!best || best.matchedShare < minMatchShare) return undefined;

  const { scale } = best.placement;
  const left = leftEdge(page.imageWidth / scale, best.placement.left, area);
  return scale === guess.scale && left === guess.left ? guess : { scale, left };
}
