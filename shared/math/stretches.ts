import { sum } from './statistics.ts';

export interface Stretch {
  startMs: number;
  stopMs: number;
}

export function lengthMs({ startMs, stopMs }: Stretch): number {
  return stopMs - startMs;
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
  return sum(cut.map(lengthMs));
}
