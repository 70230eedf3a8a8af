import { boxOf, moveBox, overlap, subtract, type Box } from '../../common/math/boxes.ts';
import { mainPart } from '../../screen-map/main-part.ts';
import { hasPagePosition, type Part } from '../../screen-map/part.ts';
import type { MapStep } from '../../screen-map/screen-map.ts';
import { activeAreas } from '../fixed-areas.ts';
import type { PageGeometry } from '../place.ts';

/** The visible area of a part, of a user's fixed area, or of the main content. */
export interface ScreenRegion {
  origin: 'area' | 'part' | 'main';
  part: Part;
  /** On the screen: within the viewport, and under nothing else. */
  boxes: Box[];
}

/** Divides the viewport as `place` does for a point. The topmost region comes first. */
export function regionsOf(step: MapStep, timeMs: number, geometry: PageGeometry): ScreenRegion[] {
  const regions: ScreenRegion[] = [];
  let uncovered = [boxOf(geometry.viewport)];
  function lay(origin: ScreenRegion['origin'], part: Part) {
    const box = boxOf(part.rect);
    const boxes = uncovered.flatMap((each) => overlap(each, box) ?? []);
    if (boxes.length === 0) return;
    regions.push({ origin, part, boxes });
    uncovered = subtract(uncovered, box);
  }

  const hasOffset = !Number.isNaN(step.scrollY);
  const areas = hasOffset ? activeAreas(geometry.fixedAreas, step.scrollY, timeMs) : [];
  for (const { screen, page } of areas) {
    const shift = { shiftX: page[0] - screen[0], shiftY: page[1] - screen[1] };
    lay('area', { rect: screen, layer: 'fixed', ...shift });
  }
  for (const part of step.parts ?? []) lay('part', part);
  lay('main', mainPart(step, geometry.viewport));
  return regions;
}

/** The boxes of a region on the page. An overlay or an unknown part has none. */
export function pageBoxesOf({ part, boxes }: ScreenRegion): Box[] {
  return hasPagePosition(part) ? boxes.map((box) => moveBox(box, part.shiftX, part.shiftY)) : [];
}

/** The visible boxes of the page. An area that shows twice, as a header can, counts once. */
export function shownBoxes(regions: readonly ScreenRegion[], boxesOf = pageBoxesOf): Box[] {
  let shown: Box[] = [];
  for (const region of regions) {
    const own = boxesOf(region);
    shown = [...shown, ...shown.reduce(subtract, own)];
  }
  return shown;
}
