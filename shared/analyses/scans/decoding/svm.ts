// A linear support vector machine with hinge loss and a free intercept, for each pair of classes.
// The dual is solved by sequential minimal optimisation, with the working set selection of Fan,
// Chen and Lin (2005).
import { mean, standardDeviation } from '../../../common/math/statistics.ts';
import type { Classifier, Training } from './classifier.ts';
import { dotAt, gram, transposed } from './linear-algebra.ts';

const TOLERANCE = 1e-4;
const MAX_STEPS = 1_000_000;
const LEAST_CURVATURE = 1e-12;

/** Gives each trial's multiplier times its sign. */
function solveDual(kernel: Float64Array, signs: number[], cost: number) {
  const n = signs.length;
  const weights = new Float64Array(n);
  const lows = signs.map((sign) => Math.min(0, sign * cost));
  const highs = signs.map((sign) => Math.max(0, sign * cost));
  // Each sign minus the decision value without its intercept.
  const errors = Float64Array.from(signs);
  for (let step = 0; ; step++) {
    let up = -1;
    for (let at = 0; at < n; at++)
      if (weights[at]! < highs[at]! && (up < 0 || errors[at]! > errors[up]!)) up = at;
    let [down, least, bestGain, change] = [-1, Infinity, 0, 0];
    for (let at = 0; at < n; at++) {
      if (weights[at]! <= lows[at]!) continue;
      least = Math.min(least, errors[at]!);
      const gap = errors[up]! - errors[at]!;
      const distance = kernel[up * n + up]! + kernel[at * n + at]! - 2 * kernel[up * n + at]!;
      const best = gap / Math.max(LEAST_CURVATURE, distance);
      if (gap > 0 && gap * best > bestGain) [down, bestGain, change] = [at, gap * best, best];
    }
    if (errors[up]! - least < TOLERANCE || step === MAX_STEPS)
      return { weights, intercept: (errors[up]! + least) / 2 };

    const [roomUp, roomDown] = [highs[up]! - weights[up]!, weights[down]! - lows[down]!];
    change = Math.min(change, roomUp, roomDown);
    weights[up] = change === roomUp ? highs[up]! : weights[up]! + change;
    weights[down] = change === roomDown ? lows[down]! : weights[down]! - change;
    for (let at = 0; at < n; at++)
      errors[at]! -= change * (kernel[up * n + at]! - kernel[down * n + at]!);
  }
}

function standardiser({ values, labels: { length: n }, voxelCount }: Training) {
  const voxels = Array.from({ length: voxelCount }, (_, voxel) => {
    const own = Array.from(values.subarray(voxel * n, (voxel + 1) * n));
    return { centre: mean(own), sd: standardDeviation(own) || Infinity };
  });
  return (value: number, voxel: number) => (value - voxels[voxel]!.centre) / voxels[voxel]!.sd;
}

export const svm: Classifier = {
  parameterNames: ['cost'],
  isVoting: true,
  fit(training, { cost = 1 }) {
    const { labels, voxelCount, classCount } = training;
    const n = labels.length;
    const standardise = standardiser(training);
    const byVoxel = training.values.map((value, at) => standardise(value, Math.floor(at / n)));
    const kernel = gram(transposed(byVoxel, voxelCount), n);

    function fitPair(first: number, second: number) {
      const own = [...labels.keys()].filter((at) => labels[at] === first || labels[at] === second);
      const products = Float64Array.from(own.flatMap((a) => own.map((b) => kernel[a * n + b]!)));
      const signs = own.map((trial) => (labels[trial] === first ? 1 : -1));
      const { weights, intercept } = solveDual(products, signs, cost);
      const ofAll = new Float64Array(n);
      own.forEach((trial, at) => (ofAll[trial] = weights[at]!));
      const normal = new Float64Array(voxelCount).map((_, at) =>
        dotAt(byVoxel, at * n, ofAll, 0, n),
      );
      return { first, second, normal, intercept };
    }
    const classes = Array.from({ length: classCount }, (_, own) => own);
    const pairs = classes.flatMap((a) => classes.slice(a + 1).map((b) => fitPair(a, b)));

    return (pattern) => {
      const standardised = pattern.map(standardise);
      const votes = classes.map(() => 0);
      for (const { first, second, normal, intercept } of pairs) {
        const decision = intercept + dotAt(normal, 0, standardised, 0, voxelCount);
        if (classCount === 2) return [decision, -decision];
        votes[decision >= 0 ? first : second]!++;
      }
      return votes;
    };
  },
};
