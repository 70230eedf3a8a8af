import { maxBy } from '../../common/math/statistics.ts';
import type { VideoStillFrame } from './page-fragment.ts';
import { REST_MS } from './shot.ts';

/** With three views of each row, the median removes the pointer. */
const VIEWS_PER_SCREEN = 4;
const VIEWS_OF_AN_END = 3;
/** In views that are closer than this, a stationary pointer covers the same content. */
const POINTER_ROWS = 32;
/** A longer pause does not give a sharper frame. */
const SHARP_MS = 700;

function sharpness({ restMs }: VideoStillFrame): number {
  return Math.min(restMs, SHARP_MS);
}

/** The frames to stitch a page from, by increasing offset. They cover every row that was shown. */
export function pickStillFrames(
  stops: readonly VideoStillFrame[],
  viewportRows: number,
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
  const binPx = viewportRows / VIEWS_PER_SCREEN;
  const inner = stops.filter(({ scrollY }) =>
    ends.every((end) => Math.abs(end.scrollY - scrollY) >= POINTER_ROWS),
  );
  const bins = Map.groupBy(inner, ({ scrollY }) => Math.floor(scrollY / binPx));
  const spaced = [...bins.values()].map((own) => maxBy(own, sharpness)!);
  return [...ends, ...spaced].sort((a, b) => a.scrollY - b.scrollY);
}
