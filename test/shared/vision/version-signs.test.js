import { expect, test } from 'vitest';
import { CELL, packCells } from '../../../shared/screen-map/scroll/page-check.ts';
import { differingVisits } from '../../../shared/vision/versions/signs.ts';

const VIEWPORT = [0, 0, 639, 319];
const [COLUMNS, ROWS] = [40, 20];
/** Four rows of cells: 40,960 px², and a small card has 22,500. */
const HEADER = { layer: 'fixed', rect: [0, 0, 639, 63], shiftX: 0, shiftY: 0 };

/** The page rests at two positions. Each time, four rows of cells from `firstRow` on differ. */
function trackWith(firstRow, parts) {
  const cells = new Uint8Array(COLUMNS * ROWS)
    .fill(CELL.verified)
    .fill(CELL.differs, firstRow * COLUMNS, (firstRow + 4) * COLUMNS);
  const timeMs = [0, 5000];
  const frames = timeMs.map((firstMs, frame) => ({ frame, firstMs, cells: packCells(cells) }));
  return {
    timeMs,
    endMs: 10_000,
    page: [0, 0],
    scrollX: [0, 0],
    scrollY: [400, 800],
    layout: [0, 0],
    layouts: [parts],
    checks: [{ viewport: VIEWPORT, area: VIEWPORT, columns: COLUMNS, rows: ROWS, frames }],
  };
}

test.each([
  ['at the top of a page without a fixed header', 0, [], 1],
  ['below a fixed header', 8, [HEADER], 1],
  ['within a fixed header', 0, [HEADER], 0],
])('a difference %s', (_, firstRow, parts, visitCount) => {
  expect(differingVisits(trackWith(firstRow, parts))).toHaveLength(visitCount);
});
