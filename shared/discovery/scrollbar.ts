// The scrollbar says how far a jump went, where the pictures have nothing in common.
import type { RgbImage } from '../calibration/find-viewport.ts';
import { extentOf, mean, quantile, sum } from '../math/statistics.ts';
import { offsetsBySteps, type Reading } from './thumb-steps.ts';

const MIN_TRAVEL_ROWS = 8;
/** Of the viewport's width: 17 px on a small screen, and 24 px with display scaling on a larger one. */
const WIDTH_SHARE = 0.0125;
const MAX_MISFIT_ROWS = 1.5;
const MIN_FITTING_SHARE = 0.7;

function meanOfMiddle(values: number[]): number {
  const known = values.filter(Number.isFinite);
  const [low, high] = [quantile(known, 0.2), quantile(known, 0.8)];
  const middle = known.filter((value) => value >= low && value <= high);
  return mean(middle.length > 0 ? middle : known);
}

function fitLine(readings: Reading[]) {
  const midY = mean(readings.map(({ scrollY }) => scrollY));
  const midRow = mean(readings.map(({ thumbRow }) => thumbRow));
  const slope =
    sum(readings.map(({ scrollY, thumbRow }) => (scrollY - midY) * (thumbRow - midRow))) /
    sum(readings.map(({ scrollY }) => (scrollY - midY) ** 2));
  return {
    slope,
    misfitOf: ({ scrollY, thumbRow }: Reading) =>
      Math.abs(midRow + (scrollY - midY) * slope - thumbRow),
    toOffset: (thumbRow: number) => midY + (thumbRow - midRow) / slope,
  };
}

type Line = ReturnType<typeof fitLine>;

/** The thumb stands on whole rows, and an offset that many had would pass its rounding on. */
function oneForEachOffset(stops: readonly Reading[]): Reading[] {
  return [...Map.groupBy(stops, ({ scrollY }) => scrollY).values()].map((same) => {
    const known = withThumb(same);
    return known.sort((a, b) => a.thumbRow - b.thumbRow)[known.length >> 1] ?? same[0]!;
  });
}

function withThumb(readings: readonly Reading[]): Reading[] {
  return readings.filter(({ thumbRow }) => Number.isFinite(thumbRow));
}

/** Undefined unless the thumb moves along with these offsets. */
function fitScrollbar(stops: readonly Reading[]): Line | undefined {
  const all = oneForEachOffset(stops);
  let fitting = withThumb(all);
  while (fitting.length >= Math.max(2, all.length * MIN_FITTING_SHARE)) {
    const line = fitLine(fitting);
    const worst = Math.max(...fitting.map(line.misfitOf));
    const [first, last] = extentOf(fitting.map(({ thumbRow }) => thumbRow));
    if (last - first < MIN_TRAVEL_ROWS) break;
    if (worst <= MAX_MISFIT_ROWS) return line;
    fitting = fitting.filter((each) => line.misfitOf(each) < worst * 0.8);
  }
  return undefined;
}

function roughOffset(line: Line | undefined, stops: readonly Reading[]): number {
  if (!line) return NaN;
  return meanOfMiddle(stops.map(({ thumbRow, scrollY }) => line.toOffset(thumbRow) - scrollY));
}

/** About where the second piece's offset 0 lies on the first. NaN where the scrollbar does not tell. */
export function roughOffsetByScrollbar(
  first: readonly Reading[],
  second: readonly Reading[],
): number {
  return roughOffset(fitScrollbar(first), second);
}

/** The same for all pieces of a page, and as exactly as the readings allow. The first is at 0. */
export function offsetsByScrollbar(pieces: readonly (readonly Reading[])[]): number[] {
  const line = pieces.length > 1 ? fitScrollbar(pieces[0]!) : undefined;
  const offsets = pieces.map((stops, index) => (index === 0 ? 0 : roughOffset(line, stops)));
  const known = [...offsets.keys()].filter((index) => Number.isFinite(offsets[index]));
  const readings = known.map((index) => withThumb(oneForEachOffset(pieces[index]!)));
  const exact = line && offsetsBySteps(readings, line.slope);
  exact?.forEach((offset, at) => (offsets[known[at]!] = offset));
  return offsets.map(Math.round);
}

export function hasScrollbar(stops: readonly Reading[]): boolean {
  const rows = stops.map(({ thumbRow }) => thumbRow).filter(Number.isFinite);
  const [first, last] = extentOf(rows);
  return rows.length >= stops.length / 2 && last - first >= MIN_TRAVEL_ROWS;
}

/** Stitching would leave bits of the thumb all down the page. The page's last column takes its place. */
export function paintOverScrollbar({ width, height, pixels }: RgbImage): void {
  const left = width - Math.round(width * WIDTH_SHARE);
  for (let row = 0; row < height; row++) {
    for (let at = (row * width + left) * 3; at < (row + 1) * width * 3; at++)
      pixels[at] = pixels[at - 3]!;
  }
}
