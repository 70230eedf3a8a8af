import { firstIndexWhere } from '../math/search.ts';
import type { Part } from '../screen-map/part.ts';

/** How far an offset can be trusted. The last two have no offset. */
export type ScrollStatus = 'ok' | 'manual' | 'doubtful' | 'unknown' | 'off_page';

export interface ScrollStep {
  timeMs: number;
  /** NaN where it is not known. */
  scrollY: number;
  /** Left out where it is 0. */
  scrollX?: number;
  /** Of the main content. */
  status: ScrollStatus;
  /** What lies on the main content. Left out where the screen is one part. */
  parts?: readonly Part[];
  /** Among rows with this very time, the first that the step applies to. */
  firstRow?: number;
}

/** Steps in time order on the video's clock, each holding until the next. The first is at -∞. */
export type ScrollTrack = ScrollStep[];

export function stepIndexAt(track: ScrollTrack, timeMs: number): number {
  return firstIndexWhere(track.length, (index) => track[index]!.timeMs > timeMs) - 1;
}

export function stepAt(track: ScrollTrack, timeMs: number): ScrollStep {
  return track[stepIndexAt(track, timeMs)]!;
}

/** Adds a step unless it changes nothing. */
export function pushStep(track: ScrollTrack, step: ScrollStep): void {
  const last = track.at(-1);
  const isSame =
    last &&
    Object.is(last.scrollY, step.scrollY) &&
    last.scrollX === step.scrollX &&
    last.status === step.status &&
    last.parts === step.parts;
  if (!isSame) track.push(step);
}

export interface Stretch {
  startMs: number;
  stopMs: number;
}

/** The steps within a stretch of time, cut to it. */
export function stretchesOf(track: ScrollTrack, range: Stretch): (Stretch & ScrollStep)[] {
  const stretches = [];
  for (let index = stepIndexAt(track, range.startMs); index < track.length; index++) {
    const step = track[index]!;
    if (step.timeMs >= range.stopMs) break;
    const startMs = Math.max(step.timeMs, range.startMs);
    const stopMs = Math.min(track[index + 1]?.timeMs ?? Infinity, range.stopMs);
    if (stopMs > startMs) stretches.push({ ...step, startMs, stopMs });
  }
  return stretches;
}

/** The user's word that the page stood at this offset for a stretch. */
export interface ScrollFix extends Stretch {
  scrollY: number;
}

/** Later fixes lie on top of earlier ones. */
export function applyFixes(track: ScrollTrack, fixes: readonly ScrollFix[]): ScrollTrack {
  return fixes.reduce((below, { startMs, stopMs, scrollY }) => {
    const { scrollY: resumedY, status } = stepAt(below, stopMs);
    return [
      ...below.filter(({ timeMs }) => timeMs < startMs),
      { timeMs: startMs, scrollY, status: 'manual' },
      { timeMs: stopMs, scrollY: resumedY, status },
      ...below.filter(({ timeMs }) => timeMs > stopMs),
    ];
  }, track);
}
