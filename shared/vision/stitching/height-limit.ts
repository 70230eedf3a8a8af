import { fileError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import type { Size } from '../../common/math/geometry.ts';

/** A higher page could be stitched, but its image could not be opened again. */
export function checkStitchedSize(videoFile: string, { width, height }: Size): void {
  const maxHeight = Math.floor(LIMITS.imagePixels / width);
  if (height <= maxHeight) return;
  throw fileError(
    videoFile,
    `it shows a page that is ${height} px high. At a width of ${width} px, a stitched page can be ${maxHeight} px high (${LIMITS.imagePixels / 1e6} million pixels).`,
    'Stitch it in parts, each from a shorter time range of the video, and use those as pages.',
  );
}
