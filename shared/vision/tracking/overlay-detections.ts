// Tracks overlays from frame to frame by the overlap of their boxes (tracking by detection).

import { boxArea, moveBox, overlap, overlapShare } from '../../common/math/boxes.ts';
import { maxBy, sum } from '../../common/math/statistics.ts';
import type { Part } from '../../screen-map/part.ts';
import type { OverlayDetection } from '../../screen-map/scroll/video-track.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import type { SeenPart } from '../frame-map/observation.ts';
import { thumbnailsDiffer, tilesOfThumbnail } from '../matching/thumbnails.ts';
import { isSameOutline, restoreOverlays } from './known-overlays.ts';
import { rectOf, type PassResult } from './pass-result.ts';

const { fairShare } = TUNING.shares;
const { thoroughEveryMs, minShownMs } = TUNING.times;

interface Occurrence {
  seen: SeenPart;
  index: number;
  /** Rows that the overlay has moved up the screen since its first occurrence. */
  scrolled: number;
}

function lengthOf(occurrences: readonly Occurrence[], lengthsMs: readonly number[]): number {
  return sum(occurrences.map(({ index }) => lengthsMs[index]!));
}

/**
 * Links each overlay to one in the next observation, whether it is fixed or scrolls with the page.
 */
function link({ observations, verdicts, timeMs }: PassResult): Occurrence[][] {
  const runs: Occurrence[][] = [];
  let open: Occurrence[][] = [];
  observations.forEach(({ parts, frame }, index) => {
    const { page, place } = verdicts[index]!;
    if (!place) return;
    open = open.filter((run) => {
      const last = run.at(-1)!.index;
      const goneMs = timeMs[frame]! - timeMs[observations[last + 1]!.frame]!;
      // While the page moves under it, an overlay can be missed until the next thorough search.
      const limitMs = verdicts[last]!.place!.dy === place.dy ? minShownMs : thoroughEveryMs;
      return verdicts[last]!.page === page && goneMs <= limitMs;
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
      if (best && best.share >= fairShare) {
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
function differ({ grid, observations }: PassResult, a: Occurrence, b: Occurrence): boolean {
  const shared = overlap(a.seen.box, b.seen.box);
  if (a.scrolled !== b.scrolled || !shared) return false;
  const [first, second] = [observations[a.index]!.thumbnail!, observations[b.index]!.thumbnail!];
  return thumbnailsDiffer(first, second, tilesOfThumbnail(grid, shared));
}

/** Splits a run where one still picture replaces another. An animation is not split. */
function cutByThumbnail(pass: PassResult, run: Occurrence[]): Occurrence[][] {
  const groups: Occurrence[][] = [];
  for (const occurrence of run) {
    const last = groups.at(-1);
    if (last && !differ(pass, last[0]!, occurrence)) last.push(occurrence);
    else groups.push([occurrence]);
  }
  const runs: Occurrence[][] = [[]];
  let steady: Occurrence | undefined;
  for (const group of groups) {
    if (lengthOf(group, pass.lengthsMs) >= minShownMs) {
      if (steady && differ(pass, steady, group[0]!)) runs.push([]);
      steady = group.at(-1)!;
    }
    for (const occurrence of group) runs.at(-1)!.push(occurrence);
  }
  return runs;
}

/** The largest of the boxes that lasted long. The others may be cut off by the screen's edge. */
function bestOccurrence(run: readonly Occurrence[], lengthsMs: readonly number[]): Occurrence {
  const byBox = Map.groupBy(run, ({ seen }) => Object.values(seen.box).join());
  const longestMs = Math.max(...[...byBox.values()].map((some) => lengthOf(some, lengthsMs)));
  const steady = [...byBox.values()].filter((some) => lengthOf(some, lengthsMs) >= longestMs / 2);
  const largest = maxBy(steady, ([first]) => boxArea(first!.seen.box))!;
  return maxBy(largest, ({ index }) => lengthsMs[index]!)!;
}

/** The occurrences of each overlay that was visible for long enough. */
function findRuns(pass: PassResult): Occurrence[][] {
  return link(pass)
    .flatMap((whole) => cutByThumbnail(pass, whole))
    .filter((run) => lengthOf(run, pass.lengthsMs) >= minShownMs);
}

/** Adds each overlay to the frames in which its outline was not visible. */
export function withWholeOverlays(pass: PassResult): PassResult {
  const outlined = findRuns(pass).map((run) => bestOccurrence(run, pass.lengthsMs));
  return restoreOverlays(pass, outlined);
}

/**
 * One detection for each overlay, and its part in each observation. Very brief overlays get
 * neither.
 */
export function followOverlays(pass: PassResult) {
  const { observations, verdicts, lengthsMs, timeMs } = pass;
  const detections: OverlayDetection[] = [];
  const parts = new Map<SeenPart, Part>();
  for (const run of findRuns(pass)) {
    const best = bestOccurrence(run, lengthsMs);
    const rect = rectOf(pass, best.seen.box);
    // Compression leaves the last frames of an observation sharpest.
    const lastFrame = (observations[best.index + 1]?.frame ?? timeMs.length) - 1;
    const frame = Math.max(observations[best.index]!.frame, lastFrame - 1);
    const pageIndex = verdicts[best.index]!.page;
    const detection = detections.push({ pageIndex, atMs: timeMs[frame]!, rect }) - 1;
    for (const { seen, scrolled } of run) {
      const rows = scrolled - best.scrolled;
      const isAsBest = rows === 0 && isSameOutline(seen.box, best.seen.box);
      parts.set(seen, {
        rect: isAsBest ? rect : rectOf(pass, seen.box),
        layer: 'overlay',
        shiftX: -rect[0],
        shiftY: rows - rect[1],
        detection,
      });
    }
  }
  return { detections, parts };
}
