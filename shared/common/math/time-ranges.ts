import { firstIndexWhere } from './search.ts';
import { sum } from './statistics.ts';

export interface TimeRange {
  startMs: number;
  stopMs: number;
}

export function lengthMs({ startMs, stopMs }: TimeRange): number {
  return stopMs - startMs;
}

export function middleMs({ startMs, stopMs }: TimeRange): number {
  return (startMs + stopMs) / 2;
}

/** Sorts time ranges, and merges those that overlap or are at most `gapMs` apart. */
export function joinTimeRanges(timeRanges: readonly TimeRange[], gapMs = 0): TimeRange[] {
  const joined: TimeRange[] = [];
  for (const { startMs, stopMs } of timeRanges.toSorted((a, b) => a.startMs - b.startMs)) {
    const last = joined.at(-1);
    if (last && startMs <= last.stopMs + gapMs) last.stopMs = Math.max(last.stopMs, stopMs);
    else joined.push({ startMs, stopMs });
  }
  return joined;
}

/** The time that the ranges cover before `untilMs`. Overlaps count once. */
export function coveredMs(timeRanges: readonly TimeRange[], untilMs = Infinity): number {
  const cut = joinTimeRanges(timeRanges).map(({ startMs, stopMs }) => ({
    startMs: Math.min(startMs, untilMs),
    stopMs: Math.min(stopMs, untilMs),
  }));
  return totalMs(cut);
}

export function totalMs(timeRanges: readonly TimeRange[]): number {
  return sum(timeRanges.map(lengthMs));
}

/** The items that overlap or touch a range. Items must be sorted and not overlap each other. */
export function touching<Item extends TimeRange>(items: readonly Item[], range: TimeRange): Item[] {
  const first = firstIndexWhere(items.length, (at) => items[at]!.stopMs >= range.startMs);
  const end = firstIndexWhere(items.length, (at) => items[at]!.startMs > range.stopMs);
  return items.slice(first, end);
}

/** The items, clipped to the ranges. An item that only touches a range gets a length of 0. */
export function cutTo<Item extends TimeRange>(
  items: readonly Item[],
  ranges: readonly TimeRange[],
): Item[] {
  return ranges.flatMap((range) =>
    touching(items, range).map((item) => {
      const startMs = Math.max(item.startMs, range.startMs);
      const stopMs = Math.min(item.stopMs, range.stopMs);
      const isWhole = startMs === item.startMs && stopMs === item.stopMs;
      return isWhole ? item : { ...item, startMs, stopMs };
    }),
  );
}

export function hasLength(timeRange: TimeRange): boolean {
  return timeRange.stopMs > timeRange.startMs;
}

/** Time ranges that only touch do not overlap. */
export function overlaps(a: TimeRange, b: TimeRange): boolean {
  return a.startMs < b.stopMs && b.startMs < a.stopMs;
}

/** Whether two time ranges share at least half of the shorter one. */
export function sharesMostTime(a: TimeRange, b: TimeRange): boolean {
  const sharedMs = Math.min(a.stopMs, b.stopMs) - Math.max(a.startMs, b.startMs);
  return sharedMs * 2 >= Math.min(lengthMs(a), lengthMs(b));
}

/** Subtracts the other time ranges from these. */
export function without(
  timeRanges: readonly TimeRange[],
  others: readonly TimeRange[],
): TimeRange[] {
  const cuts = joinTimeRanges(others);
  return timeRanges.flatMap((timeRange) => {
    const inside = cuts.filter(
      ({ startMs, stopMs }) => stopMs > timeRange.startMs && startMs < timeRange.stopMs,
    );
    const starts = [timeRange.startMs, ...inside.map(({ stopMs }) => stopMs)];
    return starts
      .map((startMs, at) => ({ startMs, stopMs: inside[at]?.startMs ?? timeRange.stopMs }))
      .filter(hasLength);
  });
}
