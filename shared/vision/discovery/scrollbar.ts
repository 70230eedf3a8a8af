// Measures a jump from the scrollbar, when the frames before and after it do not overlap.
import { extentOf, mean, quantile } from '../../common/math/statistics.ts';
import type { RgbImage } from '../../screen-map/calibration/find-viewport.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import {
  fitThumbLine,
  oneForEachOffset,
  withThumb,
  type ThumbLine,
} from '../scrollbar/thumb-line.ts';
import { offsetsBySteps, type ThumbPosition } from './thumb-steps.ts';

const { minTravelRows } = TUNING.scrollbar;

/** Of the viewport's width: 17 px on a small screen, and 24 px with display scaling on a larger one. */
const WIDTH_SHARE = 0.0125;

function meanOfMiddle(values: number[]): number {
  const known = values.filter(Number.isFinite);
  const [low, high] = [quantile(known, 0.2), quantile(known, 0.8)];
  const middle = known.filter((value) => value >= low && value <= high);
  return mean(middle.length > 0 ? middle : known);
}

function roughOffset(line: ThumbLine | undefined, stops: readonly ThumbPosition[]): number {
  if (!line) return NaN;
  return meanOfMiddle(stops.map(({ thumbRow, scrollY }) => line.toOffset(thumbRow) - scrollY));
}

/**
 * The approximate position of the second fragment's offset 0 in the first. NaN if it is unknown.
 */
export function roughOffsetByScrollbar(
  first: readonly ThumbPosition[],
  second: readonly ThumbPosition[],
): number {
  return roughOffset(fitThumbLine(first), second);
}

/** The same for all fragments of a page, as exactly as possible. The first is at 0. */
export function offsetsByScrollbar(fragments: readonly (readonly ThumbPosition[])[]): number[] {
  const line = fragments.length > 1 ? fitThumbLine(fragments[0]!) : undefined;
  const offsets = fragments.map((stops, index) => (index === 0 ? 0 : roughOffset(line, stops)));
  const known = [...offsets.keys()].filter((index) => Number.isFinite(offsets[index]));
  const readings = known.map((index) => withThumb(oneForEachOffset(fragments[index]!)));
  const exact = line && offsetsBySteps(readings, line.slope);
  exact?.forEach((offset, at) => (offsets[known[at]!] = offset));
  return offsets.map(Math.round);
}

export function hasScrollbar(stops: readonly ThumbPosition[]): boolean {
  const rows = stops.map(({ thumbRow }) => thumbRow).filter(Number.isFinite);
  const [first, last] = extentOf(rows);
  return rows.length >= stops.length / 2 && last - first >= minTravelRows;
}

/**
 * Stitching would leave bits of the thumb all down the page, so the page's last column replaces it.
 */
export function paintOverScrollbar({ width, height, pixels }: RgbImage): void {
  const left = width - Math.round(width * WIDTH_SHARE);
  for (let row = 0; row < height; row++) {
    for (let at = (row * width + left) * 3; at < (row + 1) * width * 3; at++)
      pixels[at] = pixels[at - 3]!;
  }
}
