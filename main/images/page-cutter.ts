import type { Sharp } from 'sharp';
import type { RgbImage } from '../../shared/calibration/find-viewport.ts';
import { boxArea, overlap, type Box } from '../../shared/math/boxes.ts';
import type { Size } from '../../shared/math/geometry.ts';
import { clamp } from '../../shared/math/statistics.ts';
import type { Canvas } from '../../shared/pictures/blend.ts';
import { wholeView } from '../../shared/pictures/picture.ts';
import { fromRgb, imageSize, readRgb } from './open-image.ts';

/** A part of the page, with `zoom` of its pixels for each of the page's. */
interface Decoded {
  box: Box;
  zoom: number;
  image: RgbImage;
}

function extract(image: Sharp, size: Size, from: Box, zoom: number, box: Box): Sharp {
  const left = clamp(Math.round((box.left - from.left) * zoom), 0, size.width - 1);
  const top = clamp(Math.round((box.top - from.top) * zoom), 0, size.height - 1);
  const width = clamp(Math.round((box.right - from.left) * zoom) - left, 1, size.width - left);
  const height = clamp(Math.round((box.bottom - from.top) * zoom) - top, 1, size.height - top);
  return image.extract({ left, top, width, height });
}

/** Gives parts of a page's image at any size. Several figures of one page decode it once. */
export class PageCutter {
  private readonly file: string;
  private readonly scale: number;
  private decoded: Decoded | undefined;

  /** `scale` is in image pixels per page pixel. */
  constructor(file: string, scale: number) {
    this.file = file;
    this.scale = scale;
  }

  /** Only as much as is needed is ever in memory, which for a tall page is a small share. */
  async prepare(box: Box, wantedZoom: number): Promise<void> {
    const zoom = Math.min(this.scale, wantedZoom);
    const { decoded } = this;
    const isHeld = decoded && boxArea(overlap(decoded.box, box)) >= boxArea(box) * (1 - 1e-9);
    if (isHeld && decoded.zoom >= zoom) return;
    this.decoded = undefined;
    const size = await imageSize(this.file);
    const [width, height] = [box.right - box.left, box.bottom - box.top].map((px) =>
      Math.max(1, Math.round(px * zoom)),
    );
    const image = await readRgb(this.file, (whole) =>
      extract(whole, size, wholeView(size).box, this.scale, box).resize(width, height, {
        fit: 'fill',
      }),
    );
    this.decoded = { box, zoom, image };
  }

  /** Of a part that was prepared. */
  async cut(box: Box, { width, height }: Size): Promise<Canvas> {
    const { image, box: from, zoom } = this.decoded!;
    const part = extract(await fromRgb(image), image, from, zoom, box);
    const pixels = await part.resize(width, height, { fit: 'fill' }).raw().toBuffer();
    return { width, height, channels: 3, pixels };
  }
}
