// Finds the time ranges of a track that a change of pages could affect, and merges their new
// results into the track.
import { firstAtOrAfter } from '../../common/math/search.ts';
import { joinTimeRanges, lengthMs, type TimeRange } from '../../common/math/time-ranges.ts';
import {
  findVisits,
  NO_PAGE,
  type VideoTrack,
  type Visit,
} from '../../screen-map/scroll/video-track.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { narrow, CELL_PX } from '../matching/cells.ts';
import { shareOf } from '../matching/fit.ts';
import type { PageCells } from '../matching/page-cells.ts';
import { Search } from '../matching/search.ts';
import { TileGrid } from '../matching/tiles.ts';
import { View } from '../matching/view.ts';
import type { GreyImage } from '../pixels/strips.ts';
import type { Frames } from './layouts.ts';

const { smallShare, fairShare, fullShare } = TUNING.shares;
const { minVisitMs, minSkippedMs } = TUNING.times;
const { lineSupport } = TUNING.matching;

/** The offsets at which one screen of a page is very similar to one of the other pages. */
export function offsetsLike(page: GreyImage, others: readonly PageCells[], viewportRows: number) {
  const cells = narrow(page, CELL_PX);
  const height = Math.min(viewportRows, cells.height);
  const grid = new TileGrid({ width: cells.width, height });
  const starts = others.map((_, pageIndex) => ({ pageIndex, dx: 0, dy: 0 }));
  const steps = Math.ceil((2 * (cells.height - height)) / height);
  const tops = Array.from({ length: steps + 1 }, (_, step) =>
    Math.min(cells.height - height, Math.round((step * height) / 2)),
  );
  return tops.filter((top) => {
    const pixels = cells.pixels.slice(top * cells.width, (top + height) * cells.width);
    const search = new Search(new View(grid, pixels, 0), others);
    return search.upAndDown(grid.tiles, starts).some((offset) => {
      const tally = search.fit(offset).tally(grid.tiles);
      return tally.pro >= lineSupport && shareOf(tally) >= fairShare;
    });
  });
}

/** The time ranges of a video that belong to no visit. */
export function offPageTimeRanges(
  track: VideoTrack,
  visits: TimeRange[] = findVisits(track),
): TimeRange[] {
  const edges = [0, ...visits.flatMap(({ startMs, stopMs }) => [startMs, stopMs]), track.endMs];
  return visits
    .concat({ startMs: 0, stopMs: 0 })
    .map((_, index) => ({ startMs: edges[2 * index]!, stopMs: edges[2 * index + 1]! }))
    .filter((timeRange) => lengthMs(timeRange) >= minVisitMs);
}

export interface PageChange {
  /** For each page of the track, its index now, or NO_PAGE if it is gone. */
  indexes: number[];
  hasNewPages: boolean;
  /** For a page of the track, the offsets at which it is similar to a new page. */
  alikeAt(pageIndex: number): number[];
  viewportRows: number;
}

/** The time ranges with no page, and the visits whose page was removed or could be a new page. */
export function staleTimeRanges(track: VideoTrack, change: PageChange): TimeRange[] {
  function isStale({ pageIndex, startMs, stopMs }: Visit): boolean {
    if (change.indexes[pageIndex] === NO_PAGE) return true;
    if (!change.hasNewPages) return false;
    const frames = [startMs, stopMs].map((ms) => firstAtOrAfter(track.timeMs, ms));
    const confidences = track.confidence.subarray(...(frames as [number, number]));
    const loose = confidences.filter((confidence) => confidence < fullShare);
    const offsets = [...new Set(track.scrollY.subarray(...(frames as [number, number])))];
    const isShown = (top: number) =>
      offsets.some((scrollY) => Math.abs(scrollY - top) <= change.viewportRows / 2);
    return (
      loose.length > confidences.length * smallShare || change.alikeAt(pageIndex).some(isShown)
    );
  }
  const visits = findVisits(track);
  const stale = [...offPageTimeRanges(track, visits), ...visits.filter(isStale)];
  // Short gaps between them are read too. A gap always consists of whole visits.
  return joinTimeRanges(stale, minSkippedMs);
}

/**
 * The earlier frames with their new page indexes. Frames that were read again replace the old ones.
 */
export function spliceFrames(
  earlier: Frames,
  indexes: number[],
  again: Frames | undefined,
): Frames {
  const page = earlier.page.map((index) => (index < 0 ? index : indexes[index]!));
  const onPage = (values: Float64Array) => values.map((value, at) => (page[at]! < 0 ? NaN : value));
  const frames: Frames = {
    ...earlier,
    page,
    scrollX: onPage(earlier.scrollX),
    scrollY: onPage(earlier.scrollY),
    confidence: earlier.confidence.slice(),
    layout: earlier.layout.map((index, at) => (page[at]! < 0 ? 0 : index)),
    layouts: [
      ...earlier.layouts,
      ...(again?.layouts ?? []).map((parts) =>
        parts.map((part) =>
          part.detection === undefined
            ? part
            : { ...part, detection: part.detection + earlier.detections.length },
        ),
      ),
    ],
    detections: [
      ...earlier.detections.map((each) => ({ ...each, pageIndex: indexes[each.pageIndex]! })),
      ...(again?.detections ?? []),
    ],
  };
  again?.timeMs.forEach((timeMs, from) => {
    const to = firstAtOrAfter(earlier.timeMs, timeMs - 0.5);
    for (const name of ['page', 'scrollX', 'scrollY', 'confidence'] as const)
      frames[name][to] = again[name][from]!;
    frames.layout[to] = again.layout[from] ? again.layout[from] + earlier.layouts.length : 0;
  });
  return withoutUnused(frames);
}

/** Drops the layouts and detections that no frame uses any more. */
function withoutUnused(frames: Frames): Frames {
  const numbering = (used: Iterable<number>) =>
    new Map([...new Set(used)].map((old, index) => [old, index]));
  const layouts = numbering([0, ...frames.layout]);
  const kept = [...layouts.keys()].map((index) => frames.layouts[index]!);
  const detections = numbering(kept.flat().flatMap(({ detection }) => detection ?? []));
  return {
    ...frames,
    layout: frames.layout.map((index) => layouts.get(index)!),
    layouts: kept.map((parts) =>
      parts.map((part) =>
        part.detection === undefined
          ? part
          : { ...part, detection: detections.get(part.detection)! },
      ),
    ),
    detections: [...detections.keys()].map((index) => frames.detections[index]!),
  };
}
