import sharp from 'sharp';
import { expect, test } from 'vitest';
import { readNarrowPage } from '../../../main/vision/read-narrow-page.ts';
import { toGrey } from '../../../shared/vision/pixels/luma.ts';
import { scratch } from '../../support/files.js';

test('a page image and a frame get the same luma, rounded to the nearest', async () => {
  const colours = [
    [255, 0, 0],
    [0, 255, 0],
    [0, 0, 255],
    [1, 1, 0],
    [255, 255, 255],
  ];
  // With weights of 77, 150 and 29 in 256: 76.7, 149.4, 28.9, 0.9 and 255.
  const expected = [77, 149, 29, 1, 255];
  const [size, pixels] = [{ width: 5, height: 1 }, Uint8Array.from(colours.flat())];
  const file = scratch()('page.png');
  await sharp(pixels, { raw: { ...size, channels: 3 } }).toFile(file);
  expect([...(await readNarrowPage(file, Infinity)).grey.pixels]).toEqual(expected);
  expect([...toGrey({ ...size, pixels }).pixels]).toEqual(expected);
});
