import { firstIndexWhere } from '../common/math/search.ts';
import type { TimeRange } from '../common/math/time-ranges.ts';
import type { Part } from './part.ts';

/** How reliable a position on the page is. `unknown` and `off_page` have no position. */
export type ScrollStatus = 'ok' | 'manual' | 'doubtful' | 'unknown' | 'off_page';

/** What the screen shows from a moment on: the main content at an offset, and parts on it. */
export interface MapStep {
  timeMs: number;
  /** NaN where it is not known. */
  scrollY: number;
  /** Left out where it is 0. */
  scrollX?: number;
  /** Of the main content. */
  status: ScrollStatus;
  /** It is `doubtful` only because the page moved too far between two frames. */
  isUnsureBetweenFrames?: boolean;
  /** What lies on the main content. Left out where the screen is one part. */
  parts?: readonly Part[];
  /** Among rows with exactly this time, the first that the step applies to. */
  firstRow?: number;
}

/** Steps in time order on the video's clock, each holding until the next. The first is at -∞. */
export type ScreenMap = MapStep[];

export function stepIndexAt(map: ScreenMap, timeMs: number): number {
  return firstIndexWhere(map.length, (index) => map[index]!.timeMs > timeMs) - 1;
}

export function stepAt(map: ScreenMap, timeMs: number): MapStep {
  return map[stepIndexAt(map, timeMs)]!;
}

/** The status without the doubt that every fast scroll brings between two frames. */
export function statusOfFrame({ status, isUnsureBetweenFrames }: MapStep): ScrollStatus {
  return isUnsureBetweenFrames ? 'ok' : status;
}

/** Adds a step unless it changes nothing. */
export function pushStep(map: ScreenMap, step: MapStep): void {
  const last = map.at(-1);
  const isSame =
    last &&
    Object.is(last.scrollY, step.scrollY) &&
    last.scrollX === step.scrollX &&
    last.status === step.status &&
    last.isUnsureBetweenFrames === step.isUnsureBetweenFrames &&
    last.parts === step.parts;
  if (!isSame) map.push(step);
}

/** The steps within a time range, cut to it. */
export function timeRangesOf(map: ScreenMap, range: TimeRange): (TimeRange & MapStep)[] {
  const timeRanges = [];
  for (let index = stepIndexAt(map, range.startMs); index < map.length; index++) {
    const step = map[index]!;
    if (step.timeMs >= range.stopMs) break;
    const startMs = Math.max(step.timeMs, range.startMs);
    const stopMs = Math.min(map[index + 1]?.timeMs ?? Infinity, range.stopMs);
    // Object spread here would take most of the time of placing a fixation.
    const { timeMs, scrollY, scrollX, status, isUnsureBetweenFrames, parts, firstRow } = step;
    if (stopMs > startMs)
      timeRanges.push({
        startMs,
        stopMs,
        timeMs,
        scrollY,
        scrollX,
        status,
        isUnsureBetweenFrames,
        parts,
        firstRow,
      });
  }
  return timeRanges;
}

/** The user's correction: the page was at this offset during the time range. */
export interface ScrollFix extends TimeRange {
  scrollY: number;
}

/** The steps that apply within a range. The result is not valid outside that range. */
export function sliceMap(map: ScreenMap, { startMs, stopMs }: TimeRange): ScreenMap {
  const first = Math.max(
    1,
    firstIndexWhere(map.length, (at) => map[at]!.timeMs >= startMs),
  );
  const end = firstIndexWhere(map.length, (at) => map[at]!.timeMs > stopMs);
  return [{ ...map[first - 1]!, timeMs: -Infinity }, ...map.slice(first, end)];
}
