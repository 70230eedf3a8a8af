// BT.601 luma of the stored values, as in video. The grey of sharp would be computed in linear light.
import type { RgbImage } from '../../screen-map/calibration/find-viewport.ts';
import type { GreyImage } from './strips.ts';

const RED = 77;
const GREEN = 150;
const BLUE = 29;

export const LUMA_WEIGHTS: [number, number, number] = [RED / 256, GREEN / 256, BLUE / 256];

export function luma(red: number, green: number, blue: number): number {
  return (red * RED + green * GREEN + blue * BLUE + 128) >> 8;
}

export function toGrey({ width, height, pixels }: RgbImage): GreyImage {
  const grey = new Uint8Array(width * height);
  for (let at = 0, from = 0; at < grey.length; at++, from += 3)
    grey[at] = luma(pixels[from]!, pixels[from + 1]!, pixels[from + 2]!);
  return { width, height, pixels: grey };
}
