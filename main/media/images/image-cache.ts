import type { RgbImage } from '../../../shared/screen-map/calibration/find-viewport.ts';

/** Larger images are decoded each time, so that a tall page is never in memory twice. */
const MAX_KEPT_BYTES = 64 * 2 ** 20;

/** Caches the last image read, so that many pictures can be drawn on it. */
export class ImageCache {
  private kept: { key: string; image: RgbImage; copy: Uint8Array } | undefined;

  /** The caller may draw on the pixels until the next call. */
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
