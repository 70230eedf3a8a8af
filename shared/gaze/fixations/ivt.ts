import type { Fixation } from '../samples/gaze-data.ts';
import { fixationOver, type AngleBetween, type GazeSeries } from './series.ts';

export interface IvtParameters {
  /** 0 fills no gaps. */
  fillGapsUpToMs: number;
  velocityWindowMs: number;
  thresholdDegPerS: number;
  mergeWithinMs: number;
  mergeWithinDeg: number;
  minDurationMs: number;
}

/** The values that Tobii's I-VT filter usually runs with. */
export const IVT_DEFAULTS: IvtParameters = {
  fillGapsUpToMs: 0,
  velocityWindowMs: 20,
  thresholdDegPerS: 30,
  mergeWithinMs: 75,
  mergeWithinDeg: 0.5,
  minDurationMs: 60,
};

function fillGaps(timeMs: Float64Array, values: Float64Array, upToMs: number): Float64Array {
  const filled = values.slice();
  let last = -1;
  values.forEach((value, index) => {
    if (Number.isNaN(value)) return;
    const spanMs = timeMs[index]! - timeMs[last]!;
    for (let gap = last + 1; gap < index && spanMs <= upToMs; gap++) {
      const share = (timeMs[gap]! - timeMs[last]!) / spanMs;
      filled[gap] = values[last]! + (value - values[last]!) * share;
    }
    last = index;
  });
  return filled;
}

function medianOfThree(values: Float64Array): Float64Array {
  return values.map((value, index) => {
    const before = values[index - 1] ?? NaN;
    const after = values[index + 1] ?? NaN;
    if (Number.isNaN(before + after)) return value;
    return Math.max(Math.min(before, after), Math.min(Math.max(before, after), value));
  });
}

/** The window is a whole number of samples to each side, and at least one. */
function samplesToEachSide(windowMs: number, intervalMs: number): number {
  return Math.max(1, Math.round(windowMs / 2 / intervalMs));
}

/** The window that the sampling rate allows. */
export function usedWindowMs(windowMs: number, intervalMs: number): number {
  return 2 * samplesToEachSide(windowMs, intervalMs) * intervalMs;
}

function slowRuns(series: GazeSeries, angle: AngleBetween, parameters: IvtParameters) {
  const { timeMs, x, y, intervalMs } = series;
  const reach = samplesToEachSide(parameters.velocityWindowMs, intervalMs);
  const runs: [first: number, last: number][] = [];
  for (let index = reach; index < timeMs.length - reach; index++) {
    const from = index - reach;
    const to = index + reach;
    const spanMs = timeMs[to]! - timeMs[from]!;
    // A long span means that rows are missing. Any movement across it would look slow.
    if (Number.isNaN(x[index]! + y[index]!) || spanMs > reach * intervalMs * 4) continue;
    const degPerS = (angle(x[from]!, y[from]!, x[to]!, y[to]!) / spanMs) * 1000;
    if (!(degPerS < parameters.thresholdDegPerS)) continue;
    const run = runs.at(-1);
    if (run?.[1] === index - 1) run[1] = index;
    else runs.push([index, index]);
  }
  return runs;
}

/** Velocity-threshold identification (I-VT). */
export function detectByVelocity(
  raw: GazeSeries,
  angle: AngleBetween,
  parameters: IvtParameters,
): Fixation[] {
  const clean = (axis: Float64Array) =>
    medianOfThree(fillGaps(raw.timeMs, axis, parameters.fillGapsUpToMs));
  const series = { ...raw, x: clean(raw.x), y: clean(raw.y) };

  const merged: { fixation: Fixation; samples: number }[] = [];
  for (const [first, last] of slowRuns(series, angle, parameters)) {
    const fixation = fixationOver(series, first, last);
    const samples = last - first + 1;
    const previous = merged.at(-1);
    const isClose =
      previous &&
      fixation.startMs - previous.fixation.endMs < parameters.mergeWithinMs &&
      angle(previous.fixation.x, previous.fixation.y, fixation.x, fixation.y) <
        parameters.mergeWithinDeg;
    if (!isClose) {
      merged.push({ fixation, samples });
      continue;
    }
    previous.samples += samples;
    previous.fixation.x += ((fixation.x - previous.fixation.x) * samples) / previous.samples;
    previous.fixation.y += ((fixation.y - previous.fixation.y) * samples) / previous.samples;
    previous.fixation.endMs = fixation.endMs;
  }
  return merged
    .map(({ fixation }) => fixation)
    .filter(({ startMs, endMs }) => endMs - startMs >= parameters.minDurationMs);
}
