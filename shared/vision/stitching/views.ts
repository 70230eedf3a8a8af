import type { GreyImage } from '../pixels/strips.ts';

/**
 * The viewport at one offset, with one row per screen row, and narrowed like the draft of the page.
 */
export interface StitchView {
  scrollY: number;
  grey: GreyImage;
}

export const VIEW_COLUMNS = 480;
/** Grey levels by which a pixel must differ from the page to show something else. */
export const DIFFERENT = 22;
/** Within this distance of the top, the fixed parts are at their own position in the page image. */
export const NEAR_TOP_PX = 24;
