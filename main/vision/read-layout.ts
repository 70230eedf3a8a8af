import { findLayout, type Layout } from '../../shared/vision/layout/layout.ts';
import { imageSize, readRgb } from '../media/images/open-image.ts';

/** An image at one pixel per page pixel. */
async function readAtPageScale(file: string, imageScale = 1) {
  if (imageScale === 1) return readRgb(file);
  const { width, height } = await imageSize(file);
  const [columns, rows] = [width, height].map((px) => Math.max(1, Math.round(px / imageScale)));
  return readRgb(file, (image) => image.resize(columns, rows, { fit: 'fill' }));
}

export async function readLayout(file: string, imageScale = 1): Promise<Layout> {
  return findLayout(await readAtPageScale(file, imageScale));
}
