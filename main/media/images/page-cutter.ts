import type { Sharp } from 'sharp';
import { boxHeight, boxWidth, type Box } from '../../../shared/common/math/boxes.ts';
import type { Size } from '../../../shared/common/math/geometry.ts';
import { clamp, roundTo, sum } from '../../../shared/common/math/statistics.ts';
import type { Canvas } from '../../../shared/plots/on-page/blend.ts';
import { wholeView } from '../../../shared/plots/on-page/picture.ts';
import type { RgbImage } from '../../../shared/screen-map/calibration/find-viewport.ts';
import { fromRgb, imageSize, readRgb } from './open-image.ts';

/** The image shows the page from the top left of `from`, with `zoom` pixels for each of the page's. */
function extract(image: Sharp, size: Size, from: Box, zoom: number, box: Box): Sharp {
  const left = clamp(Math.round((box.left - from.left) * zoom), 0, size.width - 1);
  const top = clamp(Math.round((box.top - from.top) * zoom), 0, size.height - 1);
  const width = clamp(Math.round((box.right - from.left) * zoom) - left, 1, size.width - left);
  const height = clamp(Math.round((box.bottom - from.top) * zoom) - top, 1, size.height - top);
  return image.extract({ left, top, width, height });
}

const MAX_KEPT_BYTES = 64 * 2 ** 20;

/**
 * Cuts parts of a page's image at any size. Several figures of one page share one decoded image.
 */
export class PageCutter {
  private readonly file: string;
  private readonly scale: number;
  private readonly kept = new Map<string, RgbImage>();

  /** `scale` is in image pixels per page pixel. */
  constructor(file: string, scale: number) {
    this.file = file;
    this.scale = scale;
  }

  /**
   * Returns a function that cuts parts of this box. The image is halved as often as the zoom
   * allows. A tall page then takes little memory, and a figure does not depend on earlier ones.
   */
  async open(box: Box, wantedZoom: number) {
    const zoom = this.scale / 2 ** Math.max(0, Math.floor(Math.log2(this.scale / wantedZoom)));
    const key = JSON.stringify([zoom, Object.values(box).map((px) => roundTo(px, 3))]);
    const image = this.kept.get(key) ?? (await this.decode(box, zoom));
    if (sum([...this.kept.values()].map(({ pixels }) => pixels.length)) > MAX_KEPT_BYTES)
      this.kept.clear();
    this.kept.set(key, image);
    return async (part: Box, { width, height }: Size): Promise<Canvas> => {
      const cut = extract(await fromRgb(image), image, box, zoom, part);
      const pixels = await cut.resize(width, height, { fit: 'fill' }).raw().toBuffer();
      return { width, height, channels: 3, pixels };
    };
  }

  private async decode(box: Box, zoom: number): Promise<RgbImage> {
    const size = await imageSize(this.file);
    const [width, height] = [boxWidth(box), boxHeight(box)].map((px) =>
      Math.max(1, Math.round(px * zoom)),
    );
    return readRgb(this.file, (whole) =>
      extract(whole, size, wholeView(size).box, this.scale, box).resize(width, height, {
        fit: 'fill',
      }),
    );
  }
}
