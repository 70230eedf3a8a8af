import { UserError } from '../../common/errors.ts';
import { lastAtOrBefore } from '../../common/math/search.ts';
import { median, roundHalfToEven } from '../../common/math/statistics.ts';

export const STEP_MS = 25;
const GAP_INTERVALS = 3;

/** Times from the point of disambiguation, which counts from the first sample if they are rezeroed. */
export function normaliseTimes(
  timesMs: readonly number[],
  disambiguationMs: number,
  rezero: boolean,
): number[] {
  return timesMs.map((timeMs) => timeMs - (rezero ? timesMs[0]! : 0) - disambiguationMs);
}

/** For each point of the 40 Hz grid, the sample that it copies, or null within a gap. */
export function resampleAt40Hz(
  timesMs: readonly number[],
): { timeMs: number; sample: number | null }[] {
  const intervals = timesMs.slice(1).map((timeMs, index) => timeMs - timesMs[index]!);
  if (intervals.some((interval) => !(interval > 0)))
    throw new UserError('Times must increase from sample to sample. Remove the repeated rows.');
  const longestMs = GAP_INTERVALS * median(intervals);
  const lastMs = roundHalfToEven(timesMs.at(-1)!);
  const grid = [];
  for (
    let timeMs = Math.floor(roundHalfToEven(timesMs[0]!) / STEP_MS) * STEP_MS + 0;
    timeMs <= lastMs;
    timeMs += STEP_MS
  ) {
    const latest = lastAtOrBefore(timesMs, timeMs);
    grid.push({ timeMs, sample: intervals[latest]! > longestMs ? null : Math.max(0, latest) });
  }
  return grid;
}
