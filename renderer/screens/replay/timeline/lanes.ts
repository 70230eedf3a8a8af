import { quantile } from '../../../../shared/common/math/statistics.ts';
import type { TimeRange } from '../../../../shared/common/math/time-ranges.ts';
import { toVideoTime, type Clock } from '../../../../shared/gaze/samples/clock.ts';
import {
  hasPoint,
  type GazeData,
  type GazeEvent,
} from '../../../../shared/gaze/samples/gaze-data.ts';
import { isNavigationKey } from '../../../../shared/gaze/samples/keys.ts';
import { meanPupil } from '../../../../shared/gaze/samples/mean-pupil.ts';
import { sampleIntervalMs } from '../../../../shared/gaze/samples/summary.ts';

const HEIGHTS = {
  Time: 22,
  Video: 42,
  Segments: 26,
  Scroll: 52,
  Events: 20,
  Fixations: 16,
  Differs: 16,
  'Lost gaze': 16,
  Pupil: 32,
};
const PUPIL_PROBES = 4000;
const GAP_INTERVALS = 4;

export type LaneName = keyof typeof HEIGHTS;
export interface Lane {
  top: number;
  height: number;
}

export function layOutLanes(optional: { Video: boolean; Differs: boolean; Pupil: boolean }) {
  const isShown: Partial<Record<LaneName, boolean>> = optional;
  const lanes = {} as Record<LaneName, Lane>;
  let top = 0;
  for (const [name, full] of Object.entries(HEIGHTS) as [LaneName, number][]) {
    lanes[name] = { top, height: isShown[name] === false ? 0 : full };
    top += lanes[name].height;
  }
  return { lanes, height: top };
}

/** Samples without gaze, and gaps without samples. Times are on the eye tracker's clock. */
export function lostGazeRanges(data: GazeData): TimeRange[] {
  const { gaze, timeMs, isSample } = data;
  if (!gaze) return [];
  const intervalMs = sampleIntervalMs(data);
  const lost: TimeRange[] = [];
  let seenUntilMs = timeMs[0]!;
  let hasLostSample = false;
  for (let row = 0; row < timeMs.length; row++) {
    const isSeen = hasPoint(gaze, row);
    hasLostSample ||= !isSeen && isSample[row] === 1;
    if (!isSeen && row < timeMs.length - 1) continue;
    if (hasLostSample || timeMs[row]! - seenUntilMs > intervalMs * GAP_INTERVALS)
      lost.push({ startMs: seenUntilMs, stopMs: timeMs[row]! });
    seenUntilMs = timeMs[row]! + intervalMs;
    hasLostSample = false;
  }
  return lost;
}

/** What the lower lanes show, on the video's clock. */
export function marksOf(data: GazeData, lost: TimeRange[], clock: Clock) {
  const shift = (startMs: number, stopMs: number) => ({
    startMs: toVideoTime(clock, startMs),
    stopMs: toVideoTime(clock, stopMs),
  });
  return {
    events: data.events.map((event) => ({ event, ...shift(event.timeMs, event.timeMs) })),
    fixations: data.fixations.map(({ startMs, endMs }) => shift(startMs, endMs)),
    lost: lost.map(({ startMs, stopMs }) => shift(startMs, stopMs)),
  };
}

export type Marks = ReturnType<typeof marksOf>;

/** Typed keys are not shown, because others may see the screen. */
export function describeEvent(event: GazeEvent): string {
  if (event.kind === 'wheel') return `Wheel ${event.direction > 0 ? 'down' : 'up'}`;
  if (event.kind === 'click') return 'Click';
  if (event.kind === 'key') return isNavigationKey(event.text) ? `Key ${event.text}` : 'Typed key';
  return event.text;
}

/** The trace for the pupil lane, with the range that holds nearly all of it. */
export function pupilTraceOf(data: GazeData) {
  const { pupilLeft: left, pupilRight: right } = data;
  const sizes = left && right ? meanPupil(left, right) : (left ?? right);
  if (!sizes || data.isFixationList) return undefined;
  const sizeAt = (row: number) => sizes[row]!;
  const some = Array.from({ length: PUPIL_PROBES }, (_, probe) =>
    sizeAt(Math.floor((probe * sizes.length) / PUPIL_PROBES)),
  ).filter(Number.isFinite);
  return { timeMs: data.timeMs, sizeAt, min: quantile(some, 0.005), max: quantile(some, 0.995) };
}
