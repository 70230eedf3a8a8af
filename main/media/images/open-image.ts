import fs from 'node:fs';
import type { Sharp } from 'sharp';
import { fileError, messageOf } from '../../../shared/common/errors.ts';
import { LIMITS } from '../../../shared/common/limits.ts';
import type { Size } from '../../../shared/common/math/geometry.ts';
import type { RgbImage } from '../../../shared/screen-map/calibration/find-viewport.ts';
import { onFile } from '../../system/files/file-errors.ts';
import { statFile } from '../../system/files/read-file.ts';

const FORMATS = ['png', 'jpeg', 'webp', 'tiff', 'gif'];
/** The most that Node reads at once. */
const MAX_FILE_BYTES = 2 ** 31 - 1;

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
    'Choose a complete PNG or JPEG file.',
  );
}

/**
 * sharp gets bytes and never a path: on Windows it cannot open a path of over 260 characters. The
 * image is rotated by its EXIF orientation, as in any image viewer.
 */
async function openImage(file: string): Promise<Size & { image: Sharp }> {
  if (statFile(file).size > MAX_FILE_BYTES) throw unreadable(file, 'it is larger than 2 GB');
  const bytes = onFile(file, () => fs.readFileSync(file));
  if (bytes.length === 0) throw unreadable(file, 'it is empty');
  const sharp = await loadSharp();
  const image = sharp(bytes, { limitInputPixels: false, failOn: 'error', autoOrient: true });
  const { autoOrient, format } = await image
    .metadata()
    .catch((error: unknown) => Promise.reject(unreadable(file, error)));
  const { width, height } = autoOrient;
  if (!FORMATS.includes(format)) throw unreadable(file, `${format} is not supported`);
  if (width * height > LIMITS.imagePixels) {
    throw fileError(
      file,
      `at ${width}×${height} it is over the limit of ${LIMITS.imagePixels / 1e6} million pixels.`,
      'Save it at a smaller scale.',
    );
  }
  return { width, height, image };
}

export async function imageSize(file: string): Promise<Size> {
  const { width, height } = await openImage(file);
  return { width, height };
}

/** Decodes an image to RGB on white, after any steps that `prepare` adds. */
export async function readRgb(file: string, prepare = (image: Sharp) => image): Promise<RgbImage> {
  const { image } = await openImage(file);
  const { data, info } = await prepare(image.flatten({ background: '#fff' }))
    .toColourspace('srgb')
    .raw({ depth: 'uchar' })
    .toBuffer({ resolveWithObject: true })
    .catch((error: unknown) => Promise.reject(unreadable(file, error)));
  return { width: info.width, height: info.height, pixels: data };
}

/** A file that is cut off still states its size, so this decodes it to its end. */
export async function wholeImageSize(file: string): Promise<Size> {
  const size = await imageSize(file);
  await readRgb(file, (image) => image.resize(1, size.height, { fit: 'fill', kernel: 'nearest' }));
  return size;
}

export async function fromRgb({ width, height, pixels }: RgbImage): Promise<Sharp> {
  const sharp = await loadSharp();
  const channels = (pixels.length / (width * height)) as 3 | 4;
  return sharp(pixels, { raw: { width, height, channels }, limitInputPixels: false });
}

/** In place of sharp's `toFile`, which has the same limit on paths. */
export async function saveImage(image: Sharp, file: string): Promise<void> {
  fs.writeFileSync(file, await image.toBuffer());
}
