import { expect, test } from 'vitest';
import { KeptViews } from '../../../shared/vision/discovery/kept-views.ts';
import { TileGrid } from '../../../shared/vision/matching/tiles.ts';

const SIZE = { width: 8, height: 32 };
const CELLS = SIZE.width * SIZE.height;

function withRoomForTwo() {
  const stored = new Map();
  const store = { add: (key, pixels) => stored.set(key, pixels), read: (key) => stored.get(key) };
  const views = new KeptViews(new TileGrid(SIZE), store, 2 * CELLS);
  const keep = (grey) => views.keep(new Uint8Array(CELLS).fill(grey));
  return { views, keep, storedGreys: () => [...stored.values()].map(([grey]) => grey) };
}

test('the view that was used longest ago leaves memory, and comes back the same', () => {
  const { keep, storedGreys } = withRoomForTwo();
  const all = [keep(10), keep(20)];
  all[0].open();
  all.push(keep(30));
  expect(storedGreys()).toEqual([20]);
  expect(all.map((kept) => kept.open().image.pixels[CELLS - 1])).toEqual([10, 20, 30]);
  expect(storedGreys()).toEqual([20, 30, 10]);
});

test('a view that is no longer wanted takes no room', () => {
  const { views, keep, storedGreys } = withRoomForTwo();
  const [wanted] = [keep(10), keep(20)];
  views.keepOnly(new Set([wanted]));
  keep(30);
  expect(storedGreys()).toEqual([]);
});
