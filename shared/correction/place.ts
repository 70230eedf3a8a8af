import { rectHolds, type Point, type PixelRect } from '../common/math/geometry.ts';
import { hasPagePosition, partAt, type Layer, type Part } from '../screen-map/part.ts';
import {
  stepAt,
  type MapStep,
  type ScreenMap,
  type ScrollStatus,
} from '../screen-map/screen-map.ts';
import { along, patchAt, type VersionMap } from '../screen-map/version-map.ts';
import type { Check, CheckLookup } from './check-lookup.ts';
import { dependsOnScroll, isActive, type FixedBundle } from './fixed-areas.ts';
import { shownAt, type Shown } from './versions.ts';

export interface PageGeometry {
  viewport: PixelRect;
  fixedAreas: readonly FixedBundle[];
  /** Keep coordinates outside the viewport instead of making them missing. */
  keepOutside: boolean;
  /** Absent where the map does not come from a video. */
  check?: CheckLookup;
  /** Absent where the screen map leads to the page's own image. */
  versions?: Shown[];
}

export function checkAt({ check, versions }: PageGeometry, timeMs: number) {
  return check && versions ? shownAt(versions, timeMs).check : check;
}

/**
 * Where a point of the screen is on the page, or NaN. This is a class for speed: V8 then updates
 * the numbers in place, whereas in a plain `{ x, y }` it allocates each one.
 */
export class PlacedPoint implements Point {
  x = NaN;
  y = NaN;
  /** Null where there is no point, or it lies outside the viewport. */
  layer: Layer | null = null;
  status: ScrollStatus = 'unknown';
  /** Null where no video was compared with this position. */
  check: Check | null = null;
  /** Undefined on the main content and in the user's fixed areas. */
  part: Part | undefined = undefined;
}

function placeInFixedArea(
  into: PlacedPoint,
  x: number,
  y: number,
  step: MapStep,
  timeMs: number,
  bundles: readonly FixedBundle[],
): boolean {
  for (const bundle of bundles) {
    if (!isActive(bundle, step.scrollY, timeMs)) continue;
    for (const { screen, page } of bundle.areas) {
      if (!rectHolds(screen, x, y)) continue;
      into.x = x - screen[0] + page[0];
      into.y = y - screen[1] + page[1];
      into.layer = 'fixed';
      if (step.status === 'doubtful' && !dependsOnScroll(bundle)) into.status = 'ok';
      return true;
    }
  }
  return false;
}

function placeInPart(into: PlacedPoint, x: number, y: number, part: Part): void {
  into.part = part;
  into.layer = part.layer;
  if (!hasPagePosition(part)) {
    into.x = into.y = NaN;
    into.status = part.layer === 'overlay' ? 'off_page' : 'unknown';
  } else {
    into.x = x + part.shiftX;
    into.y = y + part.shiftY;
    into.status = part.status ?? 'ok';
  }
}

/** What differs from the video is doubtful, unless a person decided its position. */
function addCheck(
  into: PlacedPoint,
  screenX: number,
  screenY: number,
  timeMs: number,
  check: CheckLookup,
  isInFixedArea: boolean,
): void {
  if (Number.isNaN(into.x + into.y)) return;
  into.check =
    isInFixedArea || into.status === 'manual'
      ? check.atDecided(screenX, screenY, into.x, into.y, timeMs)
      : check.at(screenX, screenY, into.x, into.y, timeMs);
  if (into.check === 'differs' && into.status === 'ok') into.status = 'doubtful';
}

/** From the version to the page's image. Content that the image lacks has no position. */
function leaveVersion(into: PlacedPoint, map: VersionMap): void {
  const isPlaced = !Number.isNaN(into.x + into.y);
  const patch = isPlaced ? patchAt(map, into) : undefined;
  if (patch?.knots) {
    into.x = Math.round(along(patch.knots.x, into.x) * 100) / 100;
    into.y = Math.round(along(patch.knots.y, into.y) * 100) / 100;
    if (patch.status && into.status !== 'doubtful') into.status = patch.status;
    return;
  }
  into.x = into.y = NaN;
  if (!isPlaced || into.layer === null) return;
  into.layer = into.status = 'unknown';
  into.check = null;
}

/**
 * Places a point of the screen on the page. It tries the user's fixed areas, then the step's parts
 * (the user's first), then the main content. It fills `into`, because it runs per sample.
 */
export function place(
  into: PlacedPoint,
  screenX: number,
  screenY: number,
  step: MapStep,
  timeMs: number,
  geometry: PageGeometry,
): PlacedPoint {
  const { viewport, keepOutside, fixedAreas, versions } = geometry;
  const check = checkAt(geometry, timeMs);
  // The last pixel extends to the next whole coordinate.
  const isInsideX = screenX >= viewport[0] && screenX <= viewport[2] + 1;
  const isInsideY = screenY >= viewport[1] && screenY <= viewport[3] + 1;
  const isInside = isInsideX && isInsideY;
  const x = isInsideX || keepOutside ? screenX : NaN;
  const y = isInsideY || keepOutside ? screenY : NaN;
  const hasOffset = !Number.isNaN(step.scrollY);
  into.status = step.status;
  into.part = undefined;
  into.check = null;

  const isInFixedArea =
    hasOffset && fixedAreas.length > 0 && placeInFixedArea(into, x, y, step, timeMs, fixedAreas);
  const part =
    isInside && !isInFixedArea && step.parts
      ? partAt(step.parts, Math.min(x, viewport[2]), Math.min(y, viewport[3]))
      : undefined;
  if (part) placeInPart(into, x, y, part);
  else if (!isInFixedArea) {
    into.x = hasOffset ? x - viewport[0] + (step.scrollX ?? 0) : NaN;
    into.y = y - viewport[1] + step.scrollY;
    if (isInside) into.layer = hasOffset ? 'page' : 'unknown';
    else into.layer = null;
  }
  if (check && isInside) addCheck(into, x, y, timeMs, check, isInFixedArea);
  const version = versions && !isInFixedArea && shownAt(versions, timeMs).map;
  if (version) leaveVersion(into, version);
  return into;
}

/** Places one point at a time on the video's clock. */
export function placeAt(
  { x, y }: Point,
  timeMs: number,
  plan: PageGeometry & { map: ScreenMap },
): PlacedPoint {
  return place(new PlacedPoint(), x, y, stepAt(plan.map, timeMs), timeMs, plan);
}
