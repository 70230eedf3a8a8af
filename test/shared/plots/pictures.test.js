import { describe, expect, test } from 'vitest';
import { buildExposures } from '../../../shared/correction/segment-gaze/exposures.ts';
import { pictureInput } from '../../../shared/export/figures/picture-input.ts';
import { paintHeat, whiteCanvas } from '../../../shared/plots/on-page/blend.ts';
import { BUILDERS } from '../../../shared/plots/on-page/builders.ts';
import { densityField } from '../../../shared/plots/on-page/field.ts';
import { wholeView } from '../../../shared/plots/on-page/picture.ts';
import { legendCard } from '../../../shared/plots/svg/legend.ts';
import { heatmapStyleSchema } from '../../../shared/project/heatmap-style.ts';

const PAGE = { imageWidth: 600, imageHeight: 1200, imageScale: 1, aois: [] };
const STYLE = heatmapStyleSchema.parse({});

/** Fixations are x, y and duration. */
function segmentResult(name, group, fixations, seenUntilY = 1200) {
  const pageFixations = fixations.map(([x, y, ms], fixation) => ({
    fixation,
    x,
    y,
    startMs: fixation * 2000,
    stopMs: fixation * 2000 + ms,
  }));
  const boxes = [{ left: 0, top: 0, right: 600, bottom: seenUntilY }];
  const counted = [{ startMs: 0, stopMs: 10_000 }];
  const exposures = buildExposures([{ ...counted[0], shown: boxes, reached: boxes }]);
  return {
    recordingId: name,
    participant: { id: name, name },
    exclusionReason: null,
    variables: { group },
    segmentGaze: {
      startMs: 0,
      stopMs: 10_000,
      pageFixations,
      clicks: [],
      counted,
      exposures,
      seen: pageFixations,
    },
  };
}

function pictureOf(segmentResults, spec, style) {
  const project = { studies: [{ counting: { group_by: null } }], recordings: segmentResults };
  const build = BUILDERS[spec.kind.replaceAll(/-(.)/g, (_, letter) => letter.toUpperCase())];
  return build(
    pictureInput({ project, page: PAGE, segmentResults, spec, style: { ...STYLE, ...style } }),
  );
}

function heatOf(segmentResults, spec, style) {
  return pictureOf(segmentResults, spec, style).panels.map(({ heat: { field } }) => {
    const { values, columns, cellPx } = field;
    return (x, y) =>
      values[Math.floor(y / cellPx) * columns + Math.min(columns - 1, Math.floor(x / cellPx))];
  });
}

const A = segmentResult(
  'A',
  'a',
  [
    [150, 200, 1000],
    [450, 200, 500],
  ],
  600,
);
const B = segmentResult('B', 'b', [[300, 900, 100]]);

test('heat is a Gaussian weighted by duration or by count', () => {
  const [byTime] = heatOf([A], { kind: 'heatmap' });
  expect(byTime(450, 200) / byTime(150, 200)).toBeCloseTo(0.5, 1);
  expect(byTime(180, 200)).toBeCloseTo(Math.exp(-0.5), 0.8);
  expect(byTime(300, 600)).toBe(0);
  const [byCount] = heatOf([A], { kind: 'heatmap' }, { weight: 'count' });
  expect(byCount(450, 200) / byCount(150, 200)).toBeCloseTo(1, 1);
});

test('equal weights give a participant with little gaze the same total', () => {
  const [heat] = heatOf([A, B], { kind: 'heatmap' }, { weighEqually: true });
  expect(heat(150, 200) / heat(300, 900)).toBeCloseTo(2 / 3, 1);
});

test('dividing by time on screen raises the heat where few had the page on screen', () => {
  const [heat] = heatOf([A, B], { kind: 'per-time-on-screen' });
  expect(heat(300, 900) / heat(150, 200)).toBeCloseTo(0.2, 1);
});

test('two groups share one scale, and their difference has a sign', () => {
  const [first, second] = heatOf([A, B], { kind: 'side-by-side' });
  expect(second(300, 900) / first(150, 200)).toBeCloseTo(0.1, 1);
  const [gap] = heatOf([A, B], { kind: 'difference' });
  expect(
    [gap(150, 200), gap(300, 900), gap(20, 600)].map((value) => Math.sign(value - 0.5)),
  ).toEqual([1, -1, 0]);
});

test('reach is the share who had a row on screen', () => {
  const [share] = heatOf([A, B], { kind: 'reach' });
  expect([share(0, 300), share(0, 900)]).toEqual([1, 0.5]);
});

test('a time range and a choice of participants leave the rest out', () => {
  const [heat] = heatOf([A, B], { kind: 'heatmap', fromMs: 1500, recordingIds: ['A'] });
  expect([heat(150, 200), heat(300, 900), Math.round(heat(450, 200))]).toEqual([0, 0, 1]);
});

test('scanpaths number the fixations', () => {
  const shapes = pictureOf([A], { kind: 'scanpath' }).panels[0].marks(
    wholeView({ width: 600, height: 1200 }),
  );
  expect(shapes.flatMap(({ text }) => text ?? [])).toEqual(['1', '2']);
});

