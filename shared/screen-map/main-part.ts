import type { PixelRect } from '../common/math/geometry.ts';
import type { Part } from './part.ts';
import type { MapStep } from './screen-map.ts';

/** The main content as a part that fills the viewport, under all others. */
export function mainPart({ scrollX = 0, scrollY, status }: MapStep, viewport: PixelRect): Part {
  if (Number.isNaN(scrollY)) return { rect: viewport, layer: 'unknown', shiftX: 0, shiftY: 0 };
  return {
    rect: viewport,
    layer: 'page',
    shiftX: scrollX - viewport[0],
    shiftY: scrollY - viewport[1],
    ...((status === 'doubtful' || status === 'manual') && { status }),
  };
}
