import { describe, expect, test } from 'vitest';
import { withCardAois, withPartRepeated } from '../../../shared/aois/card-aois.ts';
import { Picture } from '../../support/drawing.js';
import { aoiOf, drawArticle, drawFeed, layoutOf, setText, wordsOf } from '../../support/feeds.js';
import { seededRandom } from '../../support/random.js';

/** The edge of a picture is found to one cell of 4 pixels. */
const TOLERANCE_PX = 4;
const NO_CARDS = /No feed or grid/;

function drawPhoto(page, [left, top, width, height]) {
  const random = seededRandom(left * 31 + top);
  for (let y = top; y < top + height; y += 2) {
    for (let x = left; x < left + width; x += 2) page.fill([x, y, 2, 2], 30 + random() * 140);
  }
}

/** One line of words with 5 letters. It is 10 pixels high, and 48 * count - 10 wide. */
function drawLine(page, left, top, count) {
  const words = wordsOf(left + top, count).map((word) => 6 * word + 2);
  setText(page, [left, top, page.width], words);
}

/** A photo of 200 × 160, a title and a price. Together they are 204 high. */
function drawProduct(page, left, top, photo = [0, 0, 200, 160]) {
  drawPhoto(page, [left + photo[0], top + photo[1], photo[2], photo[3]]);
  drawLine(page, left, top + 172, 4);
  drawLine(page, left, top + 194, 1);
}

function cornersOf(columns, rows, [left, top] = [40, 40]) {
  return Array.from({ length: columns * rows }, (_, index) => [
    left + (index % columns) * 240,
    top + Math.floor(index / columns) * 260,
  ]);
}

function drawShop(corners, page = new Picture(760, 840)) {
  for (const [left, top] of corners) drawProduct(page, left, top);
  return page;
}

/** With 8 pixels of space on each side. */
const productBox = ([left, top]) => [left - 8, top - 8, 216, 220];
const cardsOn = (page) => withCardAois(layoutOf(page), []);

function expectBoxes(aois, boxes) {
  const rounded = aois.map(({ x, y, width, height }, index) =>
    [x, y, width, height].map((px, at) => {
      const expectedPx = boxes[index]?.[at];
      return Math.abs(px - expectedPx) <= TOLERANCE_PX ? expectedPx : px;
    }),
  );
  expect(rounded).toEqual(boxes);
}

describe('a grid without frames', () => {
  test('each card has its photo and the text below it, also in a short last row', () => {
    const corners = cornersOf(3, 3).slice(0, 8);
    const { aois, notes } = cardsOn(drawShop(corners));
    expectBoxes(aois, corners.map(productBox));
    expect(notes).toEqual(['Found 8 cards, and added 8 AOIs.']);
  });

  test('photos of any shape give cards of one size', () => {
    const page = new Picture(760, 840);
    const corners = cornersOf(3, 3);
    const photos = [
      [0, 0, 200, 160],
      [60, 0, 80, 160],
      [0, 48, 200, 64],
      [40, 20, 120, 120],
    ];
    corners.forEach(([left, top], index) => drawProduct(page, left, top, photos[index % 4]));
    expectBoxes(cardsOn(page).aois, corners.map(productBox));
  });

  test('a heading close above one card is no part of it', () => {
    const corners = cornersOf(3, 1, [40, 80]);
    const page = drawShop(corners, new Picture(760, 360));
    drawLine(page, 290, 60, 3);
    expectBoxes(cardsOn(page).aois, corners.map(productBox));
  });

  test('the price is repeated in every card', () => {
    const corners = cornersOf(3, 2);
    const priceBox = ([left, top]) => [left - 4, top + 190, 46, 18];
    const price = aoiOf('price', priceBox(corners[0]));
    const { aois } = withPartRepeated(layoutOf(drawShop(corners)), [price], price);
    expectBoxes(aois, corners.map(priceBox));
  });
});

