import { expect, test } from 'vitest';
import { boxesOnPage } from '../../../shared/correction/segment-gaze/boxes-on-page.ts';
import { reachedRowsOfCards } from '../../../shared/correction/segment-gaze/reached-rows.ts';
import { patchBetween } from '../../../shared/screen-map/version-map.ts';

const card = (top) => ({ left: 400, top, right: 600, bottom: top + 100 });
const margin = { left: 0, top: 0, right: 400, bottom: 200 };

/** Its two cards are at 500 and 700 px on the page. The space beside them stays where it is. */
const SHUFFLED = {
  patches: [
    patchBetween(card(0), card(500)),
    patchBetween(card(100), card(700)),
    patchBetween(margin, margin),
  ],
  cards: [card(0), card(100)],
  zoom: 1,
  isReordered: true,
};

test('on a shuffled version, the rows of the cards on screen are reached, and not those of the space beside them', () => {
  const region = {
    part: { layer: 'page', shiftX: 0, shiftY: 0 },
    boxes: [{ left: 0, top: 0, right: 1000, bottom: 150 }],
  };
  expect(reachedRowsOfCards([region], SHUFFLED)).toEqual([
    [500, 600],
    [700, 750],
  ]);
});

test('a moved item is visible where it was put, and no longer where it was found', () => {
  const decided = [patchBetween(card(100), card(500), 'manual'), { area: card(0) }];
  const map = { ...SHUFFLED, patches: [...decided, ...SHUFFLED.patches] };
  expect(boxesOnPage(map, [card(0)])).toEqual([]);
  expect(boxesOnPage(map, [card(100)])).toEqual([card(500)]);
});
