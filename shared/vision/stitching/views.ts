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

/**
 * For each offset, a frame at the end of the longest pause there, when compression artefacts are
 * least.
 */
export function steadiestFrames(
  offsets: ArrayLike<number>,
  binPx = 1,
): { frame: number; scrollY: number }[] {
  const best = new Map<number, { frame: number; scrollY: number; length: number }>();
  let length = 0;
  for (let frame = 0; frame < offsets.length; frame++) {
    const scrollY = offsets[frame]!;
    length = scrollY === offsets[frame - 1] ? length + 1 : 1;
    const bin = Math.floor(scrollY / binPx);
    if (Number.isNaN(scrollY) || length <= (best.get(bin)?.length ?? 0)) continue;
    // The very last frame may already show the next change.
    best.set(bin, { frame: length > 4 ? frame - 1 : frame, scrollY, length });
  }
  return [...best.values()].sort((a, b) => a.scrollY - b.scrollY);
}
