// Each step takes a column and returns a new one. NaN is missing.
import { firstAtOrAfter, lastAtOrBefore } from '../../common/math/search.ts';
import { meanOfKnown, medianOfKnown, standardDeviation } from '../../common/math/statistics.ts';

/** The first row of each run that passes the test, and the row after its last. */
export function runsWhere(
  length: number,
  test: (row: number) => boolean,
): [first: number, end: number][] {
  const runs: [number, number][] = [];
  for (let row = 0; row < length; row++) {
    if (!test(row)) continue;
    const first = row;
    while (row < length && test(row)) row++;
    runs.push([first, row]);
  }
  return runs;
}

export function missingRuns(values: Float64Array): [first: number, end: number][] {
  return runsWhere(values.length, (row) => Number.isNaN(values[row]));
}

export function deblink(
  values: Float64Array,
  timeMs: Float64Array,
  beforeMs: number,
  afterMs: number,
): Float64Array {
  const result = values.slice();
  for (const [first, end] of missingRuns(values)) {
    result.fill(
      NaN,
      firstAtOrAfter(timeMs, timeMs[first]! - beforeMs),
      lastAtOrBefore(timeMs, timeMs[end - 1]! + afterMs) + 1,
    );
  }
  return result;
}

/** The steeper of the slopes to a sample's two neighbours, in units per second. */
function speedsOf(values: Float64Array, timeMs: Float64Array): Float64Array {
  const speeds = new Float64Array(values.length).fill(NaN);
  for (let row = 1; row < values.length; row++) {
    const slope =
      (Math.abs(values[row]! - values[row - 1]!) * 1000) / (timeMs[row]! - timeMs[row - 1]!);
    speeds[row] = slope;
    if (slope > speeds[row - 1]! || Number.isNaN(speeds[row - 1])) speeds[row - 1] = slope;
  }
  return speeds;
}

/**
 * Removes samples whose dilation speed reaches the median plus `n` median absolute deviations
 * (MAD), or a given threshold. Undefined if the MAD is 0.
 */
export function detransient(
  values: Float64Array,
  timeMs: Float64Array,
  n: number,
  given?: number,
): { values: Float64Array; threshold: number } | undefined {
  const speeds = speedsOf(values, timeMs);
  let threshold = given;
  if (threshold === undefined) {
    const typical = medianOfKnown(speeds);
    const deviation = medianOfKnown(speeds.map((speed) => Math.abs(speed - typical)));
    if (!(deviation > 0)) return undefined;
    threshold = typical + n * deviation;
  }
  return {
    values: values.map((value, row) => (speeds[row]! < threshold ? value : NaN)),
    threshold,
  };
}

/** Linear interpolation by row. Missing ends take the nearest value. Longer runs stay missing. */
export function interpolate(values: Float64Array, maxRunSamples = Infinity): Float64Array {
  const result = values.slice();
  for (const [first, end] of missingRuns(values)) {
    if (end - first > maxRunSamples) continue;
    const before = values[first - 1] ?? values[end] ?? NaN;
    const after = values[end] ?? before;
    for (let row = first; row < end; row++)
      result[row] = before + ((after - before) * (row - first + 1)) / (end - first + 1);
  }
  return result;
}

export function zScore(values: Float64Array): Float64Array {
  const [centre, spread] = [meanOfKnown(values), standardDeviation(values)];
  return values.map((value) => (value - centre) / spread);
}
