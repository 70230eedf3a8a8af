import { describe, expect, test } from 'vitest';
import {
  assumedViewingWarning,
  basisOf,
  withFixations,
} from '../../../shared/gaze/fixations/detect.ts';
import { detectByDispersion, IDT_DEFAULTS } from '../../../shared/gaze/fixations/idt.ts';
import { detectByVelocity, IVT_DEFAULTS } from '../../../shared/gaze/fixations/ivt.ts';
import { anglesOn, seriesOf } from '../../../shared/gaze/fixations/series.ts';
import { readOne } from '../../support/correction.js';
import { tableText } from '../../support/files.js';
import { seededRandom } from '../../support/random.js';
import { gazeCsv } from '../../support/study.js';

const SCREEN_SIZE = { width: 1920, height: 1080 };

/** Fixations of half a second at three positions, with a little noise. */
function steadyGaze(intervalMs, isLost = () => false) {
  const random = seededRandom(3);
  const rows = [['Timestamp', 'Gaze X', 'Gaze Y']];
  for (let ms = 0; ms < 1500; ms += intervalMs) {
    const point = [300 + 500 * Math.floor(ms / 500), 500].map((px) =>
      (px + random() * 4 - 2).toFixed(1),
    );
    rows.push([ms, ...(isLost(ms) ? ['', ''] : point)]);
  }
  return readOne(tableText(rows));
}

test.each([
  [4, 'ivt'],
  [10, 'ivt'],
  [50, 'idt'],
])('samples %i ms apart are filtered by %s', async (intervalMs, method) => {
  const { data, source } = withFixations(await steadyGaze(intervalMs), {
    method: 'auto',
    screen: SCREEN_SIZE,
  });
  expect(source).toMatchObject({ method, isViewingAssumed: true });
  expect(data.fixations.map(({ x }) => Math.round(x / 10) * 10)).toEqual([300, 800, 1300]);
  for (const { startMs, endMs } of data.fixations) expect(endMs - startMs).toBeGreaterThan(460);
});

test('a short gap splits a fixation unless gaps are filled', async () => {
  const gaze = await steadyGaze(10, (ms) => ms >= 200 && ms < 260);
  const count = (fillGaps) =>
    withFixations(gaze, { method: 'ivt', screen: SCREEN_SIZE, fillGaps }).data.fixations.length;
  expect([count(false), count(true)]).toEqual([4, 3]);
});

test("the eye tracker's own fixations are preferred", async () => {
  expect(
    withFixations(await readOne(gazeCsv()), { method: 'auto', screen: SCREEN_SIZE }).source,
  ).toEqual({ method: 'tracker' });
});

test('degrees are those at an eye in front of the middle of the screen', () => {
  // The eye is as far from the screen as its side is from its middle.
  const angle = anglesOn({ width: 2000, height: 2000 }, { screenWidthMm: 600, distanceMm: 300 });
  expect(angle(1000, 1000, 2000, 1000)).toBeCloseTo(45, 9);
  expect(angle(1000, 0, 1000, 2000)).toBeCloseTo(90, 9);
  expect(angle(2000, 1000, 1000, 2000)).toBeCloseTo(60, 9);
  expect(angle(2000, 2000, 0, 2000)).toBeCloseTo((Math.acos(1 / 3) * 180) / Math.PI, 9);
});

