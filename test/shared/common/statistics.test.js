import { expect, test } from 'vitest';
import { isMostlyIn, overlapShare, subtract } from '../../../shared/common/math/boxes.ts';
import {
  extentOf,
  maxBy,
  mean,
  meanOfKnown,
  median,
  medianOfKnown,
  quantile,
  roundStep,
  roundTo,
  spread,
  standardDeviation,
  standardError,
} from '../../../shared/common/math/statistics.ts';
import { coveredMs, joinTimeRanges } from '../../../shared/common/math/time-ranges.ts';

const SKEWED = [9, 2, 4, 4, 5, 4, 5, 7];

test('centres', () => {
  expect([mean(SKEWED), median(SKEWED), median([10, 1, 2]), median([])]).toEqual([5, 4.5, 2, NaN]);
  expect([0, 0.25, 1].map((share) => quantile([30, 10, 20], share))).toEqual([10, 15, 30]);
});

test('spreads divide by n − 1', () => {
  expect(standardDeviation(SKEWED)).toBeCloseTo(Math.sqrt(32 / 7), 12);
  expect(standardError(SKEWED)).toBeCloseTo(Math.sqrt(4 / 7), 12);
  expect([standardDeviation([3]), standardDeviation([])]).toEqual([NaN, NaN]);
});

test('missing values are skipped', () => {
  const values = Float64Array.of(NaN, 9, 1, NaN, 2, NaN);
  expect([meanOfKnown(values), medianOfKnown(values), extentOf(values)]).toEqual([4, 2, [1, 9]]);
  expect(medianOfKnown(Float64Array.of(8, NaN, 2))).toBe(5);
  expect(standardDeviation([1, NaN, 3, 5])).toBe(2);
});

test('picking and rounding', () => {
  expect(maxBy(['a', 'bb', 'cc', 'd'], ({ length }) => length)).toBe('bb');
  expect([spread([1, 2, 3, 4, 5], 3), spread([1, 2], 3)]).toEqual([
    [1, 3, 5],
    [1, 2],
  ]);
  expect([0.3, 2, 11, 600].map(roundStep)).toEqual([0.5, 2, 20, 1000]);
  expect(roundTo(1.2351, 2)).toBe(1.24);
});

test('time ranges are joined in time order, and cover no moment twice', () => {
  const all = [
    [50, 60],
    [0, 30],
    [10, 20],
  ].map(([startMs, stopMs]) => ({ startMs, stopMs }));
  expect(joinTimeRanges(all, 20)).toEqual([{ startMs: 0, stopMs: 60 }]);
  expect([coveredMs(all), coveredMs(all, 55), coveredMs(all, 40)]).toEqual([40, 35, 30]);
});

test('boxes', () => {
  const box = (left, top, right, bottom) => ({ left, top, right, bottom });
  const square = box(0, 0, 10, 10);
  expect([4, 5].map((left) => isMostlyIn(square, box(left, 0, 99, 99)))).toEqual([true, false]);
  expect(overlapShare(square, box(5, 0, 25, 10))).toBe(0.25);
  expect(subtract([square], box(2, 3, 4, 20))).toEqual([
    box(0, 0, 10, 3),
    box(0, 3, 2, 10),
    box(4, 3, 10, 10),
  ]);
});
