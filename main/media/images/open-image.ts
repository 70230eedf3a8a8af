import fs from 'node:fs';
import type { Sharp } from 'sharp';
import { fileError, messageOf } from '../../../shared/common/errors.ts';
import { LIMITS } from '../../../shared/common/limits.ts';
import type { Size } from '../../../shared/common/math/geometry.ts';
import { readHead } from '../../../shared/common/table/byte-source.ts';
import type { RgbImage } from '../../../shared/screen-map/calibration/find-viewport.ts';
import { onFile } from '../../system/files/file-errors.ts';
import { fileSource, statFile } from '../../system/files/read-file.ts';

const FORMATS = ['png', 'jpeg', 'webp', 'tiff', 'gif'];
/** The most that Node reads at once. */
const MAX_FILE_BYTES = 2 ** 31 - 1;
const LARGE_FILE_BYTES = 100 * 2 ** 20;
const HEADER_BYTES = 4 * 2 ** 20;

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

function checkSize(file: string, { width, height }: Size): void {
  if (width * height <= LIMITS.imagePixels) return;
  throw fileError(
    file,
    `at ${width}×${height} it is over the limit of ${LIMITS.imagePixels / 1e6} million pixels.`,
    'Save it at a smaller scale.',
  );
}

/** Refuses a huge image before all of it is in memory. A TIFF may state its size only at its end. */
async function checkSizeInHeader(file: string): Promise<void> {
  const sharp = await loadSharp();
  const header = sharp(readHead(fileSource(file), HEADER_BYTES), { limitInputPixels: false });
  const size = await header.metadata().catch(() => undefined);
  if (size) checkSize(file, size.autoOrient);
}

/**
 * sharp gets bytes and never a path: on Windows it cannot open a path of over 260 characters. The
 * image is rotated by its EXIF orientation, as in any image viewer.
 */
async function openImage(file: string): Promise<Size & { image: Sharp }> {
  const fileBytes = statFile(file).size;
  if (fileBytes > MAX_FILE_BYTES) throw unreadable(file, 'it is larger than 2 GB');
  if (fileBytes > LARGE_FILE_BYTES) await checkSizeInHeader(file);
  const bytes = onFile(file, () => fs.readFileSync(file));
  if (bytes.length === 0) throw unreadable(file, 'it is empty');
  const sharp = await loadSharp();
  const image = sharp(bytes, { limitInputPixels: false, failOn: 'error', autoOrient: true });
  const { autoOrient, format } = await image
    .metadata()
    .catch((error: unknown) => Promise.reject(unreadable(file, error)));
  const { width, height } = autoOrient;
  if (!FORMATS.includes(format)) throw unreadable(file, `${format} is not supported`);
  checkSize(file, autoOrient);
  return { width, height, image };
}

export async function imageSize(file: string): Promise<Size> {
  const { width, height } = await openImage(file);
  return { width, height };
}

/** Decodes an image to RGB on white, after any steps that `prepare` adds, which may leave one channel. */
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
