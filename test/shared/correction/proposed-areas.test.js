import { expect, test } from 'vitest';
import { proposeFixedAreas } from '../../../shared/correction/fixed-parts/propose.ts';
import { BANNER, HEADER } from '../../support/screen-map.js';

const VIEWPORT = [0, 60, 639, 459];
const SIDEBAR = { rect: [0, 60, 159, 459], layer: 'fixed', shiftX: 0, shiftY: 10 };

/** Each step is a scroll position, its parts and its status, and lasts half a second. */
function propose(steps) {
  const timeRanges = steps.map(([scrollY, parts, status = 'ok'], index) => {
    const startMs = index * 500;
    return { timeMs: startMs, startMs, stopMs: startMs + 500, scrollY, parts, status };
  });
  const { bundles, notes } = proposeFixedAreas(timeRanges, VIEWPORT);
  const ranges = bundles.map(({ when }) => [when.scroll_min, when.scroll_max]);
  return { bundles, ranges, text: notes.join(' ') };
}

const showing = (parts, ...offsets) => offsets.map((scrollY) => [scrollY, parts]);

test('a part keeps its position in the image, and only the scroll positions at which it was seen', () => {
  const { bundles, text } = propose([[0], ...showing([SIDEBAR], 100, 200, 300)]);
  expect(bundles).toEqual([
    {
      when: { scroll_min: 100, scroll_max: 300 },
      areas: [{ screen: [0, 60, 159, 459], page: [0, 70, 159, 469] }],
    },
  ]);
  expect(text).toMatch(
    /only needed for recordings whose scroll position does not come from a video/,
  );
});

test('a rule does not span a jump of more than a screen', () => {
  expect(propose(showing([HEADER], 100, 200, 3000, 3100)).ranges).toEqual([
    [100, 200],
    [3000, 3100],
  ]);
});

test.each([
  ['other content', [300], /other content sometimes shows/],
  ['an overlay', [300, [{ ...BANNER, rect: VIEWPORT }]], /would cover an overlay/],
  ['an uncertain scroll position', [300, [HEADER], 'doubtful'], /video is sometimes unclear/],
])('a rule leaves out %s, and the unseen scroll positions beside it', (_, step, reason) => {
  const { ranges, text } = propose([
    ...showing([HEADER], 100, 200),
    step,
    ...showing([HEADER], 400, 500),
  ]);
  expect(ranges).toEqual([
    [100, 200],
    [400, 500],
  ]);
  expect(text).toMatch(reason);
});

test('an area is trimmed where an overlay covers its edge', () => {
  const { bundles, text } = propose(showing([BANNER, SIDEBAR], 100, 200, 300));
  expect(bundles[0].areas).toEqual([{ screen: [0, 60, 159, 399], page: [0, 70, 159, 409] }]);
  expect(text).toMatch(/trimmed at its edge: it would cover an overlay/);
});

test('a header that returns on the way up is left out, though no scroll position shows both', () => {
  const { bundles, text } = propose([
    ...showing([], 100, 400, 700),
    ...showing([HEADER], 600, 500, 300, 200),
  ]);
  expect(bundles).toEqual([]);
  expect(text).toMatch(
    /no fixed area, because whether it shows does not depend on the scroll position/,
  );
});

test('a header that shrinks has both sizes, the larger first', () => {
  const tall = { ...HEADER, rect: [0, 60, 639, 179] };
  const { bundles, ranges } = propose([
    ...showing([tall], 100, 200),
    ...showing([HEADER], 300, 400, 500),
  ]);
  expect(bundles.map(({ areas }) => areas[0].screen)).toEqual([tall.rect, HEADER.rect]);
  expect(ranges).toEqual([
    [100, 200],
    [100, 500],
  ]);
});
