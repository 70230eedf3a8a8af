// Tracks overlays from frame to frame by the overlap of their boxes (tracking by detection).

import { boxArea, moveBox, overlap, overlapShare } from '../../common/math/boxes.ts';
import { maxBy, sum } from '../../common/math/statistics.ts';
import type { Part } from '../../screen-map/part.ts';
import type { OverlayDetection } from '../../screen-map/scroll/video-track.ts';
import type { SeenPart } from '../frame-map/observation.ts';
import { thumbnailsDiffer, tilesOfThumbnail } from '../matching/thumbnails.ts';
import { isSameOutline, restoreOverlays } from './known-overlays.ts';
import { rectOf, type PassResult } from './pass-result.ts';

/** Anything shorter is a fade or a half-drawn frame. */
const MIN_SHOWN_MS = 250;
/** An overlay can be missed for a moment while the page moves under it. */
const MAX_GAP_MS = 400;
const SAME_BOX_SHARE = 0.6;

interface Showing {
  seen: SeenPart;
  index: number;
  /** Rows that the overlay has moved up the screen since its first occurrence. */
  scrolled: number;
}

function lengthOf(showings: readonly Showing[], lengthsMs: readonly number[]): number {
  return sum(showings.map(({ index }) => lengthsMs[index]!));
}

/**
 * Links each overlay to one in the next observation, whether it is fixed or scrolls with the page.
 */
function link({ observations, verdicts, timeMs }: PassResult): Showing[][] {
  const runs: Showing[][] = [];
  let open: Showing[][] = [];
  observations.forEach(({ parts, frame }, index) => {
    const { page, place } = verdicts[index]!;
    if (!place) return;
    open = open.filter((run) => {
      const last = run.at(-1)!.index;
      const goneMs = timeMs[frame]! - timeMs[observations[last + 1]!.frame]!;
      return verdicts[last]!.page === page && goneMs <= MAX_GAP_MS;
    });
    for (const seen of parts.filter(({ kind }) => kind === 'overlay')) {
      const options = open
        .filter((run) => run.at(-1)!.index < index)
        .flatMap((run) => {
          const last = run.at(-1)!;
          const move = sum(observations.slice(last.index + 1, index + 1).map((each) => each.move));
          return [0, move || 0].map((rows) => ({
            run,
            scrolled: last.scrolled + rows,
            share: overlapShare(moveBox(last.seen.box, 0, -rows), seen.box),
          }));
        });
      const best = maxBy(options, ({ share }) => share);
      if (best && best.share >= SAME_BOX_SHARE) {
        best.run.push({ seen, index, scrolled: best.scrolled });
      } else {
        runs.push([{ seen, index, scrolled: 0 }]);
        open.push(runs.at(-1)!);
      }
    }
  });
  return runs;
}

/** Whether two occurrences at one position show different content. */
function differ({ grid, observations }: PassResult, a: Showing, b: Showing): boolean {
  const shared = overlap(a.seen.box, b.seen.box);
  if (a.scrolled !== b.scrolled || !shared) return false;
  const [first, second] = [observations[a.index]!.thumbnail!, observations[b.index]!.thumbnail!];
  return thumbnailsDiffer(first, second, tilesOfThumbnail(grid, shared));
}

/** Splits a run where one still picture replaces another. An animation is not split. */
function cutByThumbnail(reading: PassResult, run: Showing[]): Showing[][] {
  const stretches: Showing[][] = [];
  for (const showing of run) {
    const last = stretches.at(-1);
    if (last && !differ(reading, last[0]!, showing)) last.push(showing);
    else stretches.push([showing]);
  }
  const runs: Showing[][] = [[]];
  let steady: Showing | undefined;
  for (const stretch of stretches) {
    if (lengthOf(stretch, reading.lengthsMs) >= MIN_SHOWN_MS) {
      if (steady && differ(reading, steady, stretch[0]!)) runs.push([]);
      steady = stretch.at(-1)!;
    }
    for (const showing of stretch) runs.at(-1)!.push(showing);
  }
  return runs;
}

/** The largest of the boxes that lasted long. The others may be cut off by the screen's edge. */
function bestShowing(run: readonly Showing[], lengthsMs: readonly number[]): Showing {
  const byBox = Map.groupBy(run, ({ seen }) => Object.values(seen.box).join());
  const longestMs = Math.max(...[...byBox.values()].map((some) => lengthOf(some, lengthsMs)));
  const steady = [...byBox.values()].filter((some) => lengthOf(some, lengthsMs) >= longestMs / 2);
  const largest = maxBy(steady, ([first]) => boxArea(first!.seen.box))!;
  return maxBy(largest, ({ index }) => lengthsMs[index]!)!;
}

/** The occurrences of each overlay that was visible for long enough. */
function findRuns(reading: PassResult): Showing[][] {
  return link(reading)
    .flatMap((whole) => cutByThumbnail(reading, whole))
    .filter((run) => lengthOf(run, reading.lengthsMs) >= MIN_SHOWN_MS);
}

/** Adds each overlay to the frames in which its outline was not visible. */
export function withWholeOverlays(reading: PassResult): PassResult {
  const outlined = findRuns(reading).map((run) => bestShowing(run, reading.lengthsMs));
  return restoreOverlays(reading, outlined);
}

/**
 * One detection for each overlay, and its part in each observation. Very brief overlays get
 * neither.
 */
export function followOverlays(reading: PassResult) {
  const { observations, verdicts, lengthsMs, timeMs } = reading;
  const detections: OverlayDetection[] = [];
  const parts = new Map<SeenPart, Part>();
  for (const run of findRuns(reading)) {
    const best = bestShowing(run, lengthsMs);
    const rect = rectOf(reading, best.seen.box);
    // Compression leaves the last frames of an observation sharpest.
    const lastFrame = (observations[best.index + 1]?.frame ?? timeMs.length) - 1;
    const frame = Math.max(observations[best.index]!.frame, lastFrame - 1);
    const pageIndex = verdicts[best.index]!.page;
    const detection = detections.push({ pageIndex, atMs: timeMs[frame]!, rect }) - 1;
    for (const { seen, scrolled } of run) {
      const rows = scrolled - best.scrolled;
      const isAsBest = rows === 0 && isSameOutline(seen.box, best.seen.box);
      parts.set(seen, {
        rect: isAsBest ? rect : rectOf(reading, seen.box),
        layer: 'overlay',
        shiftX: -rect[0],
        shiftY: rows - rect[1],
        detection,
      });
    }
  }
  return { detections, parts };
}
