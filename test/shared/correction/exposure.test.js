import { describe, expect, test } from 'vitest';
import { exposureFinder } from '../../../shared/analyses/aoi/visibility.ts';
import { totalMs } from '../../../shared/common/math/time-ranges.ts';
import { exposuresIn } from '../../../shared/correction/segment-gaze/exposures.ts';
import { pageFixationsOf } from '../../../shared/correction/segment-gaze/page-fixations.ts';
import { findPartDoubts } from '../../../shared/correction/segment-gaze/part-doubts.ts';
import { segmentGazeOf } from '../../../shared/correction/segment-gaze/segment-gaze.ts';
import { BANNER, BLUR, COLUMN, HEADER, planOf } from '../../support/screen-map.js';

function segmentGazeIn(frames, { events = [], ...fields } = {}) {
  const plan = planOf(frames, fields);
  return segmentGazeOf(
    events,
    { basis: 'fixations', screenFixations: [], valid: [], span: plan },
    plan,
  );
}

function visibleMs(segmentGaze, x, y, width, height) {
  const aoi = { shape: 'rectangle', x, y, width, height };
  return totalMs(exposureFinder(aoi, { width: 2000, height: 2000 })(segmentGaze));
}

test('a screen fixation has a page fixation for each layer, and a click on an overlay is not on the page', () => {
  const frames = [{ y: 0, parts: [BANNER] }, {}, { x: 20, y: 0 }];
  const screenFixation = { startMs: 500, stopMs: 2500, x: 300, y: 420 };
  const { clicks } = segmentGazeIn(frames, {
    events: [600, 2600].map((timeMs) => ({ kind: 'click', timeMs, x: 300, y: 420 })),
  });
  expect(pageFixationsOf([screenFixation], planOf(frames))).toMatchObject([
    { fixation: 0, startMs: 500, stopMs: 1000, x: NaN, y: NaN, layer: 'overlay' },
    { fixation: 0, startMs: 1000, stopMs: 2000, x: NaN, y: NaN, layer: 'unknown' },
    { fixation: 0, startMs: 2000, stopMs: 2500, x: 320, y: 360, layer: 'page' },
  ]);
  expect(clicks.map(({ x }) => x)).toEqual([NaN, 320]);
});

describe('an AOI', () => {
  test('is hidden by an overlay or an unknown part, and shown by a part that holds it', () => {
    const segmentGaze = segmentGazeIn([
      { y: 500, parts: [HEADER, BANNER, BLUR, COLUMN] },
      { y: 500 },
      { y: 500 },
    ]);
    expect(visibleMs(segmentGaze, 250, 600, 100, 100)).toBe(3000);
    expect(visibleMs(segmentGaze, 250, 850, 100, 50)).toBe(2000);
    expect(visibleMs(segmentGaze, 50, 600, 100, 100)).toBe(2000);
    expect(visibleMs(segmentGaze, 0, 0, 640, 40)).toBe(1000);
    expect(visibleMs(segmentGaze, 450, 390, 100, 100)).toBe(1000);
  });

  test('comes into view sideways', () => {
    const segmentGaze = segmentGazeIn([{ y: 0 }, { x: 400, y: 0 }, { x: 400, y: 0 }]);
    expect([
      visibleMs(segmentGaze, 0, 0, 100, 100),
      visibleMs(segmentGaze, 900, 0, 100, 100),
    ]).toEqual([1000, 2000]);
  });

  test('that shows twice does not count twice', () => {
    const twin = { ...COLUMN, rect: [440, 60, 479, 159], shiftX: -40, shiftY: -60 };
    const cover = { ...BANNER, rect: [480, 60, 639, 459] };
    const segmentGaze = segmentGazeIn([{ y: 0, parts: [twin, cover] }]);
    // Its first 40 columns show, both in the main content and in the part.
    expect([
      visibleMs(segmentGaze, 400, 0, 80, 100),
      visibleMs(segmentGaze, 400, 0, 100, 100),
    ]).toEqual([1000, 0]);
  });
});

describe('scroll reach', () => {
  const reachedIn = (frames, fields) =>
    [...exposuresIn(planOf(frames, fields))]
      .filter(({ startMs }) => startMs % 1000 === 0)
      .map(({ reached }) => reached.map(({ top, bottom }) => [top, bottom]));

  test('counts a fixed part only where scrolling would have shown it', () => {
    const footer = { ...BANNER, layer: 'fixed', shiftY: 1540 };
    const parts = [HEADER, footer];
    expect(reachedIn([0, 500, 1600].map((y) => ({ y, parts })))).toEqual([
      [[0, 340]],
      [[540, 840]],
      [[1640, 2000]],
    ]);
  });

  test("treats the user's fixed areas alike", () => {
    const fixedAreas = [{ areas: [{ screen: HEADER.rect, page: [0, 0, 639, 39] }] }];
    expect(reachedIn([{ y: 0 }, { y: 500 }], { fixedAreas })).toEqual([[[0, 400]], [[540, 900]]]);
  });

  test('counts rows beside a dialog or seen from the side, but not those under a bar', () => {
    const bar = { ...BANNER, rect: [20, 400, 619, 459] };
    const dialog = { ...BANNER, rect: [170, 160, 469, 299] };
    expect(reachedIn([{ x: 2000, y: 100, parts: [bar, dialog] }])).toEqual([[[100, 440]]]);
  });
});

test('a large unknown or uncertain part is a doubt until the user has fixed it', () => {
  const speck = { ...BLUR, rect: [0, 100, 99, 199] };
  const frames = [[BLUR], [{ ...COLUMN, status: 'doubtful' }], [speck, BANNER]].map((parts) => ({
    y: 0,
    parts,
  }));
  expect(findPartDoubts(planOf(frames))).toEqual([{ startMs: 0, stopMs: 2000, reason: 'parts' }]);
  const partFixes = [{ ...BLUR, layer: 'overlay', startMs: 0, stopMs: 1000 }];
  expect(findPartDoubts(planOf(frames, { partFixes }))).toEqual([
    { startMs: 1000, stopMs: 2000, reason: 'parts' },
  ]);
});
