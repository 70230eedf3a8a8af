import { expect, test } from 'vitest';
import { TileGrid } from '../../../shared/vision/matching/tiles.ts';
import { findFixedBoxes } from '../../../shared/vision/tracking/fixed-boxes.ts';

const BAR = { left: 0, top: 0, right: 100, bottom: 80 };
const BUTTON = { left: 80, top: 20, right: 96, bottom: 56 };

/** The box that a button at the top gets, after three frames in which a whole bar was detected there. */
function boxOfButton({ barMs, isBarDoubtful = false }) {
  const boxes = [BAR, BAR, BAR, BUTTON, BUTTON];
  const parts = boxes.map((box) => {
    const isDoubtful = box === BAR && isBarDoubtful;
    return { kind: 'placed', box, dx: 0, dy: 0, isDoubtful };
  });
  const pass = {
    observations: parts.map((part) => ({ parts: [part], move: 50 })),
    verdicts: boxes.map(() => ({ page: 0 })),
    lengthsMs: [33, 33, barMs, 33, 2000],
    pins: [{ pageIndex: 0, dx: 0, dy: 0 }],
    grid: new TileGrid({ width: 100, height: 600 }),
  };
  return findFixedBoxes(pass).get(parts.at(-1));
}

test('a piece of a bar gets the box that the bar had while the page was still', () => {
  expect(boxOfButton({ barMs: 1000 })).toEqual(BAR);
});

test('a bar that was detected only during scrolling is not used', () => {
  expect(boxOfButton({ barMs: 33 })).toEqual(BUTTON);
});

test('an uncertain bar is not used', () => {
  expect(boxOfButton({ barMs: 1000, isBarDoubtful: true })).toEqual(BUTTON);
});
