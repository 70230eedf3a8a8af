import type { Sharp } from 'sharp';
import { fileError, messageOf } from '../../shared/errors.ts';
import { LIMITS } from '../../shared/limits.ts';
import type { Size } from '../../shared/math/geometry.ts';
import type { RgbImage } from '../../shared/calibration/find-viewport.ts';
import { statFile } from '../files/read-file.ts';

const FORMATS = ['png', 'jpeg', 'webp', 'tiff', 'gif'];

/** sharp is loaded on first use: it is slow to load, and must stay out of Electron's process. */
export async function loadSharp() {
  const { default: sharp } = await import('sharp');
  sharp.cache(false);
  return sharp;
}

function unreadable(file: string, error: unknown): Error {
  const detail = messageOf(error).split('\n')[0];
  return fileError(
    file,
    `it is not a readable image (${detail}).`,
    'Choose a whole PNG or JPEG file.',
  );
}

export async function imageSize(file: string): Promise<Size> {
  statFile(file);
  const sharp = await loadSharp();
  const { width, height, format } = await sharp(file, { limitInputPixels: false })
    .metadata()
    .catch((error: unknown) => Promise.reject(unreadable(file, error)));
  if (!FORMATS.includes(format)) throw unreadable(file, `${format} is not supported`);
  if (width * height > LIMITS.imagePixels) {
    throw fileError(
      file,
      `at ${width}×${height} it is over the limit of ${LIMITS.imagePixels / 1e6} million pixels.`,
      'Save it at a smaller scale.',
    );
  }
  return { width, height };
}

/** Decodes an image to RGB on white, after any steps that `prepare` adds. */
export async function readRgb(file: string, prepare = (image: Sharp) => image): Promise<RgbImage> {
  await imageSize(file);
  const sharp = await loadSharp();
  const image = sharp(file, { limitInputPixels: false, failOn: 'error' });
  const { data, info } = await prepare(image.flatten({ background: '#fff' }))
    .toColourspace('srgb')
    .raw({ depth: 'uchar' })
    .toBuffer({ resolveWithObject: true })
    .catch((error: unknown) => Promise.reject(unreadable(file, error)));
  return { width: info.width, height: info.height, pixels: data };
}

export async function fromRgb({ width, height, pixels }: RgbImage): Promise<Sharp> {
  const sharp = await loadSharp();
  const channels = (pixels.length / (width * height)) as 3 | 4;
  return sharp(pixels, { raw: { width, height, channels }, limitInputPixels: false });
}
