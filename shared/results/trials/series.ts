import { UserError } from '../../common/errors.ts';
import type { TimeRange } from '../../common/math/time-ranges.ts';

/** `index` is the fixation's index in the input list. */
export interface SeriesPoint {
  timeMs: number;
  index: number;
}

/**
 * Samples fixations at even steps. Both ends of a fixation are included, and rounded up to the
 * step. If two fixations share a step, the later one is used.
 */
export function evenSeries(
  fixations: readonly TimeRange[],
  stepMs: number,
  maxTimeMs = Infinity,
): SeriesPoint[] {
  const points: SeriesPoint[] = [];
  fixations.forEach(({ startMs, stopMs }, index) => {
    if (index > 0 && startMs <= fixations[index - 1]!.stopMs) {
      throw new UserError(
        `The fixation at ${startMs} ms starts before the one before it has ended. Export one eye's fixations only.`,
      );
    }
    if (startMs >= maxTimeMs) return;
    const last = Math.ceil(Math.min(stopMs, maxTimeMs) / stepMs);
    for (let step = Math.ceil(startMs / stepMs); step <= last; step++) {
      if (points.at(-1)?.timeMs === step * stepMs) points.pop();
      points.push({ timeMs: step * stepMs, index });
    }
  });
  return points;
}

export type TimeWindow = readonly [fromMs: number, toMs: number];

export function windowName([fromMs, toMs]: TimeWindow): string {
  return `${fromMs}_${toMs}ms`;
}

export function isInWindow([fromMs, toMs]: TimeWindow, fromOnsetMs: number): boolean {
  return fromOnsetMs >= fromMs && fromOnsetMs <= toMs;
}

export function whichWindow(window: TimeWindow, fromOnsetMs: number): string {
  if (fromOnsetMs <= 0) return 'pre';
  return isInWindow(window, fromOnsetMs) ? windowName(window) : 'neither';
}

export function pointsNeeded([fromMs, toMs]: TimeWindow, stepMs: number, share: number): number {
  return Math.floor(((toMs - fromMs) / stepMs) * share + 1e-9);
}
