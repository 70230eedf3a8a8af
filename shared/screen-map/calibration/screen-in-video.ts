import type { Point, Size } from '../../common/math/geometry.ts';

/** Where the screen lies in a video that shows more, in the video's pixels. */
export type ScreenInVideo = Point & Size;

export const MIN_SCREEN_PX = 64;
const MAX_VIDEO_PX = 32_768;

export const SCREEN_IN_VIDEO_FORM =
  "Give x, y, width and height in the video's pixels, such as 1920,0,1920,1080.";

/** Undefined if the text is not of that form. */
export function parseScreenInVideo(text: string): ScreenInVideo | undefined {
  const parts = text.trim().split(/\s*[,;x× ]\s*/);
  if (parts.length !== 4 || !parts.every((part) => /^\d{1,5}$/.test(part))) return undefined;
  const [x, y, width, height] = parts.map(Number) as [number, number, number, number];
  const isPossible =
    Math.min(width, height) >= MIN_SCREEN_PX && Math.max(x, y, width, height) <= MAX_VIDEO_PX;
  return isPossible ? { x, y, width, height } : undefined;
}

export function formatScreenInVideo({ x, y, width, height }: ScreenInVideo): string {
  return [x, y, width, height].join(',');
}
