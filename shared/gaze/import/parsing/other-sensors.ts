import { median } from '../../../common/math/statistics.ts';
import { hasPoint, type GazeData, type Points } from '../../samples/gaze-data.ts';

const PROBED_STEPS = 5000;
/** No sample fits between two that are at most this many intervals apart. */
const ADJACENT_INTERVALS = 1.25;
const MIN_EVIDENCE = { steps: 5, share: 0.05 };

/** The usual time from one valid sample to the next, if rows without gaze often lie within it. */
function crowdedIntervalMs({ timeMs, isSample }: GazeData, gaze: Points): number | undefined {
  const [stepsMs, crowdedMs]: [number[], number[]] = [[], []];
  let [previousMs, isCrowded] = [NaN, false];
  for (let row = 0; row < timeMs.length && stepsMs.length < PROBED_STEPS; row++) {
    if (!isSample[row]) continue;
    if (!hasPoint(gaze, row)) {
      isCrowded = true;
      continue;
    }
    const stepMs = timeMs[row]! - previousMs;
    if (stepMs > 0) stepsMs.push(stepMs);
    if (stepMs > 0 && isCrowded) crowdedMs.push(stepMs);
    previousMs = timeMs[row]!;
    isCrowded = false;
  }
  const intervalMs = median(stepsMs);
  const { length } = crowdedMs.filter((stepMs) => stepMs <= intervalMs * ADJACENT_INTERVALS);
  const isOften = length >= Math.max(MIN_EVIDENCE.steps, stepsMs.length * MIN_EVIDENCE.share);
  return isOften ? intervalMs : undefined;
}

/** Of a gap's rows, the one nearest to each time at which a sample was due stays a lost sample. */
function thinGap({ timeMs, isSample }: GazeData, rows: number[], dueMs: number[]): void {
  for (const row of rows) isSample[row] = 0;
  let at = 0;
  for (const ms of dueMs) {
    const distance = (index: number) => Math.abs(timeMs[rows[index]!]! - ms);
    while (distance(at + 1) <= distance(at)) at++;
    isSample[rows[at]!] = 1;
  }
}

/** In a table of several sensors, the others' rows have no gaze and are no loss. Returns warnings. */
export function setOtherSensorsAside(data: GazeData): string[] {
  const { gaze, timeMs, isSample } = data;
  const intervalMs = gaze && crowdedIntervalMs(data, gaze);
  if (!intervalMs) return [];
  const dueBetween = (fromMs: number, count: number) =>
    Array.from({ length: count }, (_, step) => fromMs + (step + 1) * intervalMs);
  const fitting = (spanMs: number) => Math.floor(spanMs / intervalMs + 0.1);

  let previousMs = NaN;
  let gap: number[] = [];
  for (let row = 0; row < timeMs.length; row++) {
    if (!isSample[row]) continue;
    if (!hasPoint(gaze, row)) {
      gap.push(row);
      continue;
    }
    const atMs = timeMs[row]!;
    if (gap.length > 0) {
      const fromMs = Number.isNaN(previousMs)
        ? atMs - (fitting(atMs - timeMs[gap[0]!]!) + 1) * intervalMs
        : previousMs;
      const count = Math.min(gap.length, Math.round((atMs - fromMs) / intervalMs) - 1);
      thinGap(data, gap, dueBetween(fromMs, count));
      gap = [];
    }
    previousMs = atMs;
  }
  if (gap.length > 0) {
    const count = Math.min(gap.length, fitting(timeMs[gap.at(-1)!]! - previousMs));
    thinGap(data, gap, dueBetween(previousMs, count));
  }
  return [
    "Rows without gaze lie between the samples. They were taken as another sensor's, not as lost gaze.",
  ];
}
