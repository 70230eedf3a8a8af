import { clamp, maxBy } from '../../common/math/statistics.ts';
import type { VideoStillFrame } from './page-fragment.ts';
import { REST_MS } from './shot.ts';

/** With three views of each row, the median removes the pointer. */
const VIEWS_PER_SCREEN = { least: 4, most: 10 };
const VIEWS_OF_AN_END = 3;
/** In views that are closer than this, a stationary pointer covers the same content. */
const POINTER_ROWS = 32;
/** A longer pause does not give a sharper frame. */
const SHARP_MS = 700;

function sharpness({ restMs }: VideoStillFrame): number {
  return Math.min(restMs, SHARP_MS);
}

/**
 * The frames to stitch a page from, by increasing offset. They cover every row that was shown. A short
 * page gets about `wantedViews`: more views remove more of what comes and goes, but take longer.
 */
export function pickStillFrames(
  stops: readonly VideoStillFrame[],
  viewportRows: number,
  wantedViews = 0,
): VideoStillFrame[] {
  const byOffset = [...Map.groupBy(stops, ({ scrollY }) => scrollY).values()].sort(
    (a, b) => a[0]!.scrollY - b[0]!.scrollY,
  );
  const isApart = (from: number) =>
    (byOffset[from + 1]?.[0]!.scrollY ?? Infinity) - (byOffset[from]?.[0]!.scrollY ?? -Infinity) >
    viewportRows / 2;
  // The outer rows of a fragment are in no other view, so their views are taken from several
  // visits.
  const ends = byOffset
    .filter((_, index) => isApart(index - 1) || isApart(index))
    .flatMap((same) => {
      const [best, ...others] = same.toSorted((a, b) => b.restMs - a.restMs);
      return [best!, ...others.filter(({ restMs }) => restMs >= REST_MS)].slice(0, VIEWS_OF_AN_END);
    });
  const screens = 1 + byOffset.at(-1)![0]!.scrollY / viewportRows;
  const { least, most } = VIEWS_PER_SCREEN;
  const binPx = viewportRows / clamp(wantedViews / screens, least, most);
  const inner = stops.filter(({ scrollY }) =>
    ends.every((end) => Math.abs(end.scrollY - scrollY) >= POINTER_ROWS),
  );
  const bins = Map.groupBy(inner, ({ scrollY }) => Math.floor(scrollY / binPx));
  const spaced = [...bins.values()].map((own) => maxBy(own, sharpness)!);
  return [...ends, ...spaced].sort((a, b) => a.scrollY - b.scrollY);
}
