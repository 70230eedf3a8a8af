import type { OffsetChange } from './moves.ts';

/** What a frame shows was on the screen for about one refresh, around the frame's time. */
export const REFRESH_MS = 1000 / 60;

/** From this moment on, the page has done this share of a change. */
export interface Stage {
  timeMs: number;
  /** From 0 to 1. */
  shareX: number;
  shareY: number;
  /** The true offset may be more than `MAX_ERROR_PX` away. */
  isUnsure: boolean;
}

/** How the page got from one offset to the next. The last stage is the arrival. */
export interface Passage {
  change: OffsetChange;
  stages: Stage[];
}

export function stageAt(timeMs: number, share: number, isUnsure = false): Stage {
  return { timeMs, shareX: share, shareY: share, isUnsure };
}