describe('on paper, where a unit is a degree', () => {
  const angle = (x1, y1, x2, y2) => Math.hypot(x2 - x1, y2 - y1);

  /** Runs are a count of samples and their position. Null is a run without rows. */
  function seriesFrom(intervalMs, runs) {
    const points = runs.flatMap(([count, x, y = 5]) => Array.from({ length: count }, () => [x, y]));
    const rows = points
      .map(([x, y], index) => [index * intervalMs, x, y])
      .filter(([, x]) => x !== null);
    const [timeMs, x, y] = [0, 1, 2].map((column) => Float64Array.from(rows, (row) => row[column]));
    return { timeMs, x, y, intervalMs };
  }
  const listed = (fixations) =>
    fixations.map(({ startMs, endMs, x, y }) => [
      startMs,
      endMs,
      Number(x.toFixed(6)),
      Number(y.toFixed(6)),
    ]);
  const ivt = (runs, more) =>
    listed(detectByVelocity(seriesFrom(10, runs), angle, { ...IVT_DEFAULTS, ...more }));
  const idt = (runs) => listed(detectByDispersion(seriesFrom(50, runs), angle, IDT_DEFAULTS));

  test.each([
    [
      'loses the sample at each side of a saccade',
      [
        [10, 1],
        [10, 9],
      ],
      [
        [10, 90, 1, 5],
        [110, 190, 9, 5],
      ],
    ],
    [
      'keeps 60 ms and drops 50',
      [
        [8, 1],
        [7, 9],
        [8, 1],
      ],
      [
        [10, 70, 1, 5],
        [160, 220, 1, 5],
      ],
    ],
    [
      'smooths a single stray sample away',
      [
        [5, 1],
        [1, 9],
        [5, 1],
        [1, 1, -9],
        [5, 1],
      ],
      [[10, 160, 1, 5]],
    ],
    [
      'does not split at 25 degrees a second',
      [
        [5, 1],
        [5, 1.5],
      ],
      [[10, 90, 1.25, 5]],
    ],
    [
      'splits at 30 degrees a second',
      [
        [8, 0],
        [8, 0.6],
      ],
      [
        [10, 70, 0, 5],
        [90, 150, 0.6, 5],
      ],
    ],
    [
      'merges across 70 ms, weighing by samples',
      [
        [5, 1, 2],
        [5, NaN],
        [11, 1.4, 2.2],
      ],
      [[10, 200, 1.3, 2.15]],
    ],
    [
      'merges three',
      [
        [4, 1],
        [1, NaN],
        [4, 1.2],
        [1, NaN],
        [6, 1.3],
      ],
      [[10, 150, 1.2, 5]],
    ],
    [
      'does not merge across 80 ms',
      [
        [8, 1],
        [6, NaN],
        [8, 1],
      ],
      [
        [10, 70, 1, 5],
        [150, 210, 1, 5],
      ],
    ],
    [
      'does not merge across half a degree',
      [
        [8, 1],
        [1, NaN],
        [8, 1.5],
      ],
      [
        [10, 70, 1, 5],
        [100, 160, 1.5, 5],
      ],
    ],
    [
      'does not bridge a time range without rows',
      [
        [8, 1],
        [50, null],
        [8, 1],
      ],
      [
        [10, 70, 1, 5],
        [590, 650, 1, 5],
      ],
    ],
    [
      'bridges two absent rows',
      [
        [5, 1],
        [2, null],
        [5, 1.5],
      ],
      [[10, 110, 1.25, 5]],
    ],
  ])('I-VT %s', (_, runs, fixations) => {
    expect(ivt(runs)).toEqual(fixations);
  });

  test('I-VT fills a gap on a line, up to the time given', () => {
    const runs = [
      [8, 1],
      [6, NaN],
      [8, 1.7],
    ];
    expect(ivt(runs, { fillGapsUpToMs: 70 })).toEqual([[10, 210, 1.35, 5]]);
    expect(ivt(runs, { fillGapsUpToMs: 69 })).toHaveLength(2);
  });

  test('I-VT takes its window from the rate', () => {
    expect(ivt([[20, 1]], { velocityWindowMs: 60 })).toEqual([[30, 170, 1, 5]]);
  });

  test.each([
    [
      'allows width plus height of 2 degrees',
      [
        [2, 1, 1],
        [2, 2, 2],
      ],
      [[0, 200, 1.5, 1.5]],
    ],
    [
      'allows no more, in either direction',
      [
        [3, 2, 2],
        [3, 1, 0.9],
        [3, 2, 2],
      ],
      [
        [0, 150, 2, 2],
        [150, 300, 1, 0.9],
        [300, 450, 2, 2],
      ],
    ],
    [
      'needs 100 ms from the first sample to the last',
      [
        [2, 1],
        [3, 9],
      ],
      [[100, 250, 9, 5]],
    ],
    [
      'continues across 250 ms of lost gaze',
      [
        [1, NaN],
        [2, 1],
        [4, NaN],
        [2, 2],
      ],
      [[50, 450, 1.5, 5]],
    ],
    [
      'ends at a longer gap',
      [
        [3, 1],
        [5, null],
        [3, 1],
      ],
      [
        [0, 150, 1, 5],
        [400, 550, 1, 5],
      ],
    ],
  ])('I-DT %s', (_, runs, fixations) => {
    expect(idt(runs)).toEqual(fixations);
  });
});

