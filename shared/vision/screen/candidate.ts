import type { PixelRect } from '../../common/math/geometry.ts';

/** A part of a video that could be the screen. */
export interface ScreenCandidate {
  picture: PixelRect;
  /** What lies around it: nothing, black bars, or another monitor. */
  beside: 'nothing' | 'bars' | 'monitor';
  /** Whether its shape and its borders would suggest it even without a page to go by. */
  isLikely: boolean;
  /** How plainly its borders show, from 0 to 1. */
  outline: number;
}

/** A black band this thick is more than the edge of a dark theme. */
export const THICK_BAR_PX = 16;
export const SAME_WITHIN_PX = 3;

export function isNear(a: PixelRect, b: PixelRect, withinPx = SAME_WITHIN_PX): boolean {
  return a.every((edge, side) => Math.abs(edge - b[side]!) <= withinPx);
}
