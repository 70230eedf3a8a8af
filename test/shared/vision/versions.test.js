import { describe, expect, test } from 'vitest';
import { withCardAois, withPartRepeated } from '../../../shared/aois/card-aois.ts';
import { placeItems } from '../../../shared/aois/versions/place-items.ts';
import { along, patchAt } from '../../../shared/screen-map/version-map.ts';
import { findPicture } from '../../../shared/vision/versions/find-picture.ts';
import { isVersion } from '../../../shared/vision/versions/kinship.ts';
import { matchVersion } from '../../../shared/vision/versions/match-version.ts';
import { Picture } from '../../support/drawing.js';
import {
  aoiOf,
  centreOf,
  drawArticle,
  drawFeed,
  layoutOf,
  wordsOf,
  zoomed,
} from '../../support/feeds.js';

const mapOf = (version, page) => matchVersion(layoutOf(version), layoutOf(page)).map;

/** Undefined where there is no sure position. */
function onPage(map, point) {
  const patch = patchAt(map, point);
  if (!patch?.knots || patch.status === 'doubtful') return undefined;
  return { x: along(patch.knots.x, point.x), y: along(patch.knots.y, point.y) };
}

function distancePx(map, from, to, zoom = 1) {
  const [own, wanted] = [centreOf(from.map((px) => px * zoom)), centreOf(to)];
  const { x, y } = onPage(map, own) ?? { x: Infinity, y: Infinity };
  return Math.hypot(x - wanted.x, y - wanted.y);
}

const postAois = ({ cards }, numbers) =>
  cards.map(({ box }, index) => aoiOf(`post ${numbers[index]}`, box));
const pageWith = (aois) => ({ aois, ownHeight: Infinity, varying: [], jumpRows: [] });
const summary = ({ items }) =>
  Object.fromEntries(
    [...items].map(([name, { status, position }]) => [name, `${status} ${position ?? '-'}`]),
  );

describe('a shuffled feed', () => {
  const [usual, order] = [
    [1, 2, 3, 4, 5, 6],
    [5, 9, 2, 6, 1, 4],
  ];
  const [page, version] = [drawFeed(usual), drawFeed(order)];
  const map = mapOf(version.page, page.page);
  const settings = pageWith(postAois(page, usual));

  test('words, blank space and the buttons that all cards share go with their card', () => {
    for (const [index, number] of order.entries()) {
      if (number === 9) continue;
      const [own, other] = [version.cards[index], page.cards[usual.indexOf(number)]];
      expect(distancePx(map, own.words[3], other.words[3])).toBe(0);
      expect(distancePx(map, own.button, other.button)).toBe(0);
      const corner = ({ box: [left, top] }) => [left + 390, top + 120, 4, 4];
      expect(distancePx(map, corner(own), corner(other))).toBe(0);
    }
  });

  test('a card that the page lacks has no position, not even its buttons', () => {
    const { box, button } = version.cards[1];
    expect([box, button].map((each) => onPage(map, centreOf(each)))).toEqual([
      undefined,
      undefined,
    ]);
    expect(map.newItems).toEqual([{ left: 120, top: 220, right: 520, bottom: 350 }]);
  });

  test('positions count the card without an AOI, and a missing item is absent', () => {
    expect(summary(placeItems(map, settings, []))).toEqual({
      'post 5': 'found 1',
      'post 2': 'found 3',
      'post 6': 'found 4',
      'post 1': 'found 5',
      'post 4': 'found 6',
      'post 3': 'absent -',
    });
  });

  test('nothing is known of the items below where a person stopped', () => {
    const seen = new Picture(640, 510).paste([0, 0, 640, 510], version.page);
    const found = summary(placeItems(mapOf(seen, page.page), settings, []));
    expect(found).toMatchObject({
      'post 2': 'found 3',
      'post 3': 'unknown -',
      'post 4': 'unknown -',
    });
  });

  test('a rejected item takes no gaze, and a moved one takes that of its new place', () => {
    const box = { left: 120, top: 220, right: 520, bottom: 350 };
    const placed = placeItems(map, settings, [
      { aoi: 'post 5', kind: 'rejected', box: null },
      { aoi: 'post 3', kind: 'moved', box },
    ]);
    expect(summary(placed)).toMatchObject({
      'post 5': 'rejected -',
      'post 3': 'confirmed 2',
      'post 2': 'found 3',
    });
    expect(onPage(placed, centreOf(version.cards[0].box))).toBeUndefined();
    expect(distancePx(placed, version.cards[1].box, page.cards[2].box)).toBe(0);
  });

  test('an AOI that follows its place takes whichever card is there', () => {
    const placed = placeItems(
      map,
      pageWith([aoiOf('first', page.cards[0].box, { follows: 'place' })]),
      [],
    );
    expect(distancePx(placed, version.cards[0].box, page.cards[0].box)).toBe(0);
  });

  test('it is followed at another zoom', async () => {
    const large = mapOf(await zoomed(version.page, 1.25), page.page);
    expect(large.zoom).toBeCloseTo(1.25, 1);
    expect(distancePx(large, version.cards[0].words[9], page.cards[4].words[9], 1.25)).toBeLessThan(
      3,
    );
  });
});

