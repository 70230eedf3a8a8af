import type { Size } from '../../common/math/geometry.ts';
import type { RgbImage } from '../../screen-map/calibration/find-viewport.ts';

/** Where the colour changes from one pixel to the next, in levels of the channel that changes most. */
export interface Edges extends Size {
  fromLeft: Uint8Array;
  fromAbove: Uint8Array;
  /** The least change that is not noise. */
  faintLevel: number;
}

/** The palest tints in use, such as #fafafa on white, differ by 5. */
const FAINT_LEVEL = 3;
/** Pale grey text reaches this contrast. JPEG ringing around black text does not. */
export const INK_LEVEL = 30;

export function colourDistance(pixels: ArrayLike<number>, a: number, b: number): number {
  const red = Math.abs(pixels[a]! - pixels[b]!);
  const green = Math.abs(pixels[a + 1]! - pixels[b + 1]!);
  const blue = Math.abs(pixels[a + 2]! - pixels[b + 2]!);
  return Math.max(red, green, blue);
}

/** At least a quarter of any page is plain, so the lower quartile of the changes is noise. */
function noiseLevel(changes: Uint8Array): number {
  const counts = new Uint32Array(256);
  for (let at = 0; at < changes.length; at++) counts[changes[at]!]!++;
  let level = 0;
  for (let seen = counts[0]!; seen < changes.length / 4; seen += counts[level]!) level++;
  return level;
}

export function findEdges({ width, height, pixels }: RgbImage): Edges {
  const channels = pixels.length / (width * height);
  const fromLeft = new Uint8Array(width * height);
  const fromAbove = new Uint8Array(width * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      if (x > 0) fromLeft[at] = colourDistance(pixels, at * channels, (at - 1) * channels);
      if (y > 0) fromAbove[at] = colourDistance(pixels, at * channels, (at - width) * channels);
    }
  }
  const faintLevel = Math.min(INK_LEVEL, FAINT_LEVEL + 3 * noiseLevel(fromLeft));
  return { width, height, fromLeft, fromAbove, faintLevel };
}
