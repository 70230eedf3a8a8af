import { rectHolds, type Point, type Rect } from '../math/geometry.ts';
import { isActive, type FixedBundle } from './fixed-areas.ts';

export interface PageMapping {
  viewport: Rect;
  fixedAreas: readonly FixedBundle[];
  /** Keep coordinates outside the viewport instead of making them missing. */
  keepOutside: boolean;
}

/** Moves a point from the screen to the page, in place: this runs for every sample. */
export function moveToPage(
  point: Point,
  scrollY: number,
  timeMs: number,
  mapping: PageMapping,
): Point {
  const { viewport } = mapping;
  let { x, y } = point;
  if (!mapping.keepOutside) {
    // The last pixel reaches up to the next whole number.
    if (x < viewport[0] || x > viewport[2] + 1) x = NaN;
    if (y < viewport[1] || y > viewport[3] + 1) y = NaN;
  }
  if (Number.isNaN(scrollY)) x = y = NaN;

  for (const bundle of mapping.fixedAreas) {
    if (!isActive(bundle, scrollY, timeMs)) continue;
    for (const { screen, page } of bundle.areas) {
      if (!rectHolds(screen, x, y)) continue;
      point.x = x - screen[0] + page[0];
      point.y = y - screen[1] + page[1];
      return point;
    }
  }
  point.x = x - viewport[0];
  point.y = y - viewport[1] + scrollY;
  return point;
}
