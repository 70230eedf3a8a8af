import { TUNING } from '../tuning.ts';

const { scrollbarShare, widestSpan } = TUNING.placing;

export const DISPLAY_SCALINGS = [1.25, 1.5, 2, 1.75, 2.5, 3];
const SCREEN_WIDTHS = [1920, 2560, 3840, 1366, 1440, 1536, 1600, 1680, 1280, 1024, 2880];

export function isUsualScreenWidth(width: number): boolean {
  return SCREEN_WIDTHS.some((usual) => Math.abs(usual - width) < 2);
}

const OTHER_SCALES = [0.75, 0.6, 0.9, 0.7];

/** The scales at which pictures of a screen this wide are usually saved, likeliest first. */
export function usualScales(width: number): number[] {
  return [
    1,
    ...DISPLAY_SCALINGS.flatMap((scaling) => [scaling, 1 / scaling]),
    ...OTHER_SCALES,
    ...SCREEN_WIDTHS.map((other) => other / width),
  ];
}

/** Whether a page is so wide, in screen pixels, that it scrolls sideways. */
export function isWiderThan(pageWidth: number, viewportWidth: number): boolean {
  return pageWidth > viewportWidth * widestSpan;
}

/** Image pixels per screen pixel, if the image spans the viewport with or without a scrollbar. */
export function guessImageScale(imageWidth: number, viewportWidth: number): number {
  const ratio = imageWidth / viewportWidth;
  const fits = (scale: number) =>
    ratio / scale >= 1 - scrollbarShare && ratio / scale <= (scale === 1 ? widestSpan : 1.002);
  return usualScales(viewportWidth).find(fits) ?? ratio;
}
