import { describe, expect, test } from 'vitest';
import { Joiner } from '../../../shared/vision/discovery/joiner.ts';
import { ShotDetector } from '../../../shared/vision/discovery/shot-detector.ts';
import { TileGrid } from '../../../shared/vision/matching/tiles.ts';
import { seededRandom } from '../../support/random.js';
import {
  cellsOf,
  evenSteps,
  frameAt,
  pageWithClearTop,
  SCREEN,
  textPage,
} from '../../support/scrolling-frames.js';

const SIZE = { ...SCREEN, width: SCREEN.width / 8 };
const FRAME_MS = 40;

function shotsOf(frames) {
  const detector = new ShotDetector(new TileGrid(SIZE));
  frames.forEach((cells, frame) => detector.add(cells, frame, frame * FRAME_MS, false));
  detector.cut(frames.length * FRAME_MS);
  return detector.shots;
}

function shotsAt(page, offsets, backgroundSpeed) {
  return shotsOf(offsets.map((y) => cellsOf(frameAt(page, y, backgroundSpeed))));
}

function expectOneShot(shots, offsets, withinRows) {
  expect(shots).toHaveLength(1);
  const [{ stops }] = shots;
  const errors = stops.map(({ frame, scrollY }) => Math.abs(scrollY - offsets[frame]));
  expect(Math.max(...errors)).toBeLessThanOrEqual(withinRows);
  expect(Math.abs(stops.at(-1).scrollY - offsets.at(-1))).toBeLessThanOrEqual(withinRows);
}

describe('offsets between pixels', () => {
  const page = textPage(7000);

  test.each([
    ['0.3 rows', 0.3, 100],
    ['7.4 rows', 7.4, 150],
    ['40.5 rows', 40.5, 150],
    ['over half a screen', 220.4, 25],
  ])('steps of %s do not add up their rounding', (_, stepPx, count) => {
    const offsets = evenSteps(stepPx, count);
    expectOneShot(shotsAt(page, offsets), offsets, 1);
  });

  test('whole steps stay exact', () => {
    const offsets = evenSteps(43, 150);
    expectOneShot(shotsAt(page, offsets), offsets, 0);
  });

  test('a scroll that never rests is kept', () => {
    const offsets = evenSteps(30.5, 20).slice(10, -9);
    expectOneShot(shotsAt(page, offsets), offsets, 1);
  });

  test('heavy noise in the finest detail does not cut the shot', () => {
    const random = seededRandom(3);
    const offsets = evenSteps(60.5, 12).slice(9, -9);
    const addNoise = (grey) => (grey < 240 ? grey - random() * 70 : grey);
    const frames = offsets.map((y) => cellsOf(frameAt(page, y)).map(addNoise));
    expectOneShot(shotsOf(frames), offsets, 1);
  });

  test('another text on the same lines is another shot', () => {
    const frames = [page, textPage(500, 9)].flatMap((each) =>
      Array(10).fill(cellsOf(frameAt(each, 0))),
    );
    expect(shotsOf(frames)).toHaveLength(2);
  });
});

describe.each([
  ['stays in place', 0],
  ['moves at half the speed', 0.5],
])('a background that %s', (_, speed) => {
  const page = pageWithClearTop(1100);

  test.each([12, 100])('is not taken for the page, in steps of %i rows', (stepPx) => {
    const offsets = evenSteps(stepPx, 600 / stepPx);
    expectOneShot(shotsAt(page, offsets, speed), offsets, 0);
  });

  test('does not keep two visits to its page apart', async () => {
    const joiner = new Joiner(SIZE, [0, SCREEN.height - 1]);
    await joiner.addVideo(0, shotsAt(page, evenSteps(50, 12), speed));
    await joiner.addVideo(1, shotsAt(page, evenSteps(37, 10), speed));
    expect((await joiner.finish()).map(({ extent }) => extent)).toEqual([[0, 600]]);
  });
});

test('a box that slides in faster than the page scrolls does not move the page', () => {
  const [page, box] = [textPage(900), textPage(400, 7)];
  const offsets = evenSteps(10, 20);
  // From frame 15 to 22, the box rises by 22 rows a frame. Then it scrolls with the page.
  const topAt = (frame) => 380 - 12 * Math.min(frame - 15, 7) - (offsets[frame] - offsets[15]);
  const frames = offsets.map((y, frame) => {
    const screen = frameAt(page, y);
    if (frame >= 15) screen.paste([0, topAt(frame), 640, SCREEN.height - topAt(frame)], box);
    return cellsOf(screen);
  });
  expectOneShot(shotsOf(frames), offsets, 0);
});

test('frames that the recorder caught half drawn do not shift the page', () => {
  const page = textPage(1500);
  const offsets = evenSteps(30, 30);
  // In every third frame, the last 120 rows are already half a step further.
  const frames = offsets.map((y, frame) => {
    const screen = frameAt(page, y);
    if (y > 0 && y < 900 && frame % 3 === 0) screen.paste([0, 280, 640, 120], page, [0, y + 295]);
    return cellsOf(screen);
  });
  const [{ stops }] = shotsOf(frames);
  expect(stops.at(-1).scrollY).toBe(900);
});
