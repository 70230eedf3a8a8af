import type { Size } from '../../common/math/geometry.ts';
import { firstAtOrAfter, lastAtOrBefore } from '../../common/math/search.ts';
import { sum } from '../../common/math/statistics.ts';
import { touching, type TimeRange } from '../../common/math/time-ranges.ts';
import { screenEdgesIn } from '../../gaze/samples/coordinate-systems.ts';
import { hasPoint, hasPupilAt, type GazeData } from '../../gaze/samples/gaze-data.ts';
import { pausesIn } from '../../gaze/samples/pauses.ts';
import { sampleIntervalMs } from '../../gaze/samples/summary.ts';

export interface TrialCounts {
  samples: number;
  distinctTimes: number;
  /** The last sample's time, from the trial's start. */
  maxTimeMs: number;
  /** NaN for a list of fixations, which has no rows for lost gaze. */
  lost: number;
  /** Samples that are expected at this rate but have no row in the file. Pauses are left out. */
  absent: number;
  /** NaN where the screen's size is not known. */
  offScreen: number;
  xOffScreen: number;
  yOffScreen: number;
  /** NaN if it is unknown. */
  rateHz: number;
  isFixationList: boolean;
}

const NO_COUNTS: TrialCounts = {
  samples: 0,
  distinctTimes: 0,
  maxTimeMs: NaN,
  lost: 0,
  absent: 0,
  offScreen: 0,
  xOffScreen: 0,
  yOffScreen: 0,
  rateHz: NaN,
  isFixationList: false,
};

/** A shorter interval between samples is jitter, not a gap. */
const MIN_GAP = { ms: 100, intervals: 3 };

/** An eye tracker needs up to this long to start or to stop. */
const MAX_SWITCH_MS = 500;
/** While it stops, it can leave a gap and then send a few more samples. */
const STOPPING_MS = 50;

/** The number of samples that would fit in a gap, apart from its pauses. 0 if it is only jitter. */
function countAbsent(gap: TimeRange, intervalMs: number, pauses: readonly TimeRange[]): number {
  const near = touching(pauses, { ...gap, stopMs: gap.stopMs + STOPPING_MS });
  const startsMs = [gap.startMs, ...near.map(({ stopMs }) => stopMs)];
  const leastMs = near.length > 0 ? MAX_SWITCH_MS : 0;
  const counts = startsMs.map((startMs, index) => {
    const gapMs = Math.min(near[index]?.startMs ?? Infinity, gap.stopMs) - startMs;
    const isGap = gapMs > Math.max(leastMs, MIN_GAP.ms, MIN_GAP.intervals * intervalMs);
    return isGap ? Math.round(gapMs / intervalMs) - 1 : 0;
  });
  return sum(counts);
}

/** A webcam has no steady rate, so webgazeR's formula is used. It is too high by n / (n − 1). */
function rateOf(data: GazeData, counts: TrialCounts, intervalMs: number): number {
  if (data.isFixationList) return data.statedRateHz ?? NaN;
  if (!data.webcam) return 1000 / intervalMs;
  return counts.maxTimeMs > 0 ? (1000 * counts.distinctTimes) / counts.maxTimeMs : NaN;
}

/**
 * `timeRange` is on the eye tracker's clock. Without gaze, a sample is lost if it has no pupil size.
 */
export function countTrial(
  data: GazeData,
  timeRange: TimeRange,
  screen: Size | undefined,
): TrialCounts {
  const points = data.gaze ?? data.fixation;
  const edges = points && screenEdgesIn(data.frame, screen);
  const none = edges ? 0 : NaN;
  const counts = { ...NO_COUNTS, offScreen: none, xOffScreen: none, yOffScreen: none };
  const first = firstAtOrAfter(data.timeMs, timeRange.startMs);
  const end = lastAtOrBefore(data.timeMs, timeRange.stopMs) + 1;
  const intervalMs = sampleIntervalMs({
    timeMs: data.timeMs.subarray(first, end),
    isSample: data.isSample.subarray(first, end),
  });
  const usualMs = intervalMs || sampleIntervalMs(data);
  const pauses = pausesIn(data, timeRange);
  let lastMs = NaN;
  // As if a sample had come just before the start.
  let dueAfterMs = timeRange.startMs - usualMs;
  for (let row = first; row < end; row++) {
    if (!data.isSample[row]) continue;
    const atMs = data.timeMs[row]!;
    counts.samples++;
    if (atMs !== lastMs) counts.distinctTimes++;
    if (atMs - dueAfterMs > MIN_GAP.ms)
      counts.absent += countAbsent({ startMs: dueAfterMs, stopMs: atMs }, usualMs, pauses);
    dueAfterMs = lastMs = atMs;
    if (points ? !hasPoint(points, row) : !hasPupilAt(data, row)) {
      counts.lost++;
    } else if (edges) {
      const isXOff = points.x[row]! < edges.left || points.x[row]! > edges.right;
      const isYOff = points.y[row]! < edges.top || points.y[row]! > edges.bottom;
      counts.xOffScreen += Number(isXOff);
      counts.yOffScreen += Number(isYOff);
      counts.offScreen += Number(isXOff || isYOff);
    }
  }
  counts.maxTimeMs = lastMs - timeRange.startMs;
  counts.absent += countAbsent({ startMs: dueAfterMs, stopMs: timeRange.stopMs }, usualMs, pauses);
  if (data.webcam) counts.absent = 0;
  if (data.isFixationList) Object.assign(counts, { lost: NaN, absent: NaN, isFixationList: true });
  return { ...counts, rateHz: rateOf(data, counts, intervalMs) };
}

/** Absent samples count as lost. */
export function lostPercent({ lost, absent, samples }: TrialCounts): number {
  return (100 * (lost + absent)) / (samples + absent);
}

/** NaN if all samples are lost, because then no position was measured. */
export function percentOf(
  counts: TrialCounts,
  field: 'offScreen' | 'xOffScreen' | 'yOffScreen',
): number {
  return counts.lost === counts.samples ? NaN : (100 * counts[field]) / counts.samples;
}

export function wholeRecording({ timeMs }: GazeData): TimeRange {
  return { startMs: timeMs[0]!, stopMs: timeMs.at(-1)! };
}
