import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { findElements } from '../../../shared/aois/snapping/elements.ts';
import { elementAround, elementAt } from '../../../shared/aois/snapping/snap.ts';
import { xywhOfBox } from '../../../shared/common/math/boxes.ts';
import { drawnPage, photo, rect, text } from '../../support/drawn-page.js';

async function elementsOf(image) {
  const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
  return findElements({ width: info.width, height: info.height, pixels: data });
}

const numbersOf = (element) => element && Object.values(xywhOfBox(element));

function expectNear(element, box, tolerancePx) {
  const found = numbersOf(element) ?? [];
  const isNear = (value, index) => Math.abs(found[index] - value) <= tolerancePx;
  expect(box.every(isNear) ? box : found).toEqual(box);
}

const CARD = [100, 100, 300, 320];
const SHADOW = `<filter id="s"><feGaussianBlur stdDeviation="6"/></filter>${rect([100, 104, 300, 320], '#0004', 'filter="url(#s)"')}`;
const BORDER = rect([100.5, 100.5, 299, 319], '#fff', 'stroke="#ddd" rx="8"');
const CARD_TEXT = text(120, 320, [5, 5, 3]);
const PHOTO_CARD = [BORDER, photo([100, 100, 300, 200]), CARD_TEXT];
const ARTICLE = [
  text(60, 40, [4], { size: 2 }),
  text(60, 84, [8, 8, 8, 3]),
  text(60, 196, [8, 8, 1]),
  text(440, 84, [8, 8, 8, 8, 8, 8]),
];
const DARK = [rect(CARD, '#1e1e1e'), text(120, 320, [5, 5, 3], { ink: '#ccc' })];

const CASES = [
  ['a photo', [photo([50, 60, 400, 250])], [200, 200], [50, 60, 400, 250]],
  [
    'one of two photos',
    [photo([50, 60, 300, 250]), photo([374, 60, 300, 250], 2)],
    [500, 200],
    [374, 60, 300, 250],
  ],
  [
    'a photo flush with a header',
    [rect([0, 0, 900, 80], '#123'), photo([50, 80, 400, 250])],
    [200, 200],
    [50, 80, 400, 250],
  ],
  [
    'a round picture',
    ['<circle cx="300" cy="300" r="90" fill="#a33"/>'],
    [300, 300],
    [210, 210, 180, 180],
  ],
  [
    'a drawing on a tint',
    [rect(CARD, '#eee8dd'), '<circle cx="250" cy="250" r="70" fill="#a33"/>'],
    [250, 250],
    CARD,
  ],
  ['a card with a border', [BORDER, CARD_TEXT], [380, 200], CARD],
  ['a card with a shadow', [SHADOW, rect(CARD, '#fff'), CARD_TEXT], [380, 200], CARD],
  ['a card with only a tint', [rect(CARD, '#f4f5f7'), CARD_TEXT], [380, 200], CARD],
  ['a dark card on a dark page', DARK, [380, 200], CARD, '#121212'],
  ['light text on it', DARK, [150, 350], [120, 320, 214, 60], '#121212'],
  ['the picture in a card', PHOTO_CARD, [250, 200], [100, 100, 300, 200]],
  ['the text in that card', PHOTO_CARD, [150, 350], [120, 320, 214, 60]],
  ['the blank part of that card', PHOTO_CARD, [380, 400], CARD],
  [
    'a button, by its label',
    [rect([100, 100, 130, 40], '#06c', 'rx="6"'), text(124, 114, [2], { ink: '#fff' })],
    [150, 120],
    [100, 100, 130, 40],
  ],
  ['a heading', ARTICLE, [100, 50], [60, 40, 340, 24]],
  ['a paragraph, from between its lines', ARTICLE, [200, 102], [60, 84, 346, 84]],
  ['the next paragraph', ARTICLE, [70, 250], [60, 196, 346, 60]],
  ['the next column', ARTICLE, [500, 90], [440, 84, 346, 132]],
  [
    'a paragraph half a line from the next',
    [text(60, 60, [8, 8, 8], { pitchPx: 20 }), text(60, 130, [8, 8], { pitchPx: 20 })],
    [99, 85],
    [60, 60, 346, 52],
  ],
  [
    'a paragraph with a highlighted word',
    [rect([145, 79, 44, 22], '#eee'), text(60, 60, [8, 8, 8])],
    [160, 90],
    [60, 60, 346, 60],
  ],
  [
    'a header',
    [rect([0, 0, 900, 80], '#123'), text(60, 34, [2], { ink: '#fff' })],
    [600, 40],
    [0, 0, 900, 80],
  ],
];

describe.each([
  ['as drawn', (image) => image, 1],
  ['saved as JPEG', async (image) => sharp(await image.jpeg({ quality: 85 }).toBuffer()), 3],
])('%s, a click finds', (_, save, tolerancePx) => {
  test.each(CASES)('%s', async (_name, parts, [x, y], box, ground) => {
    const elements = await elementsOf(await save(drawnPage(parts, { ground })));
    expectNear(elementAt(elements, { x, y }), box, tolerancePx);
  });
});

test.each([
  ['a blank page', [], [400, 300]],
  ['the margin', ARTICLE, [20, 300]],
  ['the gutter', ARTICLE, [423, 120]],
  ['the gap between paragraphs', ARTICLE, [200, 182]],
  [
    'the background between header and footer',
    [rect([0, 0, 900, 80], '#123'), rect([0, 620, 900, 80], '#123'), CARD_TEXT],
    [700, 300],
  ],
])('nothing is found in %s', async (_, parts, [x, y]) => {
  expect(elementAt(await elementsOf(drawnPage(parts)), { x, y })).toBeUndefined();
});

test.each([
  ['its card', PHOTO_CARD, CARD],
  ['itself with its caption, where there is no card', PHOTO_CARD.slice(1), [100, 100, 300, 280]],
])('the next larger element around a picture is %s, and none is larger', async (_, parts, box) => {
  const elements = await elementsOf(drawnPage(parts));
  const larger = elementAround(elements, elementAt(elements, { x: 250, y: 200 }));
  expect(numbersOf(larger)).toEqual(box);
  expect(elementAround(elements, larger)).toBeUndefined();
});
