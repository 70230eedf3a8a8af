import type { PixelRect, Size } from '../../common/math/geometry.ts';
import type { Stretch } from '../../common/math/stretches.ts';

/** A frame, and how far its page was scrolled. */
export interface StillFrame {
  frame: number;
  scrollY: number;
  /** For how long the page stood there. */
  restMs: number;
}

/** A stop with its picture, by which other shots are laid against this one. */
export interface KeyView extends StillFrame {
  /** The whole screen, in cells. */
  cells: Uint8Array;
  /** 1 for each tile that was changing by itself. */
  animated: Uint8Array;
}

/** A run of frames each of which is the one before, scrolled. Offsets count from its first frame. */
export interface Shot extends Stretch {
  /** Each with the greys down the screen's right edge, where a scrollbar is. */
  stops: (StillFrame & { edge: Uint8Array })[];
  /** Few, but with no gap between them. */
  views: KeyView[];
  /** The screen's top rows in cells, soon after the start. By the end they may name the next page. */
  bars: Uint8Array;
}

/** What a video shows, told without any page image. */
export interface VideoShots {
  screen: Size;
  /** Where the screen lies in the video. */
  picture: PixelRect;
  /** Of a key view, in cells. */
  size: Size;
  shots: Shot[];
  /** For each row of the screen, in how many moves it went along with the page. */
  movesByRow: Uint32Array;
}

/** A browser's tabs and address bar lie within this share of the screen's height. */
export const BARS_SHARE = 0.16;

/** A page that stands for this long is sharp, and someone can have looked at it. */
export const REST_MS = 150;

export function isScrolled({ stops }: Pick<Shot, 'stops'>): boolean {
  return stops.some(({ scrollY }) => scrollY !== stops[0]!.scrollY);
}
