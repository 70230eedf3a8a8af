import { describe, expect, test } from 'vitest';
import { offsetsByScrollbar } from '../../../shared/vision/discovery/scrollbar.ts';
import { findThumb } from '../../../shared/vision/scrollbar/thumb.ts';
import { seededRandom } from '../../support/random.js';

const VIEWPORT_ROWS = 800;
const ARROW_ROWS = 18;
const THUMB_ROWS = 90;
const TRAVEL_ROWS = VIEWPORT_ROWS - 2 * ARROW_ROWS - THUMB_ROWS;
const MAX_SCROLL = 6400;

/** The greys down a scrollbar whose thumb begins at a row, which may be a fraction. */
function scrollbar(top, noise = () => 0) {
  return Uint8Array.from({ length: VIEWPORT_ROWS }, (_, row) => {
    const covered = Math.max(0, Math.min(row + 1, top + THUMB_ROWS) - Math.max(row, top));
    return Math.round(245 - 70 * covered + noise());
  });
}

/** Scroll positions are relative to the strip's first one. One row of the thumb is 9.5 px. */
function strip(offsets, toRow = Math.floor, noise = undefined) {
  return offsets.map((scrollY) => ({
    scrollY: scrollY - offsets[0],
    ...findThumb(scrollbar(ARROW_ROWS + toRow((scrollY * TRAVEL_ROWS) / MAX_SCROLL), noise)),
  }));
}

function someOffsets(from, to, count, random) {
  return [from, ...Array.from({ length: count }, () => Math.round(from + random() * (to - from)))];
}

test("the thumb's middle is found to a fraction of a row", () => {
  expect(findThumb(scrollbar(100.3)).thumbRow).toBeCloseTo(100.3 + 89 / 2, 1);
  expect(findThumb(scrollbar(ARROW_ROWS))).toMatchObject({
    isThumbDown: false,
    isThumbAtEnd: false,
  });
  expect(findThumb(scrollbar(ARROW_ROWS + TRAVEL_ROWS))).toMatchObject({
    isThumbDown: true,
    isThumbAtEnd: true,
  });
  expect(findThumb(new Uint8Array(VIEWPORT_ROWS)).thumbRow).toBeNaN();
});

describe.each([
  ['cuts off', Math.floor],
  ['rounds', Math.round],
])("where the browser %s the thumb's row", (_, toRow) => {
  test.each([1, 2, 3, 4])(
    'strips that nobody saw together are placed within 2 px, seed %i',
    (seed) => {
      const random = seededRandom(seed);
      const noise = () => (random() - 0.5) * 12;
      const [, middle, end] = offsetsByScrollbar([
        strip(someOffsets(0, 2200, 120, random), toRow, noise),
        strip(someOffsets(3777, 4200, 15, random), toRow, noise),
        strip([MAX_SCROLL], toRow, noise),
      ]);
      expect(Math.abs(middle - 3777)).toBeLessThanOrEqual(2);
      expect(Math.abs(end - MAX_SCROLL)).toBeLessThanOrEqual(2);
    },
  );
});

test('a thumb that glides between rows still gives the scroll position', () => {
  const offsets = someOffsets(0, 2200, 60, seededRandom(1));
  const glide = (row) => row;
  const [, end] = offsetsByScrollbar([strip(offsets, glide), strip([MAX_SCROLL], glide)]);
  expect(Math.abs(end - MAX_SCROLL)).toBeLessThanOrEqual(2);
});

test('no position is given to a strip without a thumb, nor by a thumb that never moved', () => {
  const blank = [{ scrollY: 0, ...findThumb(new Uint8Array(VIEWPORT_ROWS)) }];
  expect(offsetsByScrollbar([strip([0, 500, 1000]), blank])).toEqual([0, NaN]);
  expect(offsetsByScrollbar([strip([0]), strip([MAX_SCROLL])])).toEqual([0, NaN]);
});
