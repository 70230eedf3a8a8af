// Shrinkage discriminant analysis (Ahdesmäki and Strimmer, 2010). Class shares, variances and
// correlations are each shrunk by an amount estimated from the training set, so nothing is tuned.
import { clamp, median, sum } from '../../../common/math/statistics.ts';
import { classCounts, classMeans, type Classifier, type Training } from './classifier.ts';
import { dotAt, gram, solverOf, transposed } from './linear-algebra.ts';

/** Keeps the correlation matrix invertible if the estimated shrinkage is 0. */
const LEAST_SHRINKAGE = 1e-8;

function shrinkage(noise: number, spread: number): number {
  return spread > 0 ? clamp(noise / spread, 0, 1) : 1;
}

function logPriors({ labels, classCount }: Training): number[] {
  const shares = classCounts(labels, classCount).map((count) => count / labels.length);
  const amount = shrinkage(
    sum(shares.map((share) => share * (1 - share))),
    (labels.length - 1) * sum(shares.map((share) => (share - 1 / classCount) ** 2)),
  );
  return shares.map((share) => Math.log(amount / classCount + (1 - amount) * share));
}

/** Each trial minus its class mean, scaled to a mean square of 1, and each voxel's shrunken SD. */
function standardise({ values, labels, voxelCount, classCount }: Training, means: Float64Array) {
  const n = labels.length;
  const z = new Float64Array(values.length);
  const variances = new Float64Array(voxelCount);
  const squaresOfTrial = new Float64Array(n);
  let varianceNoise = 0;
  let fourthPowers = 0;
  for (let voxel = 0; voxel < voxelCount; voxel++) {
    const from = voxel * n;
    let second = 0;
    let fourth = 0;
    for (let trial = 0; trial < n; trial++) {
      const error = values[from + trial]! - means[labels[trial]! * voxelCount + voxel]!;
      const square = error * error;
      z[from + trial] = error;
      second += square;
      fourth += square * square;
    }
    const variance = (variances[voxel] = second / n);
    if (variance === 0) continue;
    varianceNoise += fourth / n - variance * variance;
    fourthPowers += fourth / (variance * variance);
    const scale = 1 / Math.sqrt(variance);
    for (let trial = 0; trial < n; trial++) {
      const scaled = (z[from + trial]! *= scale);
      squaresOfTrial[trial]! += scaled * scaled;
    }
  }
  const typical = median(variances);
  let spread = 0;
  for (const variance of variances) spread += (variance - typical) ** 2;
  const amount = shrinkage(varianceNoise, (n - 1) * spread);
  const sds = variances.map((variance) =>
    Math.sqrt(((amount * typical + (1 - amount) * variance) * n) / (n - classCount)),
  );
  // The mean of z² z², summed over all pairs of different voxels.
  const pairSquares = (dotAt(squaresOfTrial, 0, squaresOfTrial, 0, n) - fourthPowers) / n;
  return { z, sds, variances, pairSquares };
}

/**
 * Solves with the shrunken correlation matrix, in voxel space or trial space, whichever is smaller.
 */
function correlationSolver(
  { z, variances, pairSquares }: ReturnType<typeof standardise>,
  n: number,
): (side: Float64Array) => void {
  const voxelCount = variances.length;
  const byTrial = voxelCount > n ? transposed(z, voxelCount) : undefined;
  const size = byTrial ? n : voxelCount;
  const products = gram(byTrial ?? z, size);
  let squares = dotAt(products, 0, products, 0, products.length) / (n * n);
  for (const variance of variances) if (variance > 0) squares--;
  const amount = Math.max(LEAST_SHRINKAGE, shrinkage(pairSquares - squares, (n - 1) * squares));
  const weight = (1 - amount) / n;
  for (let at = 0; at < products.length; at++) products[at]! *= weight;
  for (let at = 0; at < products.length; at += size + 1)
    products[at] = byTrial ? products[at]! + amount : 1;
  const solve = solverOf(products, size);
  if (!byTrial) return solve;

  // Woodbury's identity.
  return (side) => {
    const inner = new Float64Array(n).map((_, trial) =>
      dotAt(byTrial, trial * voxelCount, side, 0, voxelCount),
    );
    solve(inner);
    for (let voxel = 0; voxel < voxelCount; voxel++) {
      if (variances[voxel] === 0) continue;
      side[voxel] = (side[voxel]! - weight * dotAt(z, voxel * n, inner, 0, n)) / amount;
    }
  };
}

export const sda: Classifier = {
  parameterNames: [],
  fit(training) {
    const { labels, voxelCount, classCount } = training;
    if (labels.length <= classCount) return () => Array.from({ length: classCount }, () => NaN);
    const means = classMeans(training);
    const standardised = standardise(training, means);
    const solve = correlationSolver(standardised, labels.length);
    const scales = standardised.sds.map((sd) => (sd > 0 ? 1 / sd : 0));
    const weights = means.slice();
    const intercepts = logPriors(training).map((logPrior, own) => {
      const side = weights.subarray(own * voxelCount, (own + 1) * voxelCount);
      for (let voxel = 0; voxel < voxelCount; voxel++) side[voxel]! *= scales[voxel]!;
      solve(side);
      for (let voxel = 0; voxel < voxelCount; voxel++) side[voxel]! *= scales[voxel]!;
      return logPrior - dotAt(side, 0, means, own * voxelCount, voxelCount) / 2;
    });
    return (pattern) =>
      intercepts.map(
        (intercept, own) => intercept + dotAt(weights, own * voxelCount, pattern, 0, voxelCount),
      );
  },
};