describe('the description of the fixations', () => {
  const detect = async (intervalMs, options) =>
    withFixations(await steadyGaze(intervalMs), {
      method: 'auto',
      screen: SCREEN_SIZE,
      ...options,
    });

  test('has the window that the rate allowed', async () => {
    const windows = await Promise.all([2, 8, 1000 / 60, 21].map((ms) => detect(ms)));
    expect(windows.map(({ source }) => source.usedWindowMs)).toEqual([20, 16, 33.3, 42]);
  });

  test('has the filter that was asked for, and whether the viewing distance is assumed', async () => {
    const viewing = { screenWidthMm: 400, distanceMm: 600 };
    const { source } = await detect(10, { method: 'idt', viewing });
    expect(source).toMatchObject({ method: 'idt', ...viewing, isViewingAssumed: false });
    expect((await detect(50, { method: 'ivt' })).source.method).toBe('ivt');
    expect(
      [source, { method: 'tracker' }, (await detect(10)).source].map(assumedViewingWarning),
    ).toEqual([[], [], [expect.stringMatching(/530 mm wide at a distance of 650 mm/)]]);
  });

  test('is that they are too coarse, once under half of the valid gaze is in one', async () => {
    async function basisWith(steadyCount) {
      const jumps = Array.from({ length: 10 }, (_, index) => [index % 2 === 0 ? 1800 : 1000, 900]);
      const points = [
        ...Array(steadyCount).fill([100, 100]),
        ...jumps,
        ...Array(30).fill(['', '']),
      ];
      const rows = points.map((point, index) => [index * 50, ...point]);
      const data = await readOne(tableText([['Timestamp', 'Gaze X', 'Gaze Y'], ...rows]));
      return basisOf(withFixations(data, { method: 'auto', screen: SCREEN_SIZE }).source);
    }
    expect([await basisWith(10), await basisWith(9)]).toEqual(['fixations', 'samples']);
  });
});

test('fixations are written on their samples, and rows of events are not samples', async () => {
  const rows = [0, 50, 100, 150].map((ms) => [ms, '', 100, 200]);
  const text = tableText([
    ['Timestamp', 'Data', 'Gaze.X', 'Gaze.Y'],
    ...rows.toSpliced(1, 0, [20, 'Key:A', '', '']),
    [200, '', 1500, 900],
  ]);
  const raw = await readOne(text);
  expect([...seriesOf(raw, raw.gaze).timeMs]).toEqual([0, 50, 100, 150, 200]);
  const { fixation } = withFixations(raw, { method: 'idt', screen: SCREEN_SIZE }).data;
  expect([[...fixation.x], [...fixation.y]]).toEqual(
    [100, 200].map((px) => [px, NaN, px, px, px, NaN]),
  );
});

test('a file without samples keeps its fixations, and cannot be filtered', () => {
  const data = { fixations: [] };
  expect(withFixations(data, { method: 'auto' }).source).toEqual({ method: 'tracker' });
  expect(() => withFixations(data, { method: 'ivt' })).toThrow(/no gaze samples/);
});
