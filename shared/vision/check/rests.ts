import { lastAtOrBefore } from '../../common/math/search.ts';
import { lengthMs, type TimeRange } from '../../common/math/time-ranges.ts';
import type { MapStep } from '../../screen-map/screen-map.ts';
import type { VideoTrack } from '../../screen-map/scroll/video-track.ts';
import { CHECK_EVERY_MS, MIN_REST_MS } from './settings.ts';

/** More than the rounding error of a frame's time. */
const MARGIN_MS = 1;

export type MappedFrames = Pick<
  VideoTrack,
  'timeMs' | 'endMs' | 'page' | 'scrollX' | 'scrollY' | 'layout' | 'layouts'
>;

/** A moment at which the video is compared with a page. */
export interface Moment {
  /** A multiple of `CHECK_EVERY_MS`. */
  timeMs: number;
  frame: number;
  pageIndex: number;
  rest: TimeRange;
}

export function stepOfFrame(track: MappedFrames, frame: number): MapStep {
  return {
    timeMs: track.timeMs[frame]!,
    scrollX: track.scrollX[frame]!,
    scrollY: track.scrollY[frame]!,
    status: 'ok',
    parts: track.layouts[track.layout[frame]!],
  };
}

/** The moments at which a page rests, in time order. */
export function momentsAtRest(track: MappedFrames): Moment[] {
  const { timeMs, page, scrollX, scrollY } = track;
  const moments: Moment[] = [];
  let first = 0;
  for (let end = 1; end <= timeMs.length; end++) {
    if ([page, scrollX, scrollY].every((values) => values[end] === values[first])) continue;
    const rest = { startMs: timeMs[first]!, stopMs: timeMs[end] ?? track.endMs };
    const pageIndex = page[first]!;
    first = end;
    if (pageIndex < 0 || lengthMs(rest) < MIN_REST_MS) continue;
    const firstMs = Math.ceil((rest.startMs + MARGIN_MS) / CHECK_EVERY_MS) * CHECK_EVERY_MS;
    for (let atMs = firstMs; atMs < rest.stopMs - MARGIN_MS; atMs += CHECK_EVERY_MS)
      moments.push({ timeMs: atMs, frame: lastAtOrBefore(timeMs, atMs), pageIndex, rest });
  }
  return moments;
}
