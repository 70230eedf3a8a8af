import { median } from '../../../common/math/statistics.ts';
import { hasPoint, type GazeData, type Points } from '../../samples/gaze-data.ts';

const PROBED_STEPS = 5000;
/** No sample fits between two that are at most this many intervals apart. */
const ADJACENT_INTERVALS = 1.25;
const MIN_EVIDENCE = { steps: 5, share: 0.05 };

/** The usual time between valid samples, if rows without gaze often come between adjacent ones. */
function interleavedIntervalMs({ timeMs, isSample }: GazeData, gaze: Points): number | undefined {
  const [stepsMs, interleavedMs]: [number[], number[]] = [[], []];
  let [previousMs, isInterleaved] = [NaN, false];
  for (let row = 0; row < timeMs.length && stepsMs.length < PROBED_STEPS; row++) {
    if (!isSample[row]) continue;
    if (!hasPoint(gaze, row)) {
      isInterleaved = true;
      continue;
    }
    const stepMs = timeMs[row]! - previousMs;
    if (stepMs > 0) stepsMs.push(stepMs);
    if (stepMs > 0 && isInterleaved) interleavedMs.push(stepMs);
    previousMs = timeMs[row]!;
    isInterleaved = false;
  }
  const intervalMs = median(stepsMs);
  const { length } = interleavedMs.filter((stepMs) => stepMs <= intervalMs * ADJACENT_INTERVALS);
  const isOften = length >= Math.max(MIN_EVIDENCE.steps, stepsMs.length * MIN_EVIDENCE.share);
  return isOften ? intervalMs : undefined;
}

/** In a gap, only the row nearest to each expected sample time counts as a lost sample. */
function thinGap({ timeMs, isSample }: GazeData, rows: number[], dueMs: number[]): void {
  for (const row of rows) isSample[row] = 0;
  let at = 0;
  for (const ms of dueMs) {
    const distance = (index: number) => Math.abs(timeMs[rows[index]!]! - ms);
    while (distance(at + 1) <= distance(at)) at++;
    isSample[rows[at]!] = 1;
  }
}

/** Marks the rows of other sensors, so that they do not count as lost gaze. Returns warnings. */
export function markOtherSensorRows(data: GazeData): string[] {
  const { gaze, timeMs, isSample } = data;
  const intervalMs = gaze && interleavedIntervalMs(data, gaze);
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
    'There are rows without gaze between the samples. They were treated as rows of another sensor, not as lost gaze.',
  ];
}
