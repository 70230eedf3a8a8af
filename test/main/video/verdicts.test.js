import { expect, test } from 'vitest';
import { likenessWarnings } from '../../../main/tracking/track-warnings.ts';
import { judge } from '../../../shared/tracking/verdicts.ts';
import { NO_PAGE } from '../../../shared/tracking/video-track.ts';

const CLEAR = { agreeing: 0.95, solid: 0.9 };
/** The text agrees, but compression has wiped out the pale boxes between its lines. */
const PATCHY = { agreeing: 0.5, solid: 0.02 };
/** A banner or a menu differs from the image. So would the body of a sister page. */
const HALF = { agreeing: 0.65, solid: 0.45 };

/** Judges frames a second apart, each given as its fit (or one per strictness) and the offsets at which it fits. */
function passOf(...frames) {
  const observations = frames.map(([fit, ...shifts], frame) => ({
    frame,
    places: shifts.map((shift, rank) => ({ pageIndex: 0, shift, deficit: rank })),
    fits: Array.isArray(fit) ? fit : [fit, fit, fit],
    content: 120,
    isVeiled: false,
  }));
  const timeMs = frames.map((_, frame) => frame * 1000);
  const context = { level: 1, isNoisy: false, top: 0, viewportRows: 700, timeMs };
  return { observations, timeMs, verdicts: judge(observations, context) };
}

function offsetsOf(...frames) {
  return passOf(...frames).verdicts.map(({ page, shift }) =>
    page === NO_PAGE ? 'no page' : shift,
  );
}

test('patchy frames that fit one place are followed from a clear one', () => {
  const offsets = offsetsOf([CLEAR, 700], [PATCHY, 1100], [PATCHY, 1500], [PATCHY, 1500]);
  expect(offsets).toEqual([700, 1100, 1500, 1500]);
});

test('patchy frames alone show no page', () => {
  expect(offsetsOf([PATCHY, 1100], [PATCHY, 1500])).toEqual(['no page', 'no page']);
});

test.each([
  ['has a rival', [PATCHY, 900, 4000]],
  ['lies more than a screen away', [PATCHY, 4000]],
  ['is at the top, where a sister page opens', [PATCHY, 0]],
])('a patchy frame is not followed if it %s', (_, frame) => {
  expect(offsetsOf([CLEAR, 500], frame)).toEqual([500, 'no page']);
});

test('lines of text that fit only loosely are not followed, since any such lines would', () => {
  const NONE = { agreeing: 0.1, solid: 0 };
  expect(offsetsOf([CLEAR, 700], [[NONE, NONE, PATCHY], 1100])).toEqual([700, 'no page']);
});

test('a half fitting top of the page counts if the page is next seen scrolling down from it', () => {
  expect(offsetsOf([HALF, 0], [CLEAR, 120])).toEqual([0, 120]);
  expect(offsetsOf([HALF, 0], [CLEAR, 4000])).toEqual(['no page', 4000]);
  expect(offsetsOf([CLEAR, 120], [HALF, 0])).toEqual([120, 'no page']);
});

test('half fitting frames that are dropped are reported, and those that are kept are not', () => {
  const warningsOf = (...frames) =>
    likenessWarnings({ pageFiles: ['pages/shop.png'] }, passOf(...frames));
  expect(warningsOf([CLEAR, 4000], [HALF, 0], [HALF, 120], [CLEAR, 4000])).toEqual([
    expect.stringMatching(/^For 2 s, first at 1 s, the video is only partly like shop\.png/),
  ]);
  expect(warningsOf([HALF, 0], [HALF, 0], [CLEAR, 120])).toEqual([]);
});
