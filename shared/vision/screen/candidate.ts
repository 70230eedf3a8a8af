import type { PixelRect } from '../../common/math/geometry.ts';
import { TUNING } from '../../screen-map/tuning.ts';

const { samePlacePx } = TUNING.sizes;

/** A part of a video that could be the screen. */
export interface ScreenCandidate {
  picture: PixelRect;
  /** What is around it: nothing, black bars, or another monitor. */
  beside: 'nothing' | 'bars' | 'monitor';
  /** Whether its shape and borders alone suggest that it is the screen. */
  isLikely: boolean;
  /** How clearly its borders are visible, from 0 to 1. */
  outline: number;
}

export function isNear(a: PixelRect, b: PixelRect, withinPx = samePlacePx): boolean {
  return a.every((edge, side) => Math.abs(edge - b[side]!) <= withinPx);
}
