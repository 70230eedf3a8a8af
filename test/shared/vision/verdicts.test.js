import { expect, test } from 'vitest';
import { DOUBTFUL_BELOW, NO_PAGE, UNCLEAR } from '../../../shared/screen-map/scroll/video-track.ts';
import { isClear } from '../../../shared/vision/frame-map/observation.ts';
import { judge } from '../../../shared/vision/tracking/verdicts.ts';

// Each case is far from the rule's limits, so that it tests the rule and not its numbers.
test.each([
  ['a full screen that agrees', { pro: 300, contra: 0 }, 300, true],
  ['a full screen with a small banner', { pro: 280, contra: 20 }, 300, true],
  ['a sparse screen that agrees', { pro: 10, contra: 0 }, 10, true],
  ['a similar page that shares its header', { pro: 60, contra: 240 }, 300, false],
  ['a chance match on a full screen', { pro: 4, contra: 0 }, 300, false],
  ['a blank screen', { pro: 0, contra: 0 }, 0, false],
])('whether a frame is clear: %s', (_, evidence, content, wanted) => {
  expect(isClear({ evidence, content })).toBe(wanted);
});

const CLEAR = { evidence: { pro: 300, contra: 0 }, content: 300 };
const COVERED = { evidence: { pro: 30, contra: 200 }, content: 300 };
const BLANK = { evidence: { pro: 0, contra: 60 }, content: 0 };
const afterCut = (frameScores) => ({ ...frameScores, move: NaN });

test.each([
  ['a dialog gets the page of its shot', [CLEAR, COVERED, COVERED], [0, 0, 0]],
  ['a similar page does not', [CLEAR, afterCut(COVERED), COVERED], [0, NO_PAGE, NO_PAGE]],
  ['nor does a frame that was not drawn', [CLEAR, BLANK, CLEAR], [0, UNCLEAR, 0]],
  ['a sixth of a shot is too little', [CLEAR, ...Array(5).fill(COVERED)], Array(6).fill(NO_PAGE)],
])('which frames show the page: %s', (_, frames, wanted) => {
  const observations = frames.map((frameScores, frame) => ({
    frame,
    places: [{ pageIndex: 0, dx: 0, dy: 100, deficit: 0 }],
    parts: [],
    move: 0,
    support: frameScores.evidence.pro,
    ...frameScores,
  }));
  const lengthsMs = frames.map(() => 500);
  expect(judge(observations, lengthsMs, 800).map(({ page }) => page)).toEqual(wanted);
});

test.each([
  ['a clean frame needs only a small lead', { pro: 300, contra: 5 }, 10, false],
  ['beside much that is unexplained, that may be chance', { pro: 300, contra: 90 }, 10, true],
  ['a large lead holds there too', { pro: 300, contra: 90 }, 200, false],
  ['and so does a position with no copy', { pro: 300, contra: 90 }, Infinity, false],
])('whether one copy of a text is uncertain: %s', (_, evidence, lead, wanted) => {
  const places = [{ pageIndex: 0, dx: 0, dy: 100, deficit: 0, lead }];
  const frame = { frame: 0, places, parts: [], move: 0, support: 300, content: 400, evidence };
  const [{ confidence }] = judge([frame], [500], 800);
  expect(confidence < DOUBTFUL_BELOW).toBe(wanted);
});
