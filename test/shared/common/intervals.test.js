// The expected values are SciPy 1.17's: t.ppf, t.interval and binomtest's Wilson interval.
import { expect, test } from 'vitest';
import {
  criticalT,
  intervalOfMean,
  intervalOfShare,
} from '../../../shared/common/math/intervals.ts';

const closeTo = (values) => values.map((value) => expect.closeTo(value, 10));

test('critical values of t', () => {
  expect([1, 2, 3, 4, 9, 29, 100, 999].map(criticalT)).toEqual(
    closeTo([
      12.706204736174694, 4.302652729749462, 3.1824463052837078, 2.7764451051977934,
      2.262157162798205, 2.045229642132703, 1.9839715185235518, 1.9623414611334493,
    ]),
  );
});

test('the interval of a mean needs two values', () => {
  expect(intervalOfMean([300, 400, 350])).toEqual(closeTo([225.79311441248348, 474.2068855875165]));
  expect([intervalOfMean([5]), intervalOfMean([])].flat()).toEqual([NaN, NaN, NaN, NaN]);
});

test.each([
  [0, 4, [0, 0.4898908364545973]],
  [3, 4, [0.30064184258240184, 0.9544127391902995]],
  [4, 4, [0.5101091635454027, 1]],
  [17, 40, [0.28509392559950375, 0.5780493145800892]],
])('the interval of %i in %i', (count, total, ends) => {
  expect(intervalOfShare(count, total)).toEqual(closeTo(ends));
});
