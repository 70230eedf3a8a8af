import { expect, test } from 'vitest';
import { lineUpWarnings } from '../../../shared/vision/tracking/line-up.ts';

const BURSTS_MS = [1000, 2300, 4800, 5900, 8700, 10_400, 13_900, 15_000, 18_200, 21_000];
const SHIFT_MS = 5000;
const CLOCK = { timeShiftMs: SHIFT_MS, driftPpm: 0 };
const wheelAt = (timesMs) => ({
  events: timesMs.map((ms) => ({ kind: 'wheel', timeMs: ms + SHIFT_MS, direction: 1 })),
});

/** The page jumps by 100 px just after each burst, in a video that runs `speed` times too fast. */
function trackAt(speed) {
  const trueMs = Float64Array.from({ length: 1200 }, (_, frame) => frame * 20);
  return {
    timeMs: trueMs.map((ms) => ms / speed),
    page: new Int16Array(trueMs.length),
    scrollY: trueMs.map((ms) => 100 * BURSTS_MS.filter((burst) => burst + 25 <= ms).length),
  };
}

test('a video of the session gets no warning, nor does one with too little scrolling to judge', () => {
  expect(lineUpWarnings(trackAt(1), wheelAt(BURSTS_MS), CLOCK)).toEqual([]);
  expect(lineUpWarnings(trackAt(1.25), wheelAt(BURSTS_MS.slice(0, 4)), CLOCK)).toEqual([]);
});

test.each([CLOCK, undefined])(
  'the speed of a video that runs fast is named, with the clock %o',
  (clock) => {
    const [warning] = lineUpWarnings(trackAt(1.25), wheelAt(BURSTS_MS), clock);
    expect(
      Number(/does not match the logged wheel events.* runs at ([\d.]+) times/.exec(warning)[1]),
    ).toBeCloseTo(1.25, 2);
  },
);

test('a small difference is a drift, and gets no warning once it is set', () => {
  const [warning] = lineUpWarnings(trackAt(1.04), wheelAt(BURSTS_MS), CLOCK);
  expect(Number(/drift of about (\d+) ppm/.exec(warning)[1]) / 1000).toBeCloseTo(40, -0.5);
  expect(lineUpWarnings(trackAt(1.04), wheelAt(BURSTS_MS), { ...CLOCK, driftPpm: 40_000 })).toEqual(
    [],
  );
});

test("another session's log fits at no speed", () => {
  const other = wheelAt([400, 3500, 4100, 7300, 7900, 11_800, 12_500, 16_700, 19_400, 20_000]);
  expect(lineUpWarnings(trackAt(1), other, CLOCK)).toEqual([
    expect.stringMatching(
      /does not match the logged wheel events.*Check that the video belongs to this recording/,
    ),
  ]);
});
