import { expect, test } from 'vitest';
import { ShotDetector } from '../../../shared/vision/discovery/shot-detector.ts';
import { TileGrid } from '../../../shared/vision/matching/tiles.ts';
import { Picture } from '../../support/drawing.js';

const SCREEN = { width: 960, height: 600 };
const CELL_PX = 8;
const PAGE = new Picture(720, 1500).write([0, 0, 720, 1500], 1);
const SIDEBAR = new Picture(240, 700).write([0, 0, 240, 700], 2);

const TABLE = new Picture(700, 600).write([0, 0, 700, 600], 3);

function cellsOf(scrollY, sidebarY, tableY) {
  const screen = new Picture(SCREEN.width, SCREEN.height)
    .paste([0, 0, 240, SCREEN.height], SIDEBAR, [0, sidebarY])
    .paste([240, 0, 720, SCREEN.height], PAGE, [0, scrollY]);
  if (tableY !== undefined) screen.paste([250, 340, 700, 240], TABLE, [0, tableY]);
  const { pixels } = screen;
  return Uint8Array.from({ length: pixels.length / CELL_PX }, (_, cell) => {
    const greys = pixels.subarray(cell * CELL_PX, (cell + 1) * CELL_PX);
    return greys.reduce((total, grey) => total + grey, 0) / CELL_PX;
  });
}

/** Each screen is `[scrollY, sidebarY, tableY]`, and is shown for a second. */
function offsetsOf(screens) {
  const detector = new ShotDetector(new TileGrid({ ...SCREEN, width: SCREEN.width / CELL_PX }));
  screens.forEach((screen, frame) => detector.add(cellsOf(...screen), frame, frame * 1000, false));
  detector.cut(screens.length * 1000);
  return detector.shots.map(({ stops }) => stops.map(({ scrollY }) => scrollY));
}

test('a sticky column that settles by a row does not move the page', () => {
  expect(
    offsetsOf([
      [0, 5],
      [120, 5],
      [120, 4],
      [520, 4],
    ]),
  ).toEqual([[0, 120, 520]]);
});

test('a page that moves by a row beside a sticky column has moved', () => {
  expect(
    offsetsOf([
      [0, 5],
      [120, 5],
      [121, 5],
    ]),
  ).toEqual([[0, 120, 121]]);
});

test('a table that scrolls within the page does not move it', () => {
  expect(
    offsetsOf([
      [120, 5, 0],
      [120, 5, 30],
      [120, 5, 60],
    ]),
  ).toEqual([[0]]);
});
