// More simulated screens than the joiner compares one by one.
import { expect, test, vi } from 'vitest';
import { gatherPages } from '../../../shared/vision/discovery/gather-pages.ts';
import { Joiner } from '../../../shared/vision/discovery/joiner.ts';
import { narrow } from '../../../shared/vision/matching/cells.ts';
import { Picture } from '../../support/drawing.js';
import { seededRandom } from '../../support/random.js';

const [WIDTH, HEIGHT, HEADER_PX] = [640, 400, 48];
const ROWS = [0, HEIGHT - 1];
const numbers = (count) => [...Array(count).keys()];

/** Every page has the same fixed header. The noise stands for a video's compression. */
function shotOf(page, scrollY, order, random, sharedRows) {
  const text = new Picture(WIDTH, 800).write([0, 0, WIDTH, 800], 7919 * (page + 1));
  const screen = new Picture(WIDTH, HEIGHT)
    .paste([0, 0, WIDTH, HEIGHT], text, [0, scrollY])
    .write([0, 0, WIDTH, sharedRows], 1, { paper: 70, ink: 240 });
  const cells = narrow(screen, 8).pixels.map((grey) => grey - Math.floor(random() * 8));
  const still = { frame: order, scrollY: 0, restMs: 1000 };
  return {
    startMs: order * 1000,
    stopMs: (order + 1) * 1000,
    stops: [{ ...still, edge: new Uint8Array(HEIGHT) }],
    views: [{ ...still, cells, animated: new Uint8Array(20 * 25) }],
    bars: cells,
  };
}

/** A video is a list of screens, each a page's number and its scroll position. */
async function join(videos, sharedRows = HEADER_PX) {
  const random = seededRandom(5);
  const joiner = new Joiner({ width: WIDTH / 8, height: HEIGHT }, ROWS);
  const aligning = vi.spyOn(joiner.aligner, 'findOverlaps');
  const shots = videos.map((screens) =>
    screens.map(([page, scrollY], order) => shotOf(page, scrollY, order, random, sharedRows)),
  );
  for (const [video, own] of shots.entries()) await joiner.addVideo(video, own);
  const pages = await gatherPages(joiner, ROWS);
  return { joiner, shots, pages, alignments: aligning.mock.calls.length };
}

test.each([0, 141])('each of 40 screens is found again, %i px further down', async (scrollY) => {
  const first = numbers(40).map((page) => [page, 0]);
  const { pages } = await join([first, first.toReversed().map(([page]) => [page, scrollY])]);
  expect(pages.map(({ visits }) => visits.map(({ startMs }) => startMs / 1000))).toEqual(
    numbers(40).map((page) => [page, 39 - page]),
  );
  for (const { stops } of pages)
    expect(stops.map((stop) => stop.scrollY).sort()).toEqual([0, scrollY]);
});

test('a screen is aligned with a few others, however many there are', async () => {
  const { pages, alignments } = await join([numbers(80).map((page) => [page, 0])]);
  expect(pages).toHaveLength(80);
  // The six most similar screens, the one before and the one after.
  expect(alignments).toBeLessThanOrEqual(80 * 8);
});

test('screens that share much and differ for each person are aligned with only a few', async () => {
  const videos = [...numbers(30), 29, 3].map((page) => [[page, 0]]);
  const { pages, alignments } = await join(videos, HEIGHT / 2);
  // Two people who saw the same are still joined.
  expect(pages).toHaveLength(30);
  // Each pair of the first seven. Then about three for each person, in place of six.
  expect(alignments).toBeLessThan(21 + 25 * 4);
});

test("what is kept of a video shares no memory with that video's shots", async () => {
  const { joiner, shots } = await join([[[0, 0]]]);
  const [{ cells, animated }] = shots[0][0].views;
  const [kept] = joiner.fragments[0].views;
  expect(kept.view.open().image.pixels.buffer).not.toBe(cells.buffer);
  expect(kept.animated.buffer).not.toBe(animated.buffer);
});
