import type { PixelRect, Size } from '../../common/math/geometry.ts';
import type { TimeRange } from '../../common/math/time-ranges.ts';

/** A frame, and how far its page was scrolled. */
export interface StillFrame {
  frame: number;
  scrollY: number;
  /** How long the page stayed at that position. */
  restMs: number;
}

/** A still frame with its picture, used to align other shots with this one. */
export interface KeyView extends StillFrame {
  /** The whole screen, in cells. */
  cells: Uint8Array;
  /** 1 for each tile that was animated. */
  animated: Uint8Array;
}

/**
 * A run of frames in which each is the previous one, scrolled. Offsets count from its first frame.
 */
export interface Shot extends TimeRange {
  /** Each has the grey values along the screen's right edge, where a scrollbar would be. */
  stops: (StillFrame & { edge: Uint8Array })[];
  /** Few, but with no gap between them. */
  views: KeyView[];
  /**
   * The screen's top rows in cells, soon after the start. At the end they may show the next
   * address.
   */
  bars: Uint8Array;
}

/** The shots of a video, found without any page image. */
export interface VideoShots {
  screen: Size;
  /** The position of the screen in the video. */
  picture: PixelRect;
  /** The size of a key view, in cells. */
  size: Size;
  shots: Shot[];
  /** For each screen row, the number of moves in which it scrolled with the page. */
  movesByRow: Uint32Array;
}

/** A browser's tabs and address bar are within this share of the screen's height. */
export const BARS_SHARE = 0.16;

/**
 * A page that is still for this long is sharp in the video, and a participant can have looked at
 * it.
 */
export const REST_MS = 150;

/** What is shown for less time is only a transition between pages. */
export const MIN_SHOWN_MS = 500;

export function isScrolled({ stops }: Pick<Shot, 'stops'>): boolean {
  return stops.some(({ scrollY }) => scrollY !== stops[0]!.scrollY);
}
