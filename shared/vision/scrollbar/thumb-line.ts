// Fits a least-squares line from scroll offset to scrollbar thumb position, and removes outliers
// one round at a time.
import { extentOf, mean, sum } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { Thumb } from './thumb.ts';

const { mostShare } = TUNING.shares;
const { minTravelRows, maxResidualRows } = TUNING.scrollbar;

export type ThumbAtOffset = Pick<Thumb, 'thumbRow'> & { scrollY: number };

function fitLine(readings: ThumbAtOffset[]) {
  const midY = mean(readings.map(({ scrollY }) => scrollY));
  const midRow = mean(readings.map(({ thumbRow }) => thumbRow));
  const slope =
    sum(readings.map(({ scrollY, thumbRow }) => (scrollY - midY) * (thumbRow - midRow))) /
    sum(readings.map(({ scrollY }) => (scrollY - midY) ** 2));
  return {
    slope,
    /** The range of thumb rows that the line was fitted to. */
    rows: extentOf(readings.map(({ thumbRow }) => thumbRow)),
    residualOf: ({ scrollY, thumbRow }: ThumbAtOffset) =>
      Math.abs(midRow + (scrollY - midY) * slope - thumbRow),
    toOffset: (thumbRow: number) => midY + (thumbRow - midRow) / slope,
  };
}

export type ThumbLine = ReturnType<typeof fitLine>;

export function withThumb<Each extends ThumbAtOffset>(readings: readonly Each[]): Each[] {
  return readings.filter(({ thumbRow }) => Number.isFinite(thumbRow));
}

/**
 * Keeps the median for each offset. Thumb rows are rounded, so a frequent offset would bias the
 * fit.
 */
export function oneForEachOffset<Each extends ThumbAtOffset>(stops: readonly Each[]): Each[] {
  return [...Map.groupBy(stops, ({ scrollY }) => scrollY).values()].map((same) => {
    const known = withThumb(same);
    return known.sort((a, b) => a.thumbRow - b.thumbRow)[known.length >> 1] ?? same[0]!;
  });
}

/** Undefined unless the thumb moves linearly with these offsets. */
export function fitThumbLine(stops: readonly ThumbAtOffset[]): ThumbLine | undefined {
  const all = oneForEachOffset(stops);
  let fitting = withThumb(all);
  while (fitting.length >= Math.max(2, all.length * mostShare)) {
    const line = fitLine(fitting);
    const worst = Math.max(...fitting.map(line.residualOf));
    const [first, last] = line.rows;
    if (last - first < minTravelRows) break;
    if (worst <= maxResidualRows) return line;
    fitting = fitting.filter((each) => line.residualOf(each) < worst * 0.8);
  }
  return undefined;
}
