import type { RgbImage } from '../../shared/screen-map/calibration/find-viewport.ts';
import { cutAtFlaw, type ImageFlaw } from '../../shared/vision/page-image/flaws.ts';
import type { GreyImage } from '../../shared/vision/pixels/strips.ts';
import type { NarrowPage } from '../../shared/vision/tracking/placement.ts';
import { imageSize, readRgb } from '../media/images/open-image.ts';

/**
 * BT.601 luma of the stored values, as in video. The grey of sharp would be computed in linear
 * light.
 */
export function toGrey({ width, height, pixels }: RgbImage): GreyImage {
  const grey = new Uint8Array(width * height);
  for (let at = 0, from = 0; at < grey.length; at++, from += 3) {
    grey[at] = (pixels[from]! * 77 + pixels[from + 1]! * 150 + pixels[from + 2]! * 29 + 128) >> 8;
  }
  return { width, height, pixels: grey };
}

export async function readNarrowPage(
  file: string,
  columns: number,
): Promise<NarrowPage & { flaw?: ImageFlaw }> {
  const { width, height } = await imageSize(file);
  const narrow = await readRgb(file, (image) =>
    image.resize(Math.min(width, columns), height, { fit: 'fill', kernel: 'linear' }),
  );
  return cutAtFlaw({ grey: toGrey(narrow), imageWidth: width });
}
