import { boxOfAoi, outlineOf, type Aoi } from '../../aois/aoi.ts';
import { areaWithin, boxArea, overlap } from '../../common/math/boxes.ts';
import type { Size } from '../../common/math/geometry.ts';
import type { TimeRange } from '../../common/math/time-ranges.ts';
import { forEachBox, timeWhere, type Exposures } from '../../correction/segment-gaze/exposures.ts';
import type { SegmentGaze } from '../../correction/segment-gaze/segment-gaze.ts';

/**
 * How many viewport positions are tried along a side of an AOI that is longer than the viewport.
 */
const TRIES = 24;

/** The viewport positions to try, to find the one that shows the most of the range from–to. */
function startsAlong(from: number, to: number, length: number): number[] {
  const slack = to - from - length;
  if (slack <= 0) return [from];
  return Array.from({ length: TRIES + 1 }, (_, step) => from + (slack * step) / TRIES);
}

/** The largest area of an AOI that the viewport can show. Parts outside the page do not count. */
export function showableArea(aoi: Aoi, viewport: Size, page: Size): number {
  const bounds = boxOfAoi(aoi);
  const extent = {
    left: 0,
    top: 0,
    right: Math.max(page.width, viewport.width),
    bottom: Math.max(page.height, viewport.height),
  };
  const { left, top, right, bottom } = overlap(bounds, extent) ?? bounds;
  const outline = outlineOf(aoi);
  const areas = startsAlong(left, right, viewport.width).flatMap((fromX) =>
    startsAlong(top, bottom, viewport.height).map((fromY) =>
      areaWithin(outline, {
        left: fromX,
        top: fromY,
        right: Math.min(right, fromX + viewport.width),
        bottom: Math.min(bottom, fromY + viewport.height),
      }),
    ),
  );
  return Math.max(...areas);
}

/** Finds the times when at least half of the AOI's `showableArea` was on screen and not covered. */
export function exposureFinder(aoi: Aoi, page: Size): (segmentGaze: SegmentGaze) => TimeRange[] {
  const outline = outlineOf(aoi);
  const bounds = boxOfAoi(aoi);
  const neededAreas = new Map<string, number>();

  function shownArea(exposures: Exposures, index: number): number {
    let area = 0;
    forEachBox(exposures, index, aoi.layer ?? 'shown', (box) => {
      const common = overlap(box, bounds);
      if (common) area += aoi.shape === 'rectangle' ? boxArea(common) : areaWithin(outline, common);
    });
    return area;
  }

  return ({ exposures, viewport }) => {
    const key = `${viewport.width} ${viewport.height}`;
    const needed = neededAreas.get(key) ?? (showableArea(aoi, viewport, page) / 2) * (1 - 1e-9);
    neededAreas.set(key, needed);
    return timeWhere(exposures, (index) => needed > 0 && shownArea(exposures, index) >= needed);
  };
}
