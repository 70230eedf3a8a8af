import { aoiHolds, outlineOf, type Aoi } from '../../aois/aoi.ts';
import { areaOf, areaWithin, boxOf, type Box } from '../../common/math/boxes.ts';
import { moveRect, rectHolds, type Point } from '../../common/math/geometry.ts';
import type { Layer } from '../../screen-map/part.ts';
import { stepAt, type MapStep } from '../../screen-map/screen-map.ts';
import { activeAreas } from '../fixed-areas.ts';
import { placeAt, PlacedPoint, type PageGeometry } from '../place.ts';
import type { CorrectionPlan } from '../plan.ts';

/** A place on the page, or NaN, with what lay there. */
export interface PagePoint extends Point {
  /** Null outside the viewport. */
  layer: Layer | null;
  /** On content that scrolls: where the image has the fixed part that covers it there. */
  beneath?: Box;
}

/** A fixed part that shows elsewhere on the screen cannot be what a point at its place is on. */
function fixedBoxOver(point: Point, step: MapStep, timeMs: number, mapping: PageGeometry) {
  const areas = activeAreas(mapping.fixedAreas, step.scrollY, timeMs).map(({ page }) => page);
  const parts = (step.parts ?? [])
    .filter(({ layer }) => layer === 'fixed')
    .map(({ rect, shiftX, shiftY }) => moveRect(rect, shiftX, shiftY));
  const rect = [...areas, ...parts].find((each) => rectHolds(each, point.x, point.y));
  return rect && boxOf(rect);
}

export function pagePointOf(
  { x, y, layer }: PlacedPoint,
  step: MapStep,
  timeMs: number,
  mapping: PageGeometry,
): PagePoint {
  const hasFixedParts = step.parts !== undefined || mapping.fixedAreas.length > 0;
  const beneath =
    layer === 'page' && hasFixedParts && fixedBoxOver({ x, y }, step, timeMs, mapping);
  return beneath ? { x, y, layer, beneath } : { x, y, layer };
}

/** Of a point of the screen, at a time on the video's clock. */
export function pagePointAt(point: Point, timeMs: number, plan: CorrectionPlan): PagePoint {
  return pagePointOf(placeAt(point, timeMs, plan), stepAt(plan.map, timeMs), timeMs, plan);
}

/** An AOI that lies mostly on a fixed part, and names no layer, means that part. */
export function isDrawnOn(aoi: Aoi, box: Box): boolean {
  const outline = outlineOf(aoi);
  return areaWithin(outline, box) > areaOf(outline) / 2;
}

export function isInAoi(aoi: Aoi, pagePoint: PagePoint): boolean {
  if (!aoiHolds(aoi, pagePoint)) return false;
  if (aoi.layer) return aoi.layer === pagePoint.layer;
  return !pagePoint.beneath || !isDrawnOn(aoi, pagePoint.beneath);
}
