import { cutAtFlaw, type ImageFlaw } from '../../shared/vision/page-image/flaws.ts';
import { LUMA_WEIGHTS } from '../../shared/vision/pixels/luma.ts';
import type { NarrowPage } from '../../shared/vision/tracking/placement.ts';
import { imageSize, readRgb } from '../media/images/open-image.ts';

/** sharp works out the luma as it decodes, so the colours of a tall page are never in memory. */
export async function readNarrowPage(
  file: string,
  columns: number,
): Promise<NarrowPage & { flaw?: ImageFlaw }> {
  const { width, height } = await imageSize(file);
  const grey = await readRgb(file, (image) =>
    image
      .resize(Math.min(width, columns), height, { fit: 'fill', kernel: 'linear' })
      .recomb([LUMA_WEIGHTS, LUMA_WEIGHTS, LUMA_WEIGHTS])
      // sharp rounds down.
      .linear(1, 0.5)
      .extractChannel(0),
  );
  return cutAtFlaw({ grey, imageWidth: width });
}
