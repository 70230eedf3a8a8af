import { expect, test } from 'vitest';
import { findCards } from '../../../shared/vision/layout/cards.ts';
import { Picture } from '../../support/drawing.js';
import { layoutOf, setText, wordsOf } from '../../support/feeds.js';

test.each([0, 1, 3])('a flat drawing with %i marks beside the text lies in the card', (count) => {
  const page = new Picture(720, 700, 226);
  const tops = [40, 260, 480];
  for (const [index, top] of tops.entries()) {
    page.fill([60, top, 600, 190], 252).fill([80, top + 20, 180, 150], 170);
    for (let mark = 0; mark < count; mark++)
      setText(page, [100 + 30 * mark, top + 40 + 45 * mark, 120], [mark + 1]);
    setText(page, [290, top + 24, 340], wordsOf(index + 1, 24));
  }
  expect(findCards(layoutOf(page)).map(({ frame }) => frame)).toEqual(
    tops.map((top) => ({ left: 60, top, right: 660, bottom: top + 190 })),
  );
});