describe('look-alikes', () => {
  const text = wordsOf(1, 14);
  const withWord = (word) => text.with(6, word);

  test('one word tells two cards apart', () => {
    const page = drawFeed([2, withWord(605), 3, withWord(1205), 4]);
    const version = drawFeed([withWord(1205), 4, 2, withWord(605), 3]);
    const map = mapOf(version.page, page.page);
    expect(distancePx(map, version.cards[0].words[0], page.cards[3].words[0])).toBe(0);
    expect(distancePx(map, version.cards[3].words[0], page.cards[1].words[0])).toBe(0);
  });

  test('two equal cards are doubtful until a person confirms one', () => {
    const page = drawFeed([2, text, 3, text, 4]);
    const version = drawFeed([4, text, 3, 2, text]);
    const map = mapOf(version.page, page.page);
    expect([1, 4].map((index) => onPage(map, centreOf(version.cards[index].box)))).toEqual([
      undefined,
      undefined,
    ]);
    const settings = pageWith(postAois(page, [2, 'a', 3, 'b', 4]));
    const { items } = placeItems(map, settings, []);
    expect(['post a', 'post b'].map((name) => items.get(name).status)).toEqual([
      'doubtful',
      'doubtful',
    ]);

    const box = { left: 120, top: 220, right: 520, bottom: 350 };
    const placed = placeItems(map, settings, [{ aoi: 'post b', kind: 'moved', box }]);
    expect(distancePx(placed, version.cards[1].box, page.cards[3].box)).toBe(0);
  });
});

test('cards in a grid of another width keep their words and their buttons', () => {
  const page = drawFeed([1, 2, 3, 4, 5, 6], { width: 1000, cardWidth: 440, columns: 2 });
  const version = drawFeed([6, 3, 1, 5, 4, 2], { width: 1140, cardWidth: 340, columns: 3 });
  const map = mapOf(version.page, page.page);
  for (const [index, number] of [6, 3, 1, 5, 4, 2].entries()) {
    const [own, other] = [version.cards[index], page.cards[number - 1]];
    for (const [at, word] of own.words.entries())
      expect(distancePx(map, word, other.words[at])).toBeLessThan(3);
    expect(distancePx(map, own.button, other.button)).toBeLessThan(3);
  }
});

describe('an article in a narrower window', () => {
  const page = drawArticle([1, 2, 3, 4], { width: 800, columnWidth: 600, advert: 50 });
  const version = drawArticle([1, 2, 3, 4], { columnWidth: 440, advert: 51 });
  const map = mapOf(version.page, page.page);

  test('every word lands on itself', () => {
    const others = page.paragraphs.flat();
    const distances = version.paragraphs
      .flat()
      .map((word, at) => distancePx(map, word, others[at]));
    expect(Math.max(...distances)).toBeLessThan(3);
  });

  test('another advert counts for the slot, but not for the advert of the image', () => {
    const aois = [aoiOf('advert', page.slot), aoiOf('slot', page.slot, { follows: 'place' })];
    expect(summary(placeItems(map, pageWith([aois[0]]), []))).toEqual({ advert: 'absent -' });
    expect(
      distancePx(placeItems(map, pageWith([aois[1]]), []), version.slot, page.slot),
    ).toBeLessThan(3);
  });
});

test.each([
  ['the same cards in another order', drawFeed([4, 3, 6, 1, 5, 2]), true],
  ['some other cards', drawFeed([1, 2, 7, 4, 5, 6]), true],
  ['another window', drawFeed([1, 2, 3, 4, 5, 6], { width: 900 }), true],
  ['the page itself', drawFeed([1, 2, 3, 4, 5, 6]), false],
  ['other cards in the same frame', drawFeed([11, 12, 13, 14, 15, 16], { width: 900 }), false],
  ['an article of the site', drawArticle([21, 22, 23]), false],
])('a version of a feed: %s', (_, { page: picture }, expected) => {
  const [version, page] = [picture, drawFeed([1, 2, 3, 4, 5, 6]).page].map(layoutOf);
  expect(isVersion(version, page, matchVersion(version, page))).toBe(expected);
});

describe('the picture of an item', () => {
  const { page, cards } = drawFeed([1, 2, 3, 2]);
  const pictureOf = (number, options) => {
    const own = drawFeed([number], options);
    const [left, top, width, height] = own.cards[0].box;
    return layoutOf(new Picture(width, height).paste([0, 0, width, height], own.page, [left, top]));
  };

  test.each([400, 340])('is found as its whole card, if it is %i px wide', (cardWidth) => {
    const [left, top, width, height] = cards[2].box;
    expect(findPicture(pictureOf(3, { cardWidth }), layoutOf(page))).toEqual({
      left,
      top,
      right: left + width,
      bottom: top + height,
    });
  });

  test('is not placed if the page lacks it, or has it twice', () => {
    expect([7, 2].map((number) => findPicture(pictureOf(number), layoutOf(page)))).toEqual([
      undefined,
      'doubtful',
    ]);
  });
});

describe('AOIs for cards', () => {
  const { page, cards } = drawFeed([1, 2, 3, 4], { width: 1000, columns: 2 });
  const layout = layoutOf(page);

  test('each card gets one in reading order, and one that has an AOI keeps it', () => {
    const mine = aoiOf('mine', cards[1].box);
    expect(withCardAois(layout, [mine]).aois).toEqual([
      mine,
      ...[0, 2, 3].map((index) => aoiOf(`Card ${index + 1}`, cards[index].box, { tags: ['card'] })),
    ]);
  });

  test('a part is repeated in every card under one tag', () => {
    const around = ({ box: [left, top] }) => [left + 10, top + 102, 200, 22];
    const part = aoiOf('buttons', around(cards[0]));
    expect(withPartRepeated(layout, [part], part).aois).toEqual([
      { ...part, tags: ['buttons'] },
      ...[1, 2, 3].map((index) =>
        aoiOf(`Card ${index + 1} buttons`, around(cards[index]), { tags: ['buttons'] }),
      ),
    ]);
  });

  test('a page without cards is refused with a way out', () => {
    const text = new Picture(640, 300).write([20, 20, 600, 60], 1);
    expect(() => withCardAois(layoutOf(text), [])).toThrow(/No feed or grid.*Draw its AOIs/);
  });
});
