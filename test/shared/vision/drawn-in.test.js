// Simulated narrow frames of a 640 × 480 px screen. The page shows from 2 s on, and scrolls now and then.
import { expect, test } from 'vitest';
import { NO_PAGE } from '../../../shared/screen-map/scroll/video-track.ts';
import { findDrawnIn } from '../../../shared/vision/drawn-in/find-drawn-in.ts';
import { ScreenLog } from '../../../shared/vision/drawn-in/screen-log.ts';
import { seededRandom } from '../../support/random.js';

const SIZE = { width: 80, height: 480 };
const VIEWPORT = [0, 62, 639, 479];
const random = seededRandom(1);
const PAGE = Uint8Array.from({ length: SIZE.width * 4000 }, () => 150 + random() * 100);

function fill(pixels, [left, top, right, bottom], grey) {
  for (let y = top; y <= bottom; y++)
    pixels.fill(grey, y * SIZE.width + left / 8, y * SIZE.width + (right + 1) / 8);
}

/** A still wall, with a face in front of it that changes twice a second. */
function webcam(left, top) {
  return (pixels, timeMs) => {
    fill(pixels, [left, top, left + 159, top + 119], 90);
    fill(pixels, [left + 56, top + 24, left + 103, top + 95], timeMs % 1000 < 500 ? 20 : 50);
  };
}

function findIn(draw, { pageFromMs = 2000, endMs = 15_000 } = {}) {
  const log = new ScreenLog(SIZE);
  const timeMs = Float64Array.from({ length: endMs / 100 }, (_, frame) => frame * 100);
  for (const ms of timeMs) {
    const pixels = new Uint8Array(SIZE.width * SIZE.height).fill(255);
    const first = (Math.floor(ms / 1500) % 20) * 170 * SIZE.width;
    if (ms >= pageFromMs) pixels.set(PAGE.subarray(first, first + pixels.length));
    fill(pixels, [0, 0, 639, 61], 220);
    draw(pixels, ms);
    log.add(pixels, ms);
  }
  const page = Int16Array.from(timeMs, (ms) => (ms >= pageFromMs ? 0 : NO_PAGE));
  return findDrawnIn({ log, viewport: VIEWPORT }, { timeMs, page });
}

/** An outline is found to within one block. */
const near = (rect) => rect.map((px) => expect.closeTo(px, -1.25));

test('a webcam picture is found whole, though only the face moves', () => {
  expect(findIn(webcam(400, 320))).toEqual([near([400, 320, 559, 439])]);
});

test('a box in the corner reaches the borders of the viewport, in a long video too', () => {
  expect(findIn(webcam(480, 360), { endMs: 60_000 })).toEqual([near([480, 360, 639, 479])]);
});

test('a timer beside a webcam picture is a box of its own', () => {
  const found = findIn((pixels, timeMs) => {
    webcam(400, 320)(pixels, timeMs);
    fill(pixels, [40, 104, 135, 135], 0);
    fill(pixels, [112, 112, 127, 127], Math.floor(timeMs / 1000) % 2 ? 255 : 100);
  });
  expect(found).toEqual([near([400, 320, 559, 439]), near([40, 104, 135, 135])]);
});

test("a box over the browser's bars needs no other screen", () => {
  expect(findIn(webcam(400, 0), { pageFromMs: 0 })).toEqual([near([400, 62, 559, 119])]);
});

test.each([
  ['a video that comes with the page', (pixels, ms) => ms >= 2000 && webcam(400, 320)(pixels, ms)],
  ['a box that goes away', (pixels, ms) => ms < 8000 && webcam(400, 320)(pixels, ms)],
  ['a box that never changes', (pixels) => webcam(400, 320)(pixels, 0)],
  [
    'a box on a first screen that has the header of the same site',
    (pixels, ms) => {
      webcam(400, 320)(pixels, ms);
      fill(pixels, [0, 62, 639, 119], 30);
    },
  ],
])('%s is not taken for drawn in', (_, draw) => {
  expect(findIn(draw)).toEqual([]);
});

test('a video of nothing but the page cannot tell', () => {
  expect(findIn(webcam(400, 320), { pageFromMs: 0 })).toEqual([]);
});
