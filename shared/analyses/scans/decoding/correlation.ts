// Pearson's r between a pattern and each class's mean.
import { sum } from '../../../common/math/statistics.ts';
import { classMeans, type Classifier } from './classifier.ts';
import { dotAt } from './linear-algebra.ts';

/** A centred sum of squares below this share is rounding error: the pattern is constant. */
const FLAT_SHARE = 1e-13;
/** Over two voxels every r is 1 or -1, and rounding error must not break those ties. */
const R_STEPS = 1e9;

/** 1 / the norm of the centred values. 0 for a constant pattern, so that its r is 0. */
export function scaleOf(total: number, squares: number, count: number): number {
  const centred = squares - (total * total) / count;
  return centred > FLAT_SHARE * squares ? 1 / Math.sqrt(centred) : 0;
}

export function correlationOf(centredProducts: number, scales: number, count: number): number {
  const r = centredProducts * scales;
  return count === 2 ? Math.round(r) : Math.round(r * R_STEPS) / R_STEPS;
}

function summarise(values: Float64Array) {
  const total = sum(values);
  const squares = dotAt(values, 0, values, 0, values.length);
  return { values, total, scale: scaleOf(total, squares, values.length) };
}

export const correlation: Classifier = {
  parameterNames: [],
  fit(training) {
    const { voxelCount: count, classCount } = training;
    const all = classMeans(training);
    const means = Array.from({ length: classCount }, (_, own) =>
      summarise(all.subarray(own * count, (own + 1) * count)),
    );
    return (pattern) => {
      const { total, scale } = summarise(pattern);
      return means.map((mean) => {
        const products = dotAt(pattern, 0, mean.values, 0, count) - (total * mean.total) / count;
        return correlationOf(products, scale * mean.scale, count);
      });
    };
  },
};
