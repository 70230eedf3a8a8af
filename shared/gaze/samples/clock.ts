import { firstIndexWhere } from '../../common/math/search.ts';
import type { TimeRange } from '../../common/math/time-ranges.ts';

/** How the eye tracker's clock relates to the video's. */
export interface Clock {
  /** The eye tracker's time at the video's first frame. */
  timeShiftMs: number;
  /** Parts per million by which the eye tracker's clock runs fast. */
  driftPpm: number;
}

export const MAX_DRIFT_PPM = 50_000;

export function toVideoTime(clock: Clock, trackerMs: number): number {
  return (trackerMs - clock.timeShiftMs) / (1 + clock.driftPpm / 1e6);
}

/** A moment known on both clocks. */
export interface SyncPair {
  trackerMs: number;
  videoMs: number;
}

/** One pair gives the shift. A second gives the drift too. */
export function clockFromPairs(first: SyncPair, second?: SyncPair): Clock {
  const rate = second ? (second.trackerMs - first.trackerMs) / (second.videoMs - first.videoMs) : 1;
  return { timeShiftMs: first.trackerMs - first.videoMs * rate, driftPpm: (rate - 1) * 1e6 };
}

export function toTrackerTime(clock: Clock, videoMs: number): number {
  return videoMs * (1 + clock.driftPpm / 1e6) + clock.timeShiftMs;
}

/** The events from start to stop (video time). Events must be sorted, in eye tracker time. */
export function eventsWithin<Event extends { timeMs: number }>(
  events: readonly Event[],
  { clock, startMs, stopMs }: TimeRange & { clock: Clock },
): Event[] {
  const timeOf = (at: number) => toVideoTime(clock, events[at]!.timeMs);
  return events.slice(
    firstIndexWhere(events.length, (at) => timeOf(at) >= startMs),
    firstIndexWhere(events.length, (at) => timeOf(at) > stopMs),
  );
}
