// Frames of a page that scrolls by any fraction of a row, over a background that may move on its own.
import { Picture } from './drawing.js';
import { seededRandom } from './random.js';

export const SCREEN = { width: 640, height: 400 };
const CELL_PX = 8;
/** The page lets its background show where it has this grey. */
const CLEAR = 0;

export function textPage(height, seed = 1) {
  return new Picture(SCREEN.width, height).write([0, 0, SCREEN.width, height], seed);
}

/** Its first 360 rows have a few lines of white text, and otherwise show the background. */
export function pageWithClearTop(height) {
  return textPage(height)
    .fill([0, 0, SCREEN.width, 360], CLEAR)
    .write([60, 150, 400, 130], 2, { paper: CLEAR, ink: 255 });
}

const BACKGROUND = new Picture(SCREEN.width, 1400, 60);
const random = seededRandom(5);
const between = (min, max) => Math.floor(min + random() * (max - min));
for (let count = 0; count < 700; count++)
  BACKGROUND.disc(between(20, 620), between(20, 1380), between(3, 18), between(10, 150));

/** Each row is mixed from the two rows that it falls between. */
export function frameAt(page, scrollY, backgroundSpeed = 0) {
  const { width, height } = SCREEN;
  const [whole, fraction] = [Math.floor(scrollY), scrollY % 1];
  const backgroundStart = Math.round(scrollY * backgroundSpeed) * width;
  const frame = new Picture(width, height);
  for (let at = 0; at < frame.pixels.length; at++) {
    const behind = BACKGROUND.pixels[backgroundStart + at];
    const upper = page.pixels[whole * width + at] || behind;
    const lower = page.pixels[(whole + 1) * width + at] || behind;
    frame.pixels[at] = Math.round(upper + (lower - upper) * fraction);
  }
  return frame;
}

export function cellsOf({ pixels }) {
  const cells = new Uint8Array(pixels.length / CELL_PX);
  for (let cell = 0; cell < cells.length; cell++) {
    let total = 0;
    for (let at = cell * CELL_PX; at < (cell + 1) * CELL_PX; at++) total += pixels[at];
    cells[cell] = total / CELL_PX;
  }
  return cells;
}

/** `count` equal steps from 0, with a rest of ten frames before and after. */
export function evenSteps(stepPx, count) {
  const moving = Array.from({ length: count }, (_, step) => step * stepPx);
  return [...Array(10).fill(0), ...moving, ...Array(10).fill(count * stepPx)];
}
