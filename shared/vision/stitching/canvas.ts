import type { RgbImage } from '../../screen-map/calibration/find-viewport.ts';
import type { GreyImage } from '../pixels/strips.ts';

export const NEVER_SHOWN = 255;
/**
 * A pixel under a fixed part is taken only from the first screen, and only if no other view shows
 * it.
 */
export const COVERED = 254;

/** A page while it is being stitched. */
export interface StitchCanvas {
  page: RgbImage;
  /** As narrow as the views. */
  draft: GreyImage;
  /**
   * For each pixel of the draft, the page's grey difference from it, or one of the two marks above.
   */
  errors: Uint8Array;
}

/** Where a column of the draft begins within a row of the page's bytes. */
export function byteOfColumn(
  { page, draft }: Pick<StitchCanvas, 'page' | 'draft'>,
  x: number,
): number {
  return Math.round((x * page.width) / draft.width) * 3;
}
