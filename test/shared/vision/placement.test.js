import { expect, test } from 'vitest';
import { scaleMismatch } from '../../../shared/project/segment-settings.ts';
import { resample } from '../../../shared/vision/pixels/strips.ts';
import { findPlacement } from '../../../shared/vision/tracking/find-placement.ts';
import { CALIBRATION, drawPage, SCREEN } from '../../support/study.js';

const AREA = [0, 0, 639, 479];

function pageOf(width, seed = 1) {
  return { grey: { width, height: 1500, pixels: drawPage(seed, 1500, width) }, imageWidth: width };
}

function viewOf({ grey }, left, top, scale = 1) {
  const window = { left, top, right: left + 640 * scale, bottom: top + 480 * scale };
  return resample(grey, window, SCREEN);
}

function place(page, frames, guess, mayBeWindowed = false) {
  const request = { page, frames, guess, mayBeWindowed, area: AREA, screenWidth: 640 };
  return findPlacement({ ...request, sidewaysScales: [1, 2] });
}

test.each([
  [1270, 0],
  [1270, 410],
  [2560, 1100],
])('a board of %d px, scrolled %d px sideways, is at scale 1', (width, scrollX) => {
  const page = pageOf(width);
  const frames = [viewOf(page, scrollX, 300)];
  for (const mayBeWindowed of [false, true]) {
    const found = place(page, frames, { scale: width / 640, left: 0 }, mayBeWindowed);
    expect(found).toEqual({ scale: 1, left: 0 });
  }
});

test('an image at twice the scale is not taken for a board', () => {
  const [page, guess] = [pageOf(1280), { scale: 2, left: 0 }];
  expect(place(page, [viewOf(page, 0, 300, 2)], guess)).toBe(guess);
});

test('a right guess stays where the lower half of the frame has moved', () => {
  const [page, guess] = [pageOf(640), { scale: 1, left: 0 }];
  const frame = viewOf(page, 0, 300);
  frame.pixels.set(viewOf(page, 0, 297).pixels.subarray(640 * 240), 640 * 240);
  expect(place(page, [frame], guess, true)).toBe(guess);
});

test('another page gets no placement', () => {
  const frames = [viewOf(pageOf(1270, 2), 200, 300)];
  expect(place(pageOf(1270), frames, { scale: 2, left: 0 })).toBeUndefined();
});

test('a scale that the video shows is used where the sizes are ambiguous', () => {
  const page = { name: 'board', imageWidth: 1280, imageScale: 1 };
  expect(scaleMismatch(page, CALIBRATION).warning).toMatch(/scrolls sideways.*scale to 2/);
  expect(scaleMismatch(page, CALIBRATION, 1)).toBeUndefined();
  expect(scaleMismatch(page, CALIBRATION, 2).scale).toBe(2);
});
