import { UserError } from '../../common/errors.ts';
import type { Point } from '../../common/math/geometry.ts';
import { median } from '../../common/math/statistics.ts';
import { joinTimeRanges } from '../../common/math/time-ranges.ts';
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
}

/** An overlay over the whole study. */
export interface Overlay {
  name: string;
  /** Its row among the project's overlays, once the user has named it. */
  rowId: string | null;
  /** A file in the cache. */
  picture: string;
  likeness: StoredTemplate;
  /** One for each segment that showed it. Coordinates are pixels of its picture. */
  segmentResults: SegmentResult[];
}

function moveGaze(segmentGaze: SegmentGaze, shift: Point): SegmentGaze {
  const move = <Item extends Point>(item: Item) => ({
    ...item,
    x: item.x + shift.x,
    y: item.y + shift.y,
  });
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
    counted: all.flatMap(({ counted }) => counted).sort((a, b) => a.startMs - b.startMs),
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
    const { picture: _picture, sharpness: _sharpness, ...segmentResult } = appearances[0]!;
    const moved = appearances.map(({ segmentGaze, picture }) =>
      moveGaze(segmentGaze, shifts.get(picture)!),
    );
    return { ...segmentResult, segmentGaze: joinGaze(moved) };
  });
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
