import { boxOfAoi, outlineOf, type Aoi } from '../../aois/aoi.ts';
import { areaWithin, boxArea, overlap } from '../../common/math/boxes.ts';
import type { Size } from '../../common/math/geometry.ts';
import type { Stretch } from '../../common/math/stretches.ts';
import { forEachBox, timeWhere, type Exposures } from '../../correction/segment-gaze/exposures.ts';
import type { SegmentGaze } from '../../correction/segment-gaze/segment-gaze.ts';

/** Places at which the viewport is tried, along a side of an AOI that is longer than it. */
const TRIES = 24;

/** Where a viewport of this length can start, so that it shows the most of a stretch of the page. */
function startsAlong(from: number, to: number, length: number): number[] {
  const slack = to - from - length;
  if (slack <= 0) return [from];
  return Array.from({ length: TRIES + 1 }, (_, step) => from + (slack * step) / TRIES);
}

/** The most of an AOI that the viewport could show. What lies off the page never shows. */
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

/** Finds when at least half of the most that the viewport could show of an AOI was uncovered. */
export function exposureFinder(aoi: Aoi, page: Size): (segmentGaze: SegmentGaze) => Stretch[] {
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
