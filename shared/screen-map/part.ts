import type { Point, PixelRect } from '../common/math/geometry.ts';

/** `page` and `fixed` have a position in the page image. An `overlay` is not in that image. */
export const LAYERS = ['page', 'fixed', 'overlay', 'unknown'] as const;
export type Layer = (typeof LAYERS)[number];

/** A rectangle of the screen that does not show the main content at its offset. */
export interface Part {
  /** In screen pixels. */
  rect: PixelRect;
  layer: Layer;
  /**
   * Added to a point of the screen, these give its position in the page image, or for an overlay in
   * that overlay's own picture. They are 0 and mean nothing where the layer is unknown.
   */
  shiftX: number;
  shiftY: number;
  /** Absent if the video clearly confirms the part. */
  status?: 'doubtful' | 'manual';
  /** For an overlay that was found in the video: an index into the track's detections. */
  detection?: number;
}

export function hasPagePosition({ layer }: Pick<Part, 'layer'>): boolean {
  return layer === 'page' || layer === 'fixed';
}

export function centreOnPage({ rect, shiftX, shiftY }: Part): Point {
  return { x: (rect[0] + rect[2] + 1) / 2 + shiftX, y: (rect[1] + rect[3] + 1) / 2 + shiftY };
}

/** Earlier parts lie on top. A point in none of them shows the main content. */
export function partAt(parts: readonly Part[], x: number, y: number): Part | undefined {
  for (const part of parts) {
    const { rect } = part;
    // The last pixel extends to the next whole coordinate, so adjacent parts leave no gap.
    if (x >= rect[0] && y >= rect[1] && x < rect[2] + 1 && y < rect[3] + 1) return part;
  }
  return undefined;
}

/** The edges that are found for one part vary a little from frame to frame. */
const SAME_EDGE_WITHIN_PX = 8;

export function hasSameEdges(a: PixelRect, b: PixelRect): boolean {
  return a.every((px, edge) => Math.abs(px - b[edge]!) <= SAME_EDGE_WITHIN_PX);
}
