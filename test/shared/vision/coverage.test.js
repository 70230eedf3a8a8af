// What an item that a video does not show means. A card has 130 rows, and the next starts 150 lower.
import { describe, expect, test } from 'vitest';
import { hasOtherItems } from '../../../shared/aois/versions/coverage.ts';
import { itemsOnPage, placeItems, withinReach } from '../../../shared/aois/versions/place-items.ts';
import { patchAt } from '../../../shared/screen-map/version-map.ts';
import { matchVersion } from '../../../shared/vision/versions/match-version.ts';
import { Picture } from '../../support/drawing.js';
import { aoiOf, drawFeed, layoutOf } from '../../support/feeds.js';

const USUAL = [1, 2, 3, 4, 5, 6];
const page = drawFeed(USUAL);
const settings = {
  aois: page.cards.map(({ box }, index) => aoiOf(`post ${USUAL[index]}`, box)),
  ownHeight: Infinity,
  itemsDiffer: false,
  varying: [],
  jumpRows: [],
  endsAtCard: false,
};
const mapOf = (picture) => matchVersion(layoutOf(picture), layoutOf(page.page)).map;
const topOf = (picture, rows) => new Picture(640, rows).paste([0, 0, 640, rows], picture);
const summary = (items) =>
  [...items.values()].map(({ status, position }) => `${status} ${position ?? '-'}`);

describe('a jump before the third card', () => {
  const jumpRows = [360];

  test('in a shuffled feed leaves later positions and missing items unknown', () => {
    const map = mapOf(drawFeed([5, 2, 1, 4]).page);
    expect(summary(placeItems(map, settings, [], jumpRows).items)).toEqual([
      'found -',
      'found 2',
      'unknown -',
      'found -',
      'found 1',
      'unknown -',
    ]);
  });

  test('in the usual order skips only the items that lie there', () => {
    const map = mapOf(drawFeed([1, 2, 4, 6]).page);
    expect(summary(placeItems(map, settings, [], jumpRows).items)).toEqual([
      'found 1',
      'found 2',
      'unreached -',
      'found -',
      'absent -',
      'found -',
    ]);
  });
});

test.each([
  [false, 'unreached -'],
  [true, 'unknown -'],
])('if items differ for others is %s, what follows the first two is "%s"', (itemsDiffer, later) => {
  const { items } = placeItems(mapOf(topOf(page.page, 360)), { ...settings, itemsDiffer }, []);
  expect(summary(items)).toEqual(['found 1', 'found 2', later, later, later, later]);
});

test.each([
  [[1, 2, 3, 4, 5, 6], false],
  [[1, 2, 9, 4, 5, 6], false],
  [[1, 8, 3, 9, 5, 6], true],
  [[2, 1, 3, 4, 5, 6], true],
])('the feed %j has other items: %s', (order, expected) => {
  expect(hasOtherItems(mapOf(drawFeed(order).page), Infinity)).toBe(expected);
});

test('a rejected item that some people lacked takes one position', () => {
  const varying = [{ left: 120, top: 220, right: 520, bottom: 350 }];
  const rejected = { aoi: 'post 2', kind: 'rejected', box: null };
  const { items } = placeItems(mapOf(page.page), { ...settings, varying }, [rejected]);
  expect(summary(items).slice(0, 3)).toEqual(['found 1', 'rejected -', 'found 3']);
});

test('a doubtful card may be an item that is missing, and takes one position', () => {
  const map = mapOf(drawFeed([4, 3, 2, 1, 6]).page);
  patchAt(map, { x: 320, y: 285 }).status = 'doubtful';
  expect(summary(placeItems(map, settings, []).items)).toEqual([
    'found 4',
    'found 3',
    'doubtful -',
    'found 1',
    'doubtful -',
    'found 5',
  ]);
});

describe('a person who saw the own image of a page that has grown', () => {
  const added = aoiOf('post 9', [120, 1060, 400, 130]);
  const grown = { ...settings, aois: [...settings.aois.slice(1, 4), added], ownHeight: 1020 };

  test('lacks an added item', () => {
    expect(summary(withinReach(itemsOnPage(grown), 1020, 1020))).toEqual([
      'found 1',
      'found 2',
      'found 3',
      'absent -',
    ]);
  });

  test('may have had any item below where they stopped', () => {
    expect(summary(withinReach(itemsOnPage(grown), 400, 1020))).toEqual([
      'found 1',
      'found 2',
      'unknown -',
      'unknown -',
    ]);
  });

  test.each([{ endsAtCard: true }, { jumpRows: [900] }])('may have had it, with %j', (fields) => {
    expect(itemsOnPage({ ...grown, ...fields }).get('post 9').status).toBe('unknown');
  });
});
