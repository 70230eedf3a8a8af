// The scrollbar says roughly how far a jump went, where the pictures have nothing in common.
import type { RgbImage } from '../calibration/find-viewport.ts';
import { extentOf, maxBy, mean, median, quantile, sum } from '../math/statistics.ts';

interface Reading {
  scrollY: number;
  thumbRow: number;
}

const MIN_THUMB = { rows: 14, contrast: 16, travelRows: 8 };
/** Of the viewport's width: 17 px on a small screen, and 24 px with display scaling on a larger one. */
const WIDTH_SHARE = 0.0125;
/** At the top of a page, the thumb lies under the arrow. */
const ARROW_ROWS = 28;
const MAX_MISFIT_ROWS = 1.5;
const MIN_FITTING_SHARE = 0.7;

/** The longest run of rows that stands out. Its middle is NaN if there is none. */
export function findThumb(greys: Uint8Array): { thumbRow: number; isThumbDown: boolean } {
  const track = median(greys);
  const runs: number[][] = [[]];
  greys.forEach((grey, row) => {
    if (Math.abs(grey - track) >= MIN_THUMB.contrast) runs.at(-1)!.push(row);
    else if (runs.at(-1)!.length > 0) runs.push([]);
  });
  const thumb = maxBy(runs, ({ length }) => length)!;
  if (thumb.length < MIN_THUMB.rows) return { thumbRow: NaN, isThumbDown: false };
  return { thumbRow: mean(thumb), isThumbDown: thumb[0]! > ARROW_ROWS };
}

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
    misfitOf: ({ scrollY, thumbRow }: Reading) =>
      Math.abs(midRow + (scrollY - midY) * slope - thumbRow),
    toOffset: (thumbRow: number) => midY + (thumbRow - midRow) / slope,
  };
}

/** From the thumb's row to the offset. It gives NaN unless the thumb moves along with these offsets. */
function fitScrollbar(stops: readonly Reading[]): (thumbRow: number) => number {
  // The thumb stands on whole rows, and an offset that many had would pass its rounding on.
  const all = [...Map.groupBy(stops, ({ scrollY }) => scrollY)].map(([scrollY, same]) => ({
    scrollY,
    thumbRow: median(same.map(({ thumbRow }) => thumbRow).filter(Number.isFinite)),
  }));
  let fitting = all.filter(({ thumbRow }) => Number.isFinite(thumbRow));
  while (fitting.length >= Math.max(2, all.length * MIN_FITTING_SHARE)) {
    const { misfitOf, toOffset } = fitLine(fitting);
    const worst = Math.max(...fitting.map(misfitOf));
    const [first, last] = extentOf(fitting.map(({ thumbRow }) => thumbRow));
    if (last - first < MIN_THUMB.travelRows) break;
    if (worst <= MAX_MISFIT_ROWS) return toOffset;
    fitting = fitting.filter((each) => misfitOf(each) < worst * 0.8);
  }
  return () => NaN;
}

/** Where the second piece's offset 0 lies on the first. NaN where the scrollbar does not tell. */
export function offsetByScrollbar(first: readonly Reading[], second: readonly Reading[]): number {
  const toOffset = fitScrollbar(first);
  return Math.round(
    meanOfMiddle(second.map(({ thumbRow, scrollY }) => toOffset(thumbRow) - scrollY)),
  );
}

export function hasScrollbar(stops: readonly Reading[]): boolean {
  const rows = stops.map(({ thumbRow }) => thumbRow).filter(Number.isFinite);
  const [first, last] = extentOf(rows);
  return rows.length >= stops.length / 2 && last - first >= MIN_THUMB.travelRows;
}

/** Stitching leaves bits of the thumb all down the page. The page's last column takes their place. */
export function paintOverScrollbar({ width, height, pixels }: RgbImage): void {
  const left = width - Math.round(width * WIDTH_SHARE);
  for (let row = 0; row < height; row++) {
    for (let at = (row * width + left) * 3; at < (row + 1) * width * 3; at++)
      pixels[at] = pixels[at - 3]!;
  }
}
