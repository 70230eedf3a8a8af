import { UserError } from '../../common/errors.ts';
import type { Point } from '../../common/math/geometry.ts';
import { median } from '../../common/math/statistics.ts';
import { joinTimeRanges } from '../../common/math/time-ranges.ts';
import { compareNames } from '../../common/text/names.ts';
import type { SegmentGaze } from '../../correction/segment-gaze/segment-gaze.ts';
import { filterSegmentResults, presentIn } from '../../plots/on-page/gaze-filter.ts';
import { heatmap } from '../../plots/on-page/heatmaps.ts';
import type { PagePicture } from '../../plots/on-page/picture.ts';
import type { GazeFilter } from '../../plots/on-page/spec.ts';
import type { HeatmapStyle } from '../../project/heatmap-style.ts';
import type { SegmentResult } from '../../results/segment-result.ts';
import type { PictureGroup } from './recognise.ts';
import type { StoredTemplate } from './template.ts';

/** An appearance in a segment, before it is known which overlay it belongs to. */
export interface SegmentAppearance extends SegmentResult {
  /** Its picture's file in the cache. */
  picture: string;
  /** Pixels of its video per screen pixel, up to 1. */
  sharpness: number;
  /** By the user, in the replay. */
  isMarked?: boolean;
}

/** The appearances that look the same, over the whole study. */
export interface FoundOverlay {
  /** Its row among the project's overlays, once the user has decided something about it. */
  rowId: string | null;
  /** A file in the cache. */
  picture: string;
  likeness: StoredTemplate;
  /** One for each segment that showed it. Coordinates are pixels of its picture. */
  segmentResults: SegmentResult[];
  /** It shows nothing, and the user did not mark it. */
  isBlank: boolean;
}

/** With the user's decisions applied. */
export interface Overlay extends FoundOverlay {
  name: string;
  isDismissed: boolean;
  /** How many other overlays count as this one. */
  mergedCount: number;
}

function moveGaze(segmentGaze: SegmentGaze, to: (point: Point) => Point): SegmentGaze {
  const move = <Item extends Point>(item: Item) => ({ ...item, ...to(item) });
  return {
    ...segmentGaze,
    pageFixations: segmentGaze.pageFixations.map(move),
    clicks: segmentGaze.clicks.map(move),
  };
}

/** All must be from one segment, so that their times and fixation numbers are comparable. */
function joinGaze(all: readonly SegmentGaze[]): SegmentGaze {
  return {
    ...all[0]!,
    pageFixations: all
      .flatMap(({ pageFixations }) => pageFixations)
      .sort((a, b) => a.startMs - b.startMs),
    clicks: all.flatMap(({ clicks }) => clicks).sort((a, b) => a.timeMs - b.timeMs),
    counted: joinTimeRanges(all.flatMap(({ counted }) => counted)),
    seen: joinTimeRanges(all.flatMap(({ seen }) => seen)),
  };
}

/** A group's appearances, shifted to the coordinates of its first picture and joined by segment. */
export function segmentResultsOfGroup(
  group: PictureGroup,
  seen: readonly SegmentAppearance[],
): SegmentResult[] {
  const shifts = new Map(group.members.map(({ key, shift }) => [key, shift]));
  const own = seen.filter(({ picture }) => shifts.has(picture));
  return [...Map.groupBy(own, ({ segmentId }) => segmentId).values()].map((appearances) => {
    const {
      picture: _picture,
      sharpness: _sharpness,
      isMarked: _isMarked,
      ...segmentResult
    } = appearances[0]!;
    const moved = appearances.map(({ segmentGaze, picture }) => {
      const shift = shifts.get(picture)!;
      return moveGaze(segmentGaze, ({ x, y }) => ({ x: x + shift.x, y: y + shift.y }));
    });
    return { ...segmentResult, segmentGaze: joinGaze(moved) };
  });
}

/** The gaze on merged overlays is scaled to the main one's picture, and joined by segment. */
export function joinedResults(
  main: FoundOverlay,
  others: readonly FoundOverlay[],
): SegmentResult[] {
  if (others.length === 0) return main.segmentResults;
  const scaled = others.flatMap(({ likeness, segmentResults }) => {
    const scale = ({ x, y }: Point) => ({
      x: (x * main.likeness.width) / likeness.width,
      y: (y * main.likeness.height) / likeness.height,
    });
    return segmentResults.map((each) => ({
      ...each,
      segmentGaze: moveGaze(each.segmentGaze, scale),
    }));
  });
  const bySegment = Map.groupBy([...main.segmentResults, ...scaled], ({ segmentId }) => segmentId);
  return [...bySegment.values()]
    .map((own) => ({
      ...own[0]!,
      segmentGaze: joinGaze(own.map(({ segmentGaze }) => segmentGaze)),
    }))
    .sort((a, b) => compareNames(a.recording, b.recording) || a.segment - b.segment);
}

/** The median time from a segment's start until the overlay appears. Overlays are sorted by it. */
export function usualOnsetMs(segmentResults: readonly SegmentResult[]): number {
  return median(
    segmentResults.map(({ segmentGaze }) => segmentGaze.counted[0]!.startMs - segmentGaze.startMs),
  );
}

/** The overlay, limited to the recordings and the time that the filter selects. */
export function filterOverlay(overlay: Overlay, gazeFilter: GazeFilter): Overlay {
  const segmentResults = filterSegmentResults(overlay.segmentResults, gazeFilter).filter(
    ({ segmentGaze }) => segmentGaze.counted.length > 0,
  );
  if (segmentResults.length === 0)
    throw new UserError('None of the chosen recordings shows this overlay in that time.');
  return { ...overlay, segmentResults };
}

export function overlayHeatmap(
  { likeness, segmentResults }: Overlay,
  style: HeatmapStyle,
): PagePicture {
  return heatmap(likeness, presentIn(segmentResults), style);
}
