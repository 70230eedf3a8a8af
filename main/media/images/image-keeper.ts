import type { RgbImage } from '../../../shared/screen-map/calibration/find-viewport.ts';

/** Larger images are decoded anew, so that a tall page is never in memory twice. */
const MAX_KEPT_BYTES = 64 * 2 ** 20;

/** Keeps the image that was last read, for drawing on it again and again. */
export class ImageKeeper {
  private kept: { key: string; image: RgbImage; copy: Uint8Array } | undefined;

  /** The pixels are the borrower's to draw on, until the next call. */
  async lend(key: string, read: () => Promise<RgbImage>): Promise<RgbImage> {
    if (this.kept?.key !== key) {
      this.kept = undefined;
      const image = await read();
      if (image.pixels.length > MAX_KEPT_BYTES) return image;
      this.kept = { key, image, copy: new Uint8Array(image.pixels.length) };
    }
    const { image, copy } = this.kept;
    copy.set(image.pixels);
    return { ...image, pixels: copy };
  }
}
