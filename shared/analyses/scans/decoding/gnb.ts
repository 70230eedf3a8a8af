// Gaussian naive Bayes, with a variance for each class and voxel.
import { extentOf } from '../../../common/math/statistics.ts';
import { classCounts, classMeans, type Classifier } from './classifier.ts';

/** A variance of 0 is replaced by this share of the smallest positive variance in the class. */
const LEAST_VARIANCE_SHARE = 1e-6;

export const gnb: Classifier = {
  parameterNames: [],
  fit(training) {
    const { values, labels, voxelCount, classCount } = training;
    const means = classMeans(training);
    const classes = classCounts(labels, classCount).map((count, own) => {
      const ownMeans = means.subarray(own * voxelCount, (own + 1) * voxelCount);
      const found = ownMeans.map((mean, voxel) => {
        let squares = 0;
        for (let trial = 0; trial < labels.length; trial++)
          if (labels[trial] === own)
            squares += (values[voxel * labels.length + trial]! - mean) ** 2;
        return squares / count;
      });
      const [least] = extentOf(found.filter((variance) => variance > 0));
      const standIn = Number.isFinite(least) ? least * LEAST_VARIANCE_SHARE : NaN;
      const variances = found.map((variance) => variance || standIn);
      let constant = Math.log(count / labels.length);
      for (const variance of variances) constant -= Math.log(2 * Math.PI * variance) / 2;
      return { ownMeans, variances, constant };
    });
    return (pattern) =>
      classes.map(({ ownMeans, variances, constant }) => {
        let score = constant;
        for (let voxel = 0; voxel < voxelCount; voxel++)
          score -= (pattern[voxel]! - ownMeans[voxel]!) ** 2 / (2 * variances[voxel]!);
        return score;
      });
  },
};
