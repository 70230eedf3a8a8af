import type { GreyImage } from '../pixels/strips.ts';

/** The viewport at one offset: a row per screen row, narrowed like the page it is compared with. */
export interface StitchView {
  scrollY: number;
  grey: GreyImage;
}

export const VIEW_COLUMNS = 480;
/** Grey levels by which a pixel must differ from the page to show something else. */
export const DIFFERENT = 22;
/** This near the top, the page image shows the fixed parts where the screen does. */
export const NEAR_TOP_PX = 24;

/** For each offset, the last frame of the longest stay there: compression has settled by then. */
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
    // The very last frame may already show the next thing coming.
    best.set(bin, { frame: length > 4 ? frame - 1 : frame, scrollY, length });
  }
  return [...best.values()].sort((a, b) => a.scrollY - b.scrollY);
}
