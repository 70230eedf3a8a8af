import { aoiHolds, outlineOf, type Aoi } from '../../aois/aoi.ts';
import { areaOf, areaWithin, boxOf, type Box } from '../../common/math/boxes.ts';
import { moveRect, rectHolds, type Point } from '../../common/math/geometry.ts';
import type { Layer } from '../../screen-map/part.ts';
import { stepAt, type MapStep } from '../../screen-map/screen-map.ts';
import { activeAreas } from '../fixed-areas.ts';
import { placeAt, PlacedPoint, type PageGeometry } from '../place.ts';
import type { CorrectionPlan } from '../plan.ts';

/** A position on the page, or NaN, with its layer. */
export interface PagePoint extends Point {
  /** Null outside the viewport. */
  layer: Layer | null;
  /** For a point on scrolling content: the fixed part that covers it in the page image. */
  beneath?: Box;
}

/** The fixed part at this position of the page image. On the screen it is now somewhere else. */
function fixedBoxOver(point: Point, step: MapStep, timeMs: number, geometry: PageGeometry) {
  const areas = activeAreas(geometry.fixedAreas, step.scrollY, timeMs).map(({ page }) => page);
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
  geometry: PageGeometry,
): PagePoint {
  // The parts of a step on a version are not in page pixels.
  const hasFixedParts = (step.parts && !geometry.versions) || geometry.fixedAreas.length > 0;
  const beneath =
    layer === 'page' && hasFixedParts && fixedBoxOver({ x, y }, step, timeMs, geometry);
  return beneath ? { x, y, layer, beneath } : { x, y, layer };
}

/** Of a point of the screen, at a time on the video's clock. */
export function pagePointAt(point: Point, timeMs: number, plan: CorrectionPlan): PagePoint {
  return pagePointOf(placeAt(point, timeMs, plan), stepAt(plan.map, timeMs), timeMs, plan);
}

/** An AOI without a layer refers to a fixed part if it is mostly on that part. */
export function isDrawnOn(aoi: Aoi, box: Box): boolean {
  const outline = outlineOf(aoi);
  return areaWithin(outline, box) > areaOf(outline) / 2;
}

export function isInAoi(aoi: Aoi, pagePoint: PagePoint): boolean {
  if (!aoiHolds(aoi, pagePoint)) return false;
  if (aoi.layer) return aoi.layer === pagePoint.layer;
  return !pagePoint.beneath || !isDrawnOn(aoi, pagePoint.beneath);
}