describe('sessions of one person, and someone without valid gaze', () => {
  const again = { ...A, recordingId: 'A2' };
  const unseen = segmentResult('C', 'b', [], 300);

  test('get one total with equal weights', () => {
    const [heat] = heatOf([A, again, B, unseen], { kind: 'heatmap' }, { weighEqually: true });
    expect(heat(150, 200) / heat(300, 900)).toBeCloseTo(2 / 3, 1);
  });

  test('count as one and as none in the groups, whose variable is named', () => {
    const titlesOf = (kind) =>
      pictureOf([A, again, B, unseen], { kind }).panels.map(({ title }) => title);
    expect(titlesOf('side-by-side')).toEqual(['group: a (n = 1)', 'group: b (n = 1)']);
    expect(pictureOf([A, B], { kind: 'difference' }).note).toBe(
      'By group: a (n = 1) against b (n = 1).',
    );
  });

  test('count as one and as none in the reach', () => {
    const [share] = heatOf([A, again, B, unseen], { kind: 'reach' });
    expect([share(0, 400), share(0, 900)]).toEqual([1, 0.5]);
  });
});

test.each([8, 60, 400])(
  'with a radius of %i px, heat is within 1% of the true Gaussians',
  (radiusPx) => {
    const sigmaPx = radiusPx / 2;
    const points = [
      [301, 407, 2],
      [-3, 20, 1],
      [333, 1203, 1.5],
    ].map(([x, y, weight]) => ({ x, y, weight }));
    const { values, columns, cellPx } = densityField({ width: 600, height: 1200 }, points, sigmaPx);
    const errors = values.map((value, cell) => {
      const [x, y] = [cell % columns, Math.floor(cell / columns)].map((at) => (at + 0.5) * cellPx);
      const heights = points.map(
        (point) =>
          point.weight * Math.exp(-0.5 * (Math.hypot(x - point.x, y - point.y) / sigmaPx) ** 2),
      );
      return Math.abs(value - heights.reduce((a, b) => a + b));
    });
    expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(0.02);
  },
);

test('heat is painted in the colour of its level, between the centres of its cells', () => {
  const colours = Uint8Array.from(
    { length: 1024 },
    (_, at) => [at >> 2, 255, 0, at < 4 ? 0 : 128][at % 4],
  );
  const field = { columns: 2, rows: 1, cellPx: 4, values: Float32Array.of(0, 1) };
  const canvas = { width: 8, height: 1, channels: 3, pixels: new Uint8Array(24).fill(100) };
  paintHeat(canvas, { field, colours }, 1);
  // The levels are 0, 0, 32, 96, 159, 223, 255 and 255, and each covers half.
  const reds = [100, 100, 66, 98, 130, 162, 178, 178];
  expect([...canvas.pixels]).toEqual(
    reds.flatMap((red, x) => (x < 2 ? [100, 100, 100] : [red, 178, 50])),
  );
});

test('heat that is painted on a part of the page is that part of the whole', () => {
  const colours = Uint8Array.from({ length: 1024 }, (_, at) => [at >> 2, 0, 0, 255][at % 4]);
  const values = Float32Array.from({ length: 16 }, (_, cell) => cell / 15);
  const heat = { field: { columns: 4, rows: 4, cellPx: 4, values }, colours };
  const [whole, part] = [
    whiteCanvas({ width: 16, height: 16 }),
    whiteCanvas({ width: 5, height: 1 }),
  ];
  paintHeat(whole, heat, 1);
  paintHeat(part, heat, 1, { x: 7, y: 9 });
  expect(part.pixels).toEqual(whole.pixels.slice((9 * 16 + 7) * 3, (9 * 16 + 12) * 3));
});

test('an opacity map is clear where the fixations are, and dark elsewhere', () => {
  const { colours } = pictureOf([A], { kind: 'opacity' }, { opacity: 1 }).panels[0].heat;
  expect([[...colours.subarray(0, 4)], colours.at(-1)]).toEqual([[0, 0, 0, 255], 0]);
});

test('the green, yellow and red palette has them in that order', () => {
  const { colours } = pictureOf([A], { kind: 'heatmap' }, { palette: 'green-yellow-red' }).legend;
  const isBright = (level) =>
    [...colours.subarray(level * 4, level * 4 + 3)].map((value) => value > 150);
  expect([0, 128, 255].map(isBright)).toEqual([
    [false, true, false],
    [true, true, false],
    [true, false, false],
  ]);
});

test("the legend of a difference names both groups in full, also on the page's small card", () => {
  const groups = [
    { ...A, variables: { group: 'Buyers over 60' } },
    { ...B, variables: { group: 'Students' } },
  ];
  const { shapes } = legendCard(pictureOf(groups, { kind: 'difference' }).legend);
  expect(shapes.slice(-2).map(({ text }) => text)).toEqual([
    'More in Students',
    'More in Buyers over 60',
  ]);
});