test('the rows of a list reach from rule to rule, with their logos', () => {
  const page = new Picture(800, 620);
  const tops = [60, 160, 260, 360, 460];
  for (const top of [...tops, 560]) page.fill([50, top, 700, 1], 200);
  for (const top of tops) {
    drawPhoto(page, [60, top + 20, 60, 60]);
    drawLine(page, 200, top + 30, 5);
    drawLine(page, 200, top + 56, 2);
    drawLine(page, 680, top + 44, 1);
  }
  const { aois, notes } = cardsOn(page);
  expectBoxes(
    aois,
    tops.map((top) => [50, top, 700, 100]),
  );
  expect(notes).toHaveLength(1);
});

test('rows that only space parts are found, even if the space is higher than they are', () => {
  const page = new Picture(800, 720);
  const tops = [60, 220, 380, 540];
  for (const top of tops) {
    drawPhoto(page, [60, top, 60, 60]);
    drawLine(page, 160, top + 10, 10);
    drawLine(page, 160, top + 40, 2);
  }
  // The title ends at 160 + 470.
  expectBoxes(
    cardsOn(page).aois,
    tops.map((top) => [52, top - 8, 586, 76]),
  );
});

test('three large cards win over six small ones', () => {
  const { page, cards } = drawFeed([1, 2, 3], { width: 1100, cardWidth: 640 });
  for (let top = 70; top < 490; top += 70) {
    page.fill([20, top, 180, 60], 252);
    drawLine(page, 30, top + 12, 3);
    drawLine(page, 30, top + 36, 1);
  }
  expectBoxes(
    cardsOn(page).aois,
    cards.map(({ box }) => box),
  );
});

describe('no cards are found', () => {
  test('in the paragraphs of an article', () => {
    expect(() => cardsOn(drawArticle([1, 2, 3, 4, 5]).page)).toThrow(NO_CARDS);
  });

  test('in four buttons', () => {
    const page = new Picture(640, 300, 226);
    for (const top of [40, 120]) {
      for (const left of [40, 240]) {
        page.fill([left, top, 180, 60], 252);
        drawLine(page, left + 10, top + 12, 2);
        drawLine(page, left + 10, top + 36, 1);
      }
    }
    expect(() => cardsOn(page)).toThrow(NO_CARDS);
  });
});

describe('the notes tell of', () => {
  test('an advert in the place of a card', () => {
    const corners = cornersOf(3, 3).toSpliced(4, 1);
    const page = drawShop(corners);
    drawPhoto(page, [280, 300, 200, 204]);
    const { aois, notes } = cardsOn(page);
    expectBoxes(aois, corners.map(productBox));
    expect(notes[1]).toMatch(/content next to "Card [45]" is in no card/);
  });

  test('a frame that is twice as high as the others', () => {
    const { page, cards } = drawFeed([1, 2, 3, 4, 5, 6]);
    const [left, top, width, height] = cards[1].box;
    page.fill([left, top + height, width, 20], 252);
    expect(cardsOn(page).notes[1]).toMatch(/size or content of "Card 2" differs/);
  });

  test('a second group that is nearly as large', () => {
    const page = drawShop(cornersOf(3, 2), new Picture(760, 1200));
    for (const top of [760, 880, 1000]) {
      drawPhoto(page, [40, top, 120, 80]);
      drawLine(page, 180, top + 10, 10);
      drawLine(page, 180, top + 40, 6);
    }
    const { aois, notes } = cardsOn(page);
    expect(aois).toHaveLength(6);
    expect(notes.join(' ')).toMatch(/another group of 3 cards/);
  });

  test('cards that cover little of the page, also when a part is repeated', () => {
    const layout = layoutOf(drawShop(cornersOf(3, 1), new Picture(760, 3000)));
    const price = aoiOf('price', [36, 230, 46, 18]);
    expect(withCardAois(layout, []).notes[1]).toMatch(/only a small part/);
    expect(withPartRepeated(layout, [price], price).notes[1]).toMatch(/only a small part/);
  });
});
