import fs from 'node:fs';
import sharp from 'sharp';
import { expect, test, vi } from 'vitest';
import { imageSize, readRgb } from '../../../main/media/images/open-image.ts';
import { writePng } from '../../../main/media/images/render-picture.ts';
import { loadImageWarnings } from '../../../main/project/derived.ts';
import { describeSource } from '../../../main/project/sources.ts';
import { scratch } from '../../support/files.js';

// As on Windows.
vi.mock('sharp', async (importReal) => {
  const { default: real } = await importReal();
  function refuseLong(file) {
    if (typeof file === 'string' && file.length > 260) throw new Error('Input file is missing');
    return file;
  }
  const { toFile } = real.prototype;
  real.prototype.toFile = function (file) {
    return toFile.call(this, refuseLong(file));
  };
  return { default: Object.assign((input, options) => real(refuseLong(input), options), real) };
});

test('an image is written and read at a path of over 260 characters', async () => {
  const file = scratch()('a'.repeat(150), 'b'.repeat(150), 'page.png');
  const pixels = Uint8Array.of(1, 2, 3, 4, 5, 6);
  await writePng({ width: 2, height: 1, channels: 3, pixels }, file);
  expect([...(await readRgb(file)).pixels]).toEqual([1, 2, 3, 4, 5, 6]);
});

// Stored as 3 × 2 greys, counted along the rows. EXIF's 6 is a quarter turn clockwise.
test.each([
  [1, 3, [1, 2, 3, 4, 5, 6]],
  [3, 3, [6, 5, 4, 3, 2, 1]],
  [6, 2, [4, 1, 5, 2, 6, 3]],
  [8, 2, [3, 6, 2, 5, 1, 4]],
])('EXIF orientation %i is followed', async (orientation, width, order) => {
  const file = scratch()('photo.jpg');
  const greys = Uint8Array.of(40, 80, 120, 160, 200, 240);
  const image = sharp(greys, { raw: { width: 3, height: 2, channels: 1 } });
  fs.writeFileSync(
    file,
    await image.withMetadata({ orientation }).jpeg({ quality: 100 }).toBuffer(),
  );
  expect(await imageSize(file)).toEqual({ width, height: 6 / width });
  const { pixels } = await readRgb(file);
  expect(order.map((_, index) => Math.round(pixels[index * 3] / 40))).toEqual(order);
});

test('a page that was stored without its turn is warned of', async () => {
  const at = scratch();
  const create = { width: 30, height: 20, channels: 3, background: '#888' };
  await sharp({ create }).withMetadata({ orientation: 6 }).jpeg().toFile(at('page.jpg'));
  const image = await describeSource(at(), at('page.jpg'));
  const page = { name: 'Photo', image, imageWidth: 30, imageHeight: 20 };
  expect(await loadImageWarnings({ folder: at() }, page)).toEqual([
    expect.stringMatching(/20 × 30 px when upright, and was added as 30 × 20/),
  ]);
});
