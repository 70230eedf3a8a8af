import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { placeAt } from '../../../shared/correction/place.ts';
import { planCorrection } from '../../../shared/correction/plan.ts';
import { findDoubts, frameRateWarnings } from '../../../shared/screen-map/doubts.ts';
import { proposeScrollFix } from '../../../shared/screen-map/propose-fix.ts';
import { stepAt } from '../../../shared/screen-map/screen-map.ts';
import { BANNER, COLUMN, HEADER, mapped } from '../../support/screen-map.js';

/** A frame is its offset, or as in `mapped`. `timing` is the period, or each frame's time. */
function planAt(timing, frames, notchesMs = []) {
  const settings = mapped(
    frames.map((frame) => (typeof frame === 'number' ? { y: frame } : frame)),
  );
  const { track } = settings.video;
  track.timeMs = track.timeMs.map((_, frame) => timing[frame] ?? frame * timing);
  track.endMs = track.timeMs.at(-1) + 100;
  const events = notchesMs.map((timeMs) => ({ kind: 'wheel', timeMs, direction: 1 }));
  return planCorrection({ events }, { ...settings, stopMs: track.endMs });
}

function seenAt({ map }, ...timesMs) {
  return timesMs.map((ms) => `${stepAt(map, ms).scrollY} ${stepAt(map, ms).status}`);
}

const offsetsOf = ({ map }) =>
  [...new Set(map.map(({ scrollY }) => scrollY))].filter((y) => y >= 0);

/** From 200 to 500 ms, the page moves at a steady 0.8 px a millisecond. */
const GLIDE = [0, 20, 100, 180, 260, 340, 360, 360];

describe('a smooth scroll', () => {
  test('is interpolated, and passes through every frame', () => {
    expect(seenAt(planAt(100, GLIDE), 200, 250, 300, 350, 600)).toEqual(
      [100, 140, 180, 220, 360].map((y) => `${y} ok`),
    );
  });

  test('is interpolated sideways too', () => {
    const plan = planAt(
      100,
      GLIDE.map((x) => ({ x, y: 70 })),
    );
    expect(stepAt(plan.map, 350)).toMatchObject({ scrollX: 220, scrollY: 70, status: 'ok' });
  });

  test('is doubtful between frames where it is fast, and never leaves their range', () => {
    const plan = planAt(100, [0, 0, 300, 1000, 1100, 1100]);
    expect([200, 250, 300].map((ms) => stepAt(plan.map, ms).status)).toEqual([
      'ok',
      'doubtful',
      'ok',
    ]);
    expect(offsetsOf(plan)).toEqual(offsetsOf(plan).toSorted((a, b) => a - b));
    expect(offsetsOf(plan).at(-1)).toBe(1100);
  });

  test('goes on through frames that the recorder repeats', () => {
    const plan = planAt(
      100 / 3,
      GLIDE.flatMap((y) => [y, y, y]),
    );
    expect(seenAt(plan, 350)).toEqual(['220 ok']);
  });

  test('is doubtful at a lone repeated frame, where the page may have stood still', () => {
    const plan = planAt(40, [0, 20, 60, 100, 100, 180, 220, 260, 270]);
    expect([60, 160].map((ms) => stepAt(plan.map, ms).status)).toEqual(['ok', 'doubtful']);
  });

  test('does not start during a rest whose frames were dropped', () => {
    const plan = planAt([0, 2000, 2100, 2200, 2300], [0, 20, 100, 180, 200]);
    expect(seenAt(plan, 1800)).toEqual(['0 ok']);
  });

  test.each([10, 12, 15, 30])('is right wherever it is ok, at %i frames a second', (rate) => {
    const trueY = (ms) =>
      450 * (1 - Math.cos((Math.PI * Math.min(Math.max(ms - 230, 0), 900)) / 900));
    const frames = Array.from({ length: rate * 1.6 }, (_, at) =>
      Math.round(trueY((at * 1000) / rate)),
    );
    const { map } = planAt(1000 / rate, frames);
    const timesMs = Array.from({ length: 900 }, (_, ms) => 230 + ms);
    const placed = timesMs.filter((ms) => stepAt(map, ms).status === 'ok');
    expect(placed.length).toBeGreaterThan(450);
    expect(placed.filter((ms) => Math.abs(stepAt(map, ms).scrollY - trueY(ms)) > 30)).toEqual([]);
  });
});

