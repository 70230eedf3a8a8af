// Simulated feeds and articles whose cards and words are at known places.
import sharp from 'sharp';
import { findLayout } from '../../shared/vision/layout/layout.ts';
import { Picture } from './drawing.js';
import { seededRandom } from './random.js';

export const HEADER_PX = 50;
export const CARD_PX = 130;
export const GUTTER_PX = 20;
const [GROUND, PAPER, LETTER_PX, LINE_PX] = [226, 252, 8, 20];

/** Words as their numbers. Each number has letters of its own. */
export function wordsOf(seed, count) {
  const random = seededRandom(seed * 7919 + 13);
  return Array.from({ length: count }, () => 1 + Math.floor(random() * 5000));
}

/** Sets words into lines, and gives the box of each as [left, top, width, height]. */
export function setText(picture, [left, top, width], words, { ink = 40 } = {}) {
  let [x, y] = [left, top];
  return words.map((word) => {
    const letters = 3 + (word % 6);
    if (x + letters * LETTER_PX > left + width) [x, y] = [left, y + LINE_PX];
    const random = seededRandom(word * 104_729);
    for (let letter = 0; letter < letters; letter++) {
      picture.letter(x + letter * LETTER_PX, y, ink, random);
      // A stem keeps the letters of a word together, as in a real font.
      picture.fill([x + letter * LETTER_PX, y, 2, 10], ink);
      picture.fill([x + letter * LETTER_PX + 4, y + 4, 2, 2], ink);
    }
    const box = [x, y, letters * LETTER_PX - 2, 10];
    x += (letters + 1) * LETTER_PX;
    return box;
  });
}

function drawSiteFrame(page) {
  const { width, height } = page;
  page.fill([0, 0, width, HEADER_PX], 60).fill([0, height - HEADER_PX, width, HEADER_PX], 60);
  setText(page, [20, 20, width - 40], wordsOf(9000, 5), { ink: 240 });
  setText(page, [20, height - 30, width - 40], wordsOf(9002, 6), { ink: 240 });
}

/** A card is a number, which gives it a text of its own, or a list of words. */
export function drawFeed(cards, { width = 640, cardWidth = 400, columns = 1 } = {}) {
  const rows = Math.ceil(cards.length / columns);
  const page = new Picture(width, 2 * HEADER_PX + GUTTER_PX + rows * (CARD_PX + GUTTER_PX), GROUND);
  drawSiteFrame(page);
  const firstLeft = (width - columns * (cardWidth + GUTTER_PX) + GUTTER_PX) / 2;
  const drawn = cards.map((card, index) => {
    const left = firstLeft + (index % columns) * (cardWidth + GUTTER_PX);
    const top = HEADER_PX + GUTTER_PX + Math.floor(index / columns) * (CARD_PX + GUTTER_PX);
    const box = [left, top, cardWidth, CARD_PX];
    page.fill(box, PAPER);
    const words = Array.isArray(card) ? card : wordsOf(card, 14);
    const wordBoxes = setText(page, [left + 16, top + 14, cardWidth - 32], words);
    // The same three buttons end every card.
    const [button] = setText(
      page,
      [left + 16, top + CARD_PX - 22, cardWidth - 32],
      [4001, 4002, 4003],
    );
    return { box, words: wordBoxes, button };
  });
  return { page, cards: drawn };
}

/** Paragraphs of 40 words in a column. `advert` puts a card with that text after the second. */
export function drawArticle(seeds, { width = 640, columnWidth = 440, advert } = {}) {
  const draft = new Picture(width, 4000, PAPER);
  const left = (width - columnWidth) / 2;
  let top = HEADER_PX + 30;
  let slot;
  const paragraphs = seeds.map((seed, index) => {
    if (advert && index === 2) {
      slot = [left, top, columnWidth, 100];
      setText(draft.fill(slot, 205), [left + 20, top + 20, columnWidth - 40], wordsOf(advert, 12));
      top += 130;
    }
    const words = setText(draft, [left, top, columnWidth], wordsOf(seed, 40));
    top = words.at(-1)[1] + 50;
    return words;
  });
  const page = new Picture(width, top + HEADER_PX).paste([0, 0, width, top], draft);
  drawSiteFrame(page);
  return { page, paragraphs, slot };
}

export async function zoomed({ width, height, pixels }, zoom) {
  const picture = new Picture(Math.round(width * zoom), Math.round(height * zoom));
  picture.pixels = await sharp(pixels, { raw: { width, height, channels: 1 } })
    .resize(picture.width, picture.height)
    .extractChannel(0)
    .raw()
    .toBuffer();
  return picture;
}

export function rgbOf({ width, height, pixels }) {
  return {
    width,
    height,
    pixels: Uint8Array.from({ length: pixels.length * 3 }, (_, at) => pixels[Math.floor(at / 3)]),
  };
}

export function layoutOf(picture) {
  return findLayout(rgbOf(picture));
}

export function centreOf([left, top, width, height]) {
  return { x: left + width / 2, y: top + height / 2 };
}

export function aoiOf(name, [x, y, width, height], fields = {}) {
  return { name, tags: [], shape: 'rectangle', x, y, width, height, ...fields };
}
