import type { Point, PixelRect } from '../common/math/geometry.ts';

/** `page` and `fixed` have a place in the page image. An `overlay` is not in it. */
export const LAYERS = ['page', 'fixed', 'overlay', 'unknown'] as const;
export type Layer = (typeof LAYERS)[number];

/** A rectangle of the screen that shows something else than the main content at its offset. */
export interface Part {
  /** In screen pixels. */
  rect: PixelRect;
  layer: Layer;
  /**
   * Added to a point of the screen, these give its place in the page image, or for an overlay in
   * that overlay's own picture. They are 0 and mean nothing where the layer is unknown.
   */
  shiftX: number;
  shiftY: number;
  /** Left out where the picture supports the part. */
  status?: 'doubtful' | 'manual';
  /** For an overlay that the video showed: an index into the track's sightings. */
  sighting?: number;
}

export function hasPlace({ layer }: Pick<Part, 'layer'>): boolean {
  return layer === 'page' || layer === 'fixed';
}

export function centreOnPage({ rect, shiftX, shiftY }: Part): Point {
  return { x: (rect[0] + rect[2] + 1) / 2 + shiftX, y: (rect[1] + rect[3] + 1) / 2 + shiftY };
}

/** Earlier parts lie on top. A point in none of them shows the main content. */
export function partAt(parts: readonly Part[], x: number, y: number): Part | undefined {
  for (const part of parts) {
    const { rect } = part;
    // The last pixel reaches up to the next whole number, so neighbours leave no gap.
    if (x >= rect[0] && y >= rect[1] && x < rect[2] + 1 && y < rect[3] + 1) return part;
  }
  return undefined;
}
