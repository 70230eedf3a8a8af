import { lengthMs, totalMs, type TimeRange } from '../common/math/time-ranges.ts';
import { formatPercent } from '../common/text/numbers.ts';
import { markedAs } from '../common/text/remedies.ts';
import { statusOfFrame, timeRangesOf, type ScreenMap, type ScrollStatus } from './screen-map.ts';

export interface Doubt extends TimeRange {
  reason: 'doubtful' | 'unknown' | 'off_page' | 'parts' | 'disagree';
}

const AGREE_WITHIN_PX = 3;
/** Smooth scrolling lags behind the wheel for about this long. */
const MIN_DISAGREEMENT_MS = 400;

/** Busy scrolling at 30 frames a second leaves about half of this share unsure. */
const MIN_BETWEEN_FRAMES = { share: 0.15, totalMs: 1000 };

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

/**
 * Time ranges in which the main content's offset is missing or uncertain. The moments between two
 * frames of a scroll are left out: there are hundreds, and the video has nothing to check them by.
 */
export function findDoubts(map: ScreenMap, range: TimeRange): Doubt[] {
  return joinNeighbours(
    timeRangesOf(map, range).flatMap((step) => {
      const status = statusOfFrame(step);
      return isTrusted(status)
        ? []
        : [{ startMs: step.startMs, stopMs: step.stopMs, reason: status }];
    }),
  );
}

/** The uncertain time that `findDoubts` leaves out. */
export function unsureBetweenFramesMs(map: ScreenMap, range: TimeRange): number {
  return totalMs(timeRangesOf(map, range).filter((step) => step.isUnsureBetweenFrames));
}

export function frameRateWarnings(map: ScreenMap, range: TimeRange): string[] {
  const unsureMs = unsureBetweenFramesMs(map, range);
  const share = unsureMs / lengthMs(range);
  if (share < MIN_BETWEEN_FRAMES.share || unsureMs < MIN_BETWEEN_FRAMES.totalMs) return [];
  return [
    `For ${formatPercent(share)} of the time, the page scrolled too fast for the video's frame rate. That gaze may be misplaced${markedAs('Scroll.Status', 'doubtful')}.`,
  ];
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
