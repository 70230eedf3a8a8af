import { expect, test } from 'vitest';
import { breakTiesByScrollbar } from '../../../shared/vision/tracking/scrollbar-ties.ts';

/** A clear frame that matches at these scroll positions. */
function seen(thumbRow, ...offsets) {
  const places = offsets.map((dy) => ({ pageIndex: 0, dx: 0, dy, deficit: 0 }));
  return { places, thumbRow, content: 100, evidence: { pro: 100, contra: 0 } };
}

/** The scroll positions that remain, in the one frame that has several. */
function offsetsLeft(...frames) {
  const weighed = breakTiesByScrollbar(frames.map((each, frame) => ({ ...each, frame })));
  const { places } = weighed.find((each) => each.places.length > 1);
  return places.filter(({ deficit }) => deficit === 0).map(({ dy }) => dy);
}

// The thumb is at row 50 + offset / 10.
const [TOP, MIDDLE, END] = [seen(50, 0), seen(250, 2000), seen(450, 4000)];

test('the thumb picks the copy at its scroll position', () => {
  expect(offsetsLeft(TOP, seen(170.6, 1000, 1200, 1400), END)).toEqual([1200]);
});

test('it picks none where no copy is there', () => {
  expect(offsetsLeft(TOP, seen(160, 1000, 1200), END)).toEqual([1000, 1200]);
});

test('it picks none among copies that are two of its rows apart', () => {
  expect(offsetsLeft(TOP, seen(170, 1200, 1220), END)).toEqual([1200, 1220]);
});

test('a short scroll at the top does not measure the far end of the page', () => {
  // An error of 1.5 rows in 10 is one of 57 rows, or 570 px, after 380 more.
  expect(offsetsLeft(TOP, seen(60, 100), seen(440, 3700, 3900))).toEqual([3700, 3900]);
});

test('it picks none while the page has another height', () => {
  const grown = seen(130, 1000);
  const frames = [TOP, seen(90, 400), MIDDLE, END, grown, seen(170, 1200, 1500)];
  expect(offsetsLeft(...frames)).toEqual([1200, 1500]);
});

test('something at the edge that moves up with the page is not a thumb', () => {
  expect(offsetsLeft(seen(500, 0), seen(300, 200, 400), seen(100, 400))).toEqual([200, 400]);
});

test('a frame in which no thumb shows keeps its copies', () => {
  expect(offsetsLeft(TOP, seen(NaN, 1000, 1200), END)).toEqual([1000, 1200]);
});
