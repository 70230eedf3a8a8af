// Where a segment's start and stop can be. A person's edit never makes two visits overlap.
import { UserError } from '../../common/errors.ts';
import { overlaps, type TimeRange } from '../../common/math/time-ranges.ts';
import type { Segment } from '../model.ts';

export type Edge = 'startMs' | 'stopMs';

/** Both edges belong to a segment, so the room ends a millisecond before its neighbours. */
function roomBetween(others: readonly TimeRange[], own: TimeRange, whole: TimeRange): TimeRange {
  const before = others.filter(({ stopMs }) => stopMs <= own.startMs);
  const after = others.filter(({ startMs }) => startMs >= own.stopMs);
  return {
    startMs: Math.max(whole.startMs, ...before.map(({ stopMs }) => Math.floor(stopMs) + 1)),
    stopMs: Math.min(
      Math.floor(whole.stopMs),
      ...after.map(({ startMs }) => Math.ceil(startMs) - 1),
    ),
  };
}

/** The windows of trials may overlap by design. A visit overlaps nothing. */
export function mayOverlap(a: Segment, b: Segment): boolean {
  return a.trackerZeroMs !== null && b.trackerZeroMs !== null;
}

/** The time that a segment can fill: within the recording, and outside the other segments. */
export function roomAround(segment: Segment, all: readonly Segment[], whole: TimeRange): TimeRange {
  const others = all.filter((each) => each.id !== segment.id && !mayOverlap(each, segment));
  const room = roomBetween(others, segment, whole);
  return {
    startMs: Math.min(room.startMs, segment.startMs),
    stopMs: Math.max(room.stopMs, segment.stopMs),
  };
}

/** The times of a new segment with one edge at `timeMs`, and the other as far away as possible. */
export function roomFrom(
  all: readonly Segment[],
  whole: TimeRange,
  edge: Edge,
  timeMs: number,
): TimeRange {
  const atMs = Math.ceil(timeMs);
  const first =
    edge === 'startMs' ? { startMs: atMs, stopMs: atMs + 1 } : { startMs: atMs - 1, stopMs: atMs };
  if (all.some((segment) => overlaps(segment, first)))
    throw new UserError(
      'The playhead is inside a segment, and segments cannot overlap. Split that segment, or move the playhead out of it.',
    );
  const room = roomBetween(all, first, whole);
  const startMs = edge === 'startMs' ? Math.max(atMs, room.startMs) : room.startMs;
  const stopMs = edge === 'stopMs' ? Math.min(atMs, room.stopMs) : room.stopMs;
  return { startMs, stopMs: Math.max(startMs, stopMs) };
}
