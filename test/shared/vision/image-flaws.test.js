import { describe, expect, test } from 'vitest';
import { cutAtFlaw, findImageFlaw } from '../../../shared/vision/page-image/flaws.ts';
import { drawPage } from '../../support/study.js';

const WIDTH = 320;

/** An image whose row y is row `sourceRow(y)` of a page of text, or blank where that is null. */
function imageOf(height, sourceRow, change = (value) => value) {
  const page = drawPage(1, height, WIDTH);
  const pixels = new Uint8Array(WIDTH * height).fill(255);
  for (let y = 0; y < height; y++) {
    const from = sourceRow(y);
    if (from !== null) pixels.set(page.subarray(from * WIDTH, (from + 1) * WIDTH), y * WIDTH);
  }
  return { width: WIDTH, height, pixels: pixels.map(change) };
}

const flawOf = (image) => findImageFlaw(image, 1920);

describe('a screenshot', () => {
  test.each([
    [8192, 8600],
    [8192, 40_000],
    [16_384, 20_000],
    [12_288, 13_000],
    [7000, 12_000],
  ])('that starts again at row %d of %d repeats', (period, height) => {
    expect(flawOf(imageOf(height, (y) => y % period))).toEqual({ kind: 'repeats', row: period });
  });

  test('repeats through noise, and before a blank end', () => {
    const noisy = (value, at) => value - (Math.floor(at / 1777) % 4);
    const image = imageOf(14_000, (y) => (y < 11_000 ? y % 8192 : null), noisy);
    expect(flawOf(image)).toEqual({ kind: 'repeats', row: 8192 });
  });

  test.each([
    [8192, 8500],
    [5000, 9000],
  ])('with nothing from row %d of %d on ends blank', (row, height) => {
    const image = imageOf(height, (y) => (y < row ? y : null));
    image.pixels.fill(0, (row - 1) * WIDTH, row * WIDTH);
    expect(flawOf(image)).toEqual({ kind: 'blank', row });
  });

  test('is cut where the copy begins', () => {
    const { grey } = cutAtFlaw({ grey: imageOf(9000, (y) => y % 8192), imageWidth: 1920 });
    expect([grey.height, grey.pixels.length]).toEqual([8192, 8192 * WIDTH]);
  });
});

test.each([
  ['plain text', (y) => y],
  ['identical cards whose height divides 8,192', (y) => y % 256],
  ['a cycle of cards under a header', (y) => (y < 200 ? y : 200 + ((y - 200) % 4096))],
  ['a long cycle of cards', (y) => y % 4500],
  ['the header again as a footer', (y) => (y < 19_700 ? y : y - 19_700)],
  ['a wide margin at its end', (y) => (y < 19_000 ? y : null)],
  ['a blank strip before its footer', (y) => (y < 9000 || y > 19_800 ? y : null)],
  ['nothing at all', () => null],
])('a page with %s has no flaw', (_, sourceRow) => {
  expect(flawOf(imageOf(20_000, sourceRow))).toBeUndefined();
});
