// 95% confidence intervals.
import { mean, standardError } from './statistics.ts';

export type Interval = [low: number, high: number];

const LEVEL = 0.95;
/** The normal distribution's 97.5th percentile. */
const Z = 1.959963984540054;

/**
 * The probability between −t and t in Student's t distribution, where t is √df · tan(angle). For
 * whole degrees of freedom this is a finite sum.
 */
function centralShare(angle: number, degrees: number): number {
  const cosine = Math.cos(angle);
  const isOdd = degrees % 2 === 1;
  let [total, term] = [0, isOdd ? cosine : 1];
  for (let power = degrees % 2; power <= degrees - 2; power += 2) {
    total += term;
    term *= (cosine ** 2 * (power + 1)) / (power + 2);
  }
  const series = Math.sin(angle) * total;
  return isOdd ? ((angle + series) * 2) / Math.PI : series;
}

const criticalValues = new Map<number, number>();

export function criticalT(degrees: number): number {
  if (!criticalValues.has(degrees)) {
    let [low, high] = [0, Math.PI / 2];
    for (let halving = 0; halving < 60; halving++) {
      const middle = (low + high) / 2;
      if (centralShare(middle, degrees) < LEVEL) low = middle;
      else high = middle;
    }
    criticalValues.set(degrees, Math.sqrt(degrees) * Math.tan(low));
  }
  return criticalValues.get(degrees)!;
}

/** Student's t interval. NaN for fewer than two values. */
export function intervalOfMean(values: readonly number[]): Interval {
  if (values.length < 2) return [NaN, NaN];
  const half = criticalT(values.length - 1) * standardError(values);
  return [mean(values) - half, mean(values) + half];
}

/** The Wilson score interval. It stays between 0 and 1, and has a width at 0% and 100% too. */
export function intervalOfShare(count: number, total: number): Interval {
  if (total === 0) return [NaN, NaN];
  const centre = (count + Z ** 2 / 2) / (total + Z ** 2);
  const half = (Z * Math.sqrt((count * (total - count)) / total + Z ** 2 / 4)) / (total + Z ** 2);
  return [count === 0 ? 0 : centre - half, count === total ? 1 : centre + half];
}
