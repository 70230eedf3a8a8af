import { firstIndexWhere } from './search.ts';
import { sum } from './statistics.ts';

export interface Stretch {
  startMs: number;
  stopMs: number;
}

export function lengthMs({ startMs, stopMs }: Stretch): number {
  return stopMs - startMs;
}

export function middleMs({ startMs, stopMs }: Stretch): number {
  return (startMs + stopMs) / 2;
}

/** In time order, with those that overlap or lie at most `gapMs` apart made one. */
export function joinStretches(stretches: readonly Stretch[], gapMs = 0): Stretch[] {
  const joined: Stretch[] = [];
  for (const { startMs, stopMs } of stretches.toSorted((a, b) => a.startMs - b.startMs)) {
    const last = joined.at(-1);
    if (last && startMs <= last.stopMs + gapMs) last.stopMs = Math.max(last.stopMs, stopMs);
    else joined.push({ startMs, stopMs });
  }
  return joined;
}

/** The time that they cover, up to a moment. None counts twice. */
export function coveredMs(stretches: readonly Stretch[], untilMs = Infinity): number {
  const cut = joinStretches(stretches).map(({ startMs, stopMs }) => ({
    startMs: Math.min(startMs, untilMs),
    stopMs: Math.min(stopMs, untilMs),
  }));
  return totalMs(cut);
}

export function totalMs(stretches: readonly Stretch[]): number {
  return sum(stretches.map(lengthMs));
}

/** Those that reach into a range or touch it. They must be in time order and not overlap. */
export function touching<Item extends Stretch>(items: readonly Item[], range: Stretch): Item[] {
  const first = firstIndexWhere(items.length, (at) => items[at]!.stopMs >= range.startMs);
  const end = firstIndexWhere(items.length, (at) => items[at]!.startMs > range.stopMs);
  return items.slice(first, end);
}

/** What lies within any of the ranges, cut to them. An item that only touches one has no length. */
export function cutTo<Item extends Stretch>(
  items: readonly Item[],
  ranges: readonly Stretch[],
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

export function hasLength(stretch: Stretch): boolean {
  return stretch.stopMs > stretch.startMs;
}
