import { expect, test } from 'vitest';
import { radiusProblem } from '../../../../shared/analyses/scans/decoding/searchlight.ts';
import { movementsIn } from '../../../../shared/analyses/scans/gaze/confounds.ts';
import { thresholdOf } from '../../../../shared/analyses/scans/images/map-threshold.ts';
import { readNumberList } from '../../../../shared/analyses/scans/number-list.ts';

test('a first threshold above the peak is lowered to half way from chance, with a warning', () => {
  const levels = { chance: 0.5, strict: 1, peak: 0.96 };
  expect(thresholdOf(levels, null)).toEqual({
    threshold: 0.73,
    warnings: [
      expect.stringMatching(
        /0.96, which is under the threshold of 1. So the map is shown from 0.73/,
      ),
    ],
  });
  expect(thresholdOf({ ...levels, strict: 0.9 }, null)).toEqual({ threshold: 0.9, warnings: [] });
  const empty = [expect.stringMatching(/map is empty/)];
  expect(thresholdOf(levels, 0.99)).toEqual({ threshold: 0.99, warnings: empty });
  expect(thresholdOf(levels, null, true)).toEqual({ threshold: 1, warnings: empty });
});

test('a radius must reach a neighbouring voxel, on an axis that has one', () => {
  const affine = [
    [3, 0, 0, 0],
    [0, 4, 0, 0],
    [0, 0, 1, 0],
    [0, 0, 0, 1],
  ];
  const space = { shape: [5, 5, 1], affine };
  expect(radiusProblem(space, 2)).toBe(
    'A radius of 2 mm is smaller than a voxel. Give at least 3 mm.',
  );
  expect(radiusProblem(space, 3)).toBeUndefined();
});

test('blinks and saccades are missing where they were not measured', () => {
  const data = {
    timeMs: Float64Array.of(0, 500),
    isSample: Uint8Array.of(1, 1),
  };
  const movements = { blinks: [], saccades: [{ startMs: 100, stopMs: 130 }] };
  const [during, after] = [0, 1000].map((startMs) => ({ startMs, stopMs: startMs + 1000 }));
  const missing = { blinkShare: NaN, saccadeCount: NaN };
  expect(movementsIn(data, movements, during)).toEqual({ blinkShare: 0, saccadeCount: 1 });
  expect(movementsIn(data, movements, after)).toEqual(missing);
  expect(movementsIn(data, { blinks: [], saccades: [] }, during)).toEqual(missing);
});

test.each([
  ['0,5; 4', {}, [0.5, 4]],
  ['1, 4, 16', {}, [1, 4, 16]],
  ['0,5', { isWhole: true }, [0, 5]],
  ['-28,-35,0,7.5', { count: 4 }, [-28, -35, 0, 7.5]],
  ['1, 2, 3, 7,5', { count: 4 }, 'Type 4 numbers, with semicolons between them.'],
  ['1; x', {}, 'Type a number.'],
])('the list %j with %j is read as %j', (text, limits, expected) => {
  expect(readNumberList(text, limits)).toEqual(expected);
});
