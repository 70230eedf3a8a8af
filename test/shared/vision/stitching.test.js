import { expect, test } from 'vitest';
import { rowsFindingOf } from '../../../shared/vision/discovery/find-rows.ts';
import { PageComposer } from '../../../shared/vision/stitching/compose.ts';
import { Picture } from '../../support/drawing.js';

const VIEW = { width: 480, height: 400 };
const PAGE_ROWS = 1600;
const MENU = { rows: 260, top: 70, lowest: 1180 };
const FOOTER_TOP = MENU.lowest + MENU.rows + 20;

const menu = new Picture(110, MENU.rows).write([0, 0, 110, MENU.rows], 2);

/** The menu sticks to the top of the screen, until the footer pushes it out. */
function pageAt(scrollY) {
  const menuTop = Math.min(Math.max(MENU.top, scrollY + 10), MENU.lowest);
  return new Picture(VIEW.width, PAGE_ROWS)
    .write([130, 0, 350, FOOTER_TOP], 1)
    .write([0, FOOTER_TOP, VIEW.width, PAGE_ROWS - FOOTER_TOP], 3)
    .paste([0, menuTop, 110, MENU.rows], menu);
}

function screenful(page, scrollY) {
  const { width, height } = VIEW;
  return new Picture(width, height).paste([0, 0, width, height], page, [0, scrollY]);
}

/** Gives the stitched page in grey. */
async function stitch(
  screenAt,
  offsets = [0, 130, 250, 390, 500, 640, 770, 900, 1010, 1120, 1200],
) {
  const views = offsets.map((scrollY) => ({ scrollY, grey: screenAt(scrollY) }));
  const composer = await PageComposer.create(views, VIEW.width);
  for (const view of views) {
    const rgb = new Uint8Array(view.grey.pixels.length * 3);
    composer.add(
      view,
      rgb.map((_, at) => view.grey.pixels[Math.floor(at / 3)]),
    );
  }
  return composer.finish().pixels.filter((_, at) => at % 3 === 0);
}

function countDiffering(pixels, stitched) {
  return pixels.filter((grey, at) => grey !== stitched[at]).length;
}

test('a sticky column is stitched once, where a screenshot has it', async () => {
  const stitched = await stitch((scrollY) => screenful(pageAt(scrollY), scrollY));
  expect(countDiffering(pageAt(0).pixels, stitched)).toBe(0);
});

test('a chat that floats over the page leaves the words beneath it', async () => {
  const page = new Picture(VIEW.width, PAGE_ROWS).write([0, 0, VIEW.width, PAGE_ROWS], 1);
  const stitched = await stitch((scrollY) =>
    screenful(page, scrollY).paste([360, 160, 110, 230], menu),
  );
  // Its blank rim cannot be distinguished from the page. Its 25,300 pixels would make thousands differ.
  expect(countDiffering(page.pixels.subarray(0, 1200 * VIEW.width), stitched)).toBeLessThan(100);
});

test('a pointer that everyone left in one place at the top is outvoted by the views further down', async () => {
  const page = new Picture(VIEW.width, 640).write([0, 0, VIEW.width, 640], 1);
  const withPointer = (scrollY) =>
    scrollY === 0 ? screenful(page, 0).fill([200, 300, 4, 20], 0) : screenful(page, scrollY);
  expect(countDiffering(page.pixels, await stitch(withPointer, [0, 0, 0, 120, 240]))).toBe(0);
});

test("a browser's bubble across its border does not put the address bar into the viewport", () => {
  const size = { width: 160, height: 600 };
  const screen = (seed) =>
    new Picture(size.width, size.height, 255)
      .fill([0, 0, size.width, 40], 215)
      .fill([0, 86, size.width, 1], 220)
      .write([0, 87, size.width, 513], seed, { paper: 255 });
  const shotOf = ({ pixels }) => ({
    stops: [{ scrollY: 0 }, { scrollY: 100 }],
    views: [{ cells: pixels }],
  });
  const { rows } = rowsFindingOf({
    size,
    shots: [screen(1), screen(2).fill([110, 76, 42, 50], 255), screen(3)].map(shotOf),
    movesByRow: Uint32Array.from({ length: size.height }, (_, row) => (row >= 87 ? 50 : 0)),
  });
  expect(rows).toEqual([87, 599]);
});

test('a header that returns on scrolling up is left out beside a sticky column', async () => {
  const withHeader = [130, 390, 640, 900, 1120];
  const stitched = await stitch((scrollY) => {
    const screen = screenful(pageAt(scrollY), scrollY);
    return withHeader.includes(scrollY) ? screen.fill([0, 0, VIEW.width, 60], 111) : screen;
  });
  expect(stitched.filter((grey) => grey === 111)).toHaveLength(0);
});
