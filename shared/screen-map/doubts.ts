import type { TimeRange } from '../common/math/time-ranges.ts';
import { timeRangesOf, type ScreenMap, type ScrollStatus } from './screen-map.ts';

export interface Doubt extends TimeRange {
  reason: 'doubtful' | 'unknown' | 'off_page' | 'parts' | 'disagree';
}

const AGREE_WITHIN_PX = 3;
/** Smooth scrolling lags behind the wheel for about this long. */
const MIN_DISAGREEMENT_MS = 400;

export function isTrusted(status: ScrollStatus): status is 'ok' | 'manual' {
  return status === 'ok' || status === 'manual';
}

export function joinNeighbours(doubts: Doubt[]): Doubt[] {
  const joined: Doubt[] = [];
  for (const doubt of doubts) {
    const last = joined.at(-1);
    if (last?.reason === doubt.reason && last.stopMs === doubt.startMs) last.stopMs = doubt.stopMs;
    else joined.push({ ...doubt });
  }
  return joined;
}

/** Time ranges in which the main content's offset is missing or uncertain. */
export function findDoubts(map: ScreenMap, range: TimeRange): Doubt[] {
  return joinNeighbours(
    timeRangesOf(map, range).flatMap(({ status, startMs, stopMs }) =>
      isTrusted(status) ? [] : [{ startMs, stopMs, reason: status }],
    ),
  );
}

export function findDisagreements(first: ScreenMap, second: ScreenMap, range: TimeRange): Doubt[] {
  const differing = timeRangesOf(first, range).flatMap((timeRange) =>
    timeRangesOf(second, timeRange)
      .filter(({ scrollY }) => Math.abs(scrollY - timeRange.scrollY) > AGREE_WITHIN_PX)
      .map(({ startMs, stopMs }): Doubt => ({ startMs, stopMs, reason: 'disagree' })),
  );
  return joinNeighbours(differing).filter(
    ({ startMs, stopMs }) => stopMs - startMs >= MIN_DISAGREEMENT_MS,
  );
}