describe('a jump', () => {
  test.each([
    ['alone', [0, 0, 500, 500]],
    ['with an offset that settles by a pixel', [0, 0, 500, 501]],
    ['among quick notches', [0, 120, 240, 480, 600, 600]],
    ["at the page's end", [0, 120, 120, 120, 240, 277, 277]],
  ])('stays a jump %s', (_, frames) => {
    expect(offsetsOf(planAt(100, frames))).toEqual([...new Set(frames)]);
  });

  test('is doubtful from the frame before it, unless it is small', () => {
    expect(seenAt(planAt(100, [0, 0, 500, 500]), 105, 110, 199, 200)).toEqual([
      '0 ok',
      '0 doubtful',
      '0 doubtful',
      '500 ok',
    ]);
    expect(seenAt(planAt(100, [0, 0, 30, 30]), 150)).toEqual(['0 ok']);
  });

  test('is never doubtful in a video of every refresh', () => {
    expect(seenAt(planAt(1000 / 60, [0, 0, 500, 500]), 30)).toEqual(['0 ok']);
  });

  test('takes its moment from a logged notch, give or take the varying lag', () => {
    expect(seenAt(planAt(100, [0, 0, 120, 120], [150]), 130, 140, 160, 170)).toEqual([
      '0 ok',
      '0 doubtful',
      '120 doubtful',
      '120 ok',
    ]);
  });

  test('is split among the notches that it holds, if all were logged', () => {
    const frames = [0, 120, 240, 480, 480];
    expect(seenAt(planAt(100, frames, [220, 280]), 250)).toEqual(['360 ok']);
    expect(seenAt(planAt(100, frames, [220]), 250)).toEqual(['240 doubtful']);
  });

  test('may have begun before an unclear frame', () => {
    expect(seenAt(planAt(100, [0, 0, {}, 900]), 150)).toEqual(['0 doubtful']);
    expect(seenAt(planAt(100, [0, 0, {}, 0]), 150)).toEqual(['0 ok']);
  });
});

describe('parts between frames', () => {
  const withParts = (y) => ({ y, parts: [HEADER, BANNER, { ...COLUMN, shiftY: y - 210 }] });
  const POINTS = { header: { x: 9, y: 70 }, column: { x: 500, y: 300 }, banner: { x: 9, y: 420 } };

  test('move with the page if they did so from frame to frame', () => {
    const plan = planAt(100, GLIDE.map(withParts));
    expect(placeAt(POINTS.column, 350, plan)).toMatchObject({ y: 310, status: 'ok' });
    expect(placeAt(POINTS.header, 350, plan)).toMatchObject({ y: 10, status: 'ok' });
    expect(placeAt(POINTS.banner, 350, plan).part).toBe(BANNER);
  });

  test("share the page's doubt, unless they are fixed", () => {
    const plan = planAt(100, [0, 0, 500, 500].map(withParts));
    expect(placeAt(POINTS.column, 150, plan).status).toBe('doubtful');
    expect(placeAt(POINTS.header, 150, plan).status).toBe('ok');
  });

  test('an advert in the page takes its outline along', () => {
    const withAdvert = (y) => ({
      y,
      parts: [{ rect: [0, 400 - y, 99, 449 - y], layer: 'overlay', shiftX: 0, shiftY: y - 400 }],
    });
    const [advert] = stepAt(planAt(100, GLIDE.map(withAdvert)).map, 350).parts;
    expect(advert).toMatchObject({ rect: [0, 180, 99, 229], shiftY: -180 });
  });
});

test('the time between frames is no doubt to look at, and does not end a proposed fix', () => {
  const plan = planAt(100, [0, 0, 500, 500]);
  expect(findDoubts(plan.map, plan)).toEqual([]);
  expect(proposeScrollFix(plan, 50)).toEqual({ startMs: 0, stopMs: 200, scrollY: 0 });
});

test('a video that is too slow for much of the scrolling gets a warning', () => {
  const warningsWith = (stillFrames) => {
    const notches = Array.from({ length: 20 }, (_, notch) => notch * 120);
    const plan = planAt(100, [...Array(stillFrames).fill(0), ...notches]);
    return frameRateWarnings(plan.map, plan);
  };
  // 19 jumps, each unsure for 100 ms less half a refresh, make 1742 ms.
  expect(warningsWith(20)).toEqual([expect.stringMatching(/^For 44% of the time/)]);
  expect(warningsWith(200)).toEqual([]);
});

test('any frames give steps in time order, with offsets in the range of the frames', () => {
  const gapMs = fc.constantFrom(0, 17, 33, 100, 900);
  const frame = fc.tuple(gapMs, fc.constantFrom(0, 1, 120, 240, 300, 700, {}));
  fc.assert(
    fc.property(fc.array(frame, { minLength: 2, maxLength: 12 }), (frames) => {
      let timeMs = 0;
      const timesMs = frames.map(([gap], index) => (timeMs += index > 0 ? gap : 0));
      const { map } = planAt(
        timesMs,
        frames.map(([, y]) => y),
        [50, 140],
      );
      map.slice(1).forEach((step, index) => {
        expect(step.timeMs).toBeGreaterThanOrEqual(map[index].timeMs);
        expect(step.scrollY >= 0 && step.scrollY <= 700).toBe(step.status !== 'unknown');
      });
    }),
    { numRuns: 500 },
  );
});
