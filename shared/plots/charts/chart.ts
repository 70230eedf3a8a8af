import { extentOf, quantile, standardDeviation, sum } from '../../common/math/statistics.ts';
import { categoryColour } from '../on-page/colours.ts';

export type AxisRange = [from: number, to: number];

/** A gap is left where y is missing. */
export interface Line {
  name?: string;
  colour?: string;
  x: number[];
  y: number[];
  /** Half the height of a band around the line. */
  error?: number[];
}

/** A chart as data. Ranges that are left out fit what is drawn. */
export interface Chart {
  title: string;
  /** The participants, and what the bands mean. */
  subtitle?: string;
  xLabel: string;
  yLabel: string;
  xRange?: AxisRange;
  yRange?: AxisRange;
  /** True where y counts down from the top, as on a screen. */
  isYDown?: boolean;
  /** True where y has no fractions. */
  isYCount?: boolean;
  isXWhole?: boolean;
  lines?: Line[];
  boxes?: { x: AxisRange; y: AxisRange; opacity: number }[];
  marks?: { x: number; label?: string }[];
  spans?: AxisRange[];
}

const DENSITY_POINTS = 120;

/** A Gaussian kernel density estimate with Silverman's bandwidth, scaled to the bars. */
function densityLine(values: number[], binWidth: number, [from, to]: AxisRange): Line[] {
  const sd = standardDeviation(values);
  const bandwidth =
    0.9 *
    (Math.min(sd, (quantile(values, 0.75) - quantile(values, 0.25)) / 1.34) || sd) *
    values.length ** -0.2;
  if (!(bandwidth > 0)) return [];
  const width = Math.max(bandwidth, binWidth / 2);
  const x = Array.from(
    { length: DENSITY_POINTS + 1 },
    (_, step) => from + ((to - from) * step) / DENSITY_POINTS,
  );
  const heightAt = (at: number) =>
    sum(values.map((value) => Math.exp(-0.5 * ((at - value) / width) ** 2)));
  return [
    {
      x,
      y: x.map((at) => (heightAt(at) * binWidth) / (width * Math.sqrt(2 * Math.PI))),
      colour: categoryColour(1),
    },
  ];
}

export function histogram(
  values: Iterable<number>,
  binWidth: number,
  { withDensity = false } = {},
): Pick<Chart, 'boxes' | 'lines' | 'xRange' | 'yRange' | 'isYCount'> {
  const counts = new Map<number, number>();
  for (const value of values) {
    const bin = Math.floor(value / binWidth);
    if (Number.isFinite(bin)) counts.set(bin, (counts.get(bin) ?? 0) + 1);
  }
  const [first, last] = extentOf(counts.keys());
  const xRange: AxisRange = [(first - 2) * binWidth, (last + 3) * binWidth];
  return {
    xRange,
    isYCount: true,
    yRange: [0, extentOf(counts.values())[1] * 1.25],
    boxes: [...counts].map(([bin, count]) => ({
      x: [bin * binWidth, (bin + 1) * binWidth],
      y: [0, count],
      opacity: 0.6,
    })),
    lines: withDensity ? densityLine([...values], binWidth, xRange) : [],
  };
}

/** Min-max downsampling to about `count` points, which keeps the peaks and dips of a long trace. */
export function thinned(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  count: number,
  toX = (value: number) => value,
): Pick<Line, 'x' | 'y'> {
  const line = { x: [] as number[], y: [] as number[] };
  const size = Math.ceil((2 * x.length) / count);
  for (let from = 0; from < x.length; from += size) {
    let [low, high] = [from, from];
    for (let at = from; at < Math.min(x.length, from + size); at++) {
      if (y[at]! < y[low]! || Number.isNaN(y[low])) low = at;
      if (y[at]! > y[high]! || Number.isNaN(y[high])) high = at;
    }
    for (const at of new Set([Math.min(low, high), Math.max(low, high)])) {
      line.x.push(toX(x[at]!));
      line.y.push(y[at]!);
    }
  }
  return line;
}
