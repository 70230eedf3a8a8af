import type { Stretch } from '../common/math/stretches.ts';
import { stretchesOf, type ScreenMap, type ScrollStatus } from './screen-map.ts';

export interface Doubt extends Stretch {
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
export function findDoubts(map: ScreenMap, range: Stretch): Doubt[] {
  return joinNeighbours(
    stretchesOf(map, range).flatMap(({ status, startMs, stopMs }) =>
      isTrusted(status) ? [] : [{ startMs, stopMs, reason: status }],
    ),
  );
}

export function findDisagreements(first: ScreenMap, second: ScreenMap, range: Stretch): Doubt[] {
  const differing = stretchesOf(first, range).flatMap((stretch) =>
    stretchesOf(second, stretch)
      .filter(({ scrollY }) => Math.abs(scrollY - stretch.scrollY) > AGREE_WITHIN_PX)
      .map(({ startMs, stopMs }): Doubt => ({ startMs, stopMs, reason: 'disagree' })),
  );
  return joinNeighbours(differing).filter(
    ({ startMs, stopMs }) => stopMs - startMs >= MIN_DISAGREEMENT_MS,
  );
}
