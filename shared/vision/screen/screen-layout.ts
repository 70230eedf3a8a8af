import { wholeRect, type PixelRect, type Size } from '../../common/math/geometry.ts';
import { clamp } from '../../common/math/statistics.ts';

/** The position of the screen in the video frame. */
export interface ScreenLayout {
  screen: Size;
  /** In the video's pixels. */
  picture: PixelRect;
}

/** The screen scaled to fit the video, and centred. */
export function fitInto(video: Size, screen: Size): PixelRect {
  const zoom = Math.min(video.width / screen.width, video.height / screen.height);
  const barX = Math.round((video.width - screen.width * zoom) / 2);
  const barY = Math.round((video.height - screen.height * zoom) / 2);
  if (Math.max(barX, barY) <= 1) return wholeRect(video);
  return [barX, barY, video.width - 1 - barX, video.height - 1 - barY];
}

/** A part of the screen in the video's pixels. */
export function toVideoRect(
  { screen, picture }: ScreenLayout,
  [left, top, right, bottom]: PixelRect,
): PixelRect {
  const [pictureLeft, pictureTop, pictureRight, pictureBottom] = picture;
  const along = (value: number, length: number, first: number, last: number) =>
    clamp(Math.round(first + (value / length) * (last - first + 1)), first, last + 1);
  return [
    along(left, screen.width, pictureLeft, pictureRight),
    along(top, screen.height, pictureTop, pictureBottom),
    along(right + 1, screen.width, pictureLeft, pictureRight) - 1,
    along(bottom + 1, screen.height, pictureTop, pictureBottom) - 1,
  ];
}
