import type { Fixation } from '../samples/gaze-data.ts';
import { fixationOver, type AngleBetween, type GazeSeries } from './series.ts';

export interface IdtParameters {
  /** The width plus the height of the box around the samples. */
  maxDispersionDeg: number;
  minDurationMs: number;
  maxGapMs: number;
}

/** Wide enough for the noise of a webcam. */
export const IDT_DEFAULTS: IdtParameters = {
  maxDispersionDeg: 2,
  minDurationMs: 100,
  maxGapMs: 250,
};

/** The last sample up to which gaze stays within the dispersion. */
function reach(series: GazeSeries, first: number, angle: AngleBetween, limits: IdtParameters) {
  const { timeMs, x, y } = series;
  let [left, right, top, bottom] = [x[first]!, x[first]!, y[first]!, y[first]!];
  let last = first;
  for (let index = first + 1; timeMs[index]! - timeMs[last]! <= limits.maxGapMs; index++) {
    if (Number.isNaN(x[index]! + y[index]!)) continue;
    left = Math.min(left, x[index]!);
    right = Math.max(right, x[index]!);
    top = Math.min(top, y[index]!);
    bottom = Math.max(bottom, y[index]!);
    const dispersion = angle(left, top, right, top) + angle(left, top, left, bottom);
    if (dispersion > limits.maxDispersionDeg) break;
    last = index;
  }
  return last;
}

/** Dispersion-threshold identification (I-DT), for slow or uneven data. */
export function detectByDispersion(
  series: GazeSeries,
  angle: AngleBetween,
  parameters: IdtParameters,
): Fixation[] {
  const fixations: Fixation[] = [];
  for (let first = 0; first < series.timeMs.length; first++) {
    if (Number.isNaN(series.x[first]! + series.y[first]!)) continue;
    const last = reach(series, first, angle, parameters);
    if (series.timeMs[last]! - series.timeMs[first]! < parameters.minDurationMs) continue;
    fixations.push(fixationOver(series, first, last));
    first = last;
  }
  return fixations;
}
