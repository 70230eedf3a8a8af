import { describe, expect, test } from 'vitest';
import { buildExposures } from '../../shared/looks/exposures.ts';
import { buildPicture } from '../../shared/pictures/build-picture.ts';
import { heatmapStyleSchema } from '../../shared/project/heatmap-style.ts';

const PAGE = { imageWidth: 600, imageHeight: 1200, imageScale: 1, aois: [] };
const STYLE = heatmapStyleSchema.parse({});

/** Fixations are x, y and duration. */
function viewing(name, group, fixations, seenUntilY = 1200) {
  const pieces = fixations.map(([x, y, ms], fixation) => ({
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
    looks: { startMs: 0, stopMs: 10_000, pieces, clicks: [], counted, exposures, seen: pieces },
  };
}

function pictureOf(viewings, spec, style) {
  const project = { studies: [{ counting: { group_by: null } }], recordings: viewings };
  return buildPicture(project, PAGE, viewings, spec, { ...STYLE, ...style });
}

function heatOf(viewings, spec, style) {
  return pictureOf(viewings, spec, style).panels.map(({ heat: { field } }) => {
    const { values, columns, cellPx } = field;
    return (x, y) =>
      values[Math.floor(y / cellPx) * columns + Math.min(columns - 1, Math.floor(x / cellPx))];
  });
}

const A = viewing(
  'A',
  'a',
  [
    [150, 200, 1000],
    [450, 200, 500],
  ],
  600,
);
const B = viewing('B', 'b', [[300, 900, 100]]);

test('heat is a Gaussian weighted by duration or by count', () => {
  const [byTime] = heatOf([A], { kind: 'heatmap' });
  expect(byTime(450, 200) / byTime(150, 200)).toBeCloseTo(0.5, 1);
  expect(byTime(180, 200)).toBeCloseTo(Math.exp(-0.5), 0.8);
  expect(byTime(300, 600)).toBe(0);
  const [byCount] = heatOf([A], { kind: 'heatmap' }, { weight: 'count' });
  expect(byCount(450, 200) / byCount(150, 200)).toBeCloseTo(1, 1);
});

test('equal weights give a short look its due', () => {
  const [heat] = heatOf([A, B], { kind: 'heatmap' }, { weighEqually: true });
  expect(heat(150, 200) / heat(300, 900)).toBeCloseTo(2 / 3, 1);
});

test('dividing by time on screen lifts what few had in view', () => {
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
  const { shapes } = pictureOf([A], { kind: 'scanpath' }).panels[0];
  expect(shapes.flatMap(({ text }) => text ?? [])).toEqual(['1', '2']);
});

describe('sessions of one person, and someone whom the tracker never saw', () => {
  const again = { ...A, recordingId: 'A2' };
  const unseen = viewing('C', 'b', [], 300);

  test('get one total with equal weights', () => {
    const [heat] = heatOf([A, again, B, unseen], { kind: 'heatmap' }, { weighEqually: true });
    expect(heat(150, 200) / heat(300, 900)).toBeCloseTo(2 / 3, 1);
  });

  test('count as one and as none in the groups, whose variable is named', () => {
    const titlesOf = (kind) =>
      pictureOf([A, again, B, unseen], { kind }).panels.map(({ title }) => title);
    expect(titlesOf('side-by-side')).toEqual(['group: a (n = 1)', 'group: b (n = 1)']);
    expect(titlesOf('difference')).toEqual(['group: a against b']);
  });

  test('count as one and as none in the reach', () => {
    const [share] = heatOf([A, again, B, unseen], { kind: 'reach' });
    expect([share(0, 400), share(0, 900)]).toEqual([1, 0.5]);
  });
});
