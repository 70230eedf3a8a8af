import { UserError } from '../../../common/errors.ts';
import type { ClassifierName } from '../settings.ts';
import { patternOf, trainingOf, type Classifier } from './classifier.ts';
import { correlation } from './correlation.ts';
import { forest } from './forest.ts';
import { gnb } from './gnb.ts';
import { accuracyOf, aucMeter } from './performance.ts';
import { trialsOfFold, usableVoxels, type Problem } from './problem.ts';
import { sda } from './sda.ts';
import { quickCorrelation, quickGnb } from './summed-terms.ts';
import { svm } from './svm.ts';
import { tunedParameters, type Grid } from './tuning.ts';

export const CLASSIFIERS: Record<ClassifierName, Classifier> = {
  sda,
  correlation,
  gnb,
  svm,
  forest,
};
const QUICK_SCORERS = new Map([
  [gnb, quickGnb],
  [correlation, quickCorrelation],
]);

/** NaN is missing. */
export interface Decoded {
  /** The number of usable voxels. */
  voxels: number;
  accuracy: number;
  aucAboveChance: number;
}

export function checkGrid({ parameterNames }: Classifier, grid: Grid): void {
  for (const [name, values] of Object.entries(grid)) {
    if (!parameterNames) continue;
    if (!parameterNames.includes(name)) {
      const known = parameterNames.join(', ') || 'none';
      throw new UserError(`This classifier has no parameter "${name}". It has: ${known}.`);
    }
    if (values.some((value) => value <= 0))
      throw new UserError(`"${name}" must be more than 0. Correct its values.`);
  }
}

/** Leave-one-run-out cross-validation of an ROI, given as indexes into the problem's voxels. */
export function decoderOf(
  problem: Problem,
  classifier: Classifier,
  { grid = {}, isSearchlight = false }: { grid?: Grid; isSearchlight?: boolean } = {},
): (region: Uint32Array) => Decoded {
  checkGrid(classifier, grid);
  const classCount = problem.classes.length;
  const usable = usableVoxels(problem);
  const folds = Array.from({ length: problem.foldCount }, (_, at) => trialsOfFold(problem, at));
  const quickScores = isSearchlight ? QUICK_SCORERS.get(classifier)?.(problem) : undefined;
  const aucOf = classifier.isVoting && classCount > 2 ? () => NaN : aucMeter(problem);

  function crossValidate(voxels: Uint32Array): Float64Array | undefined {
    const scores = new Float64Array(problem.labels.length * classCount);
    for (const { training: trials, heldOut } of folds) {
      const training = trainingOf(problem, classCount, voxels, trials);
      const scoresOf = classifier.fit(training, tunedParameters(classifier, training, grid));
      for (const trial of heldOut)
        scores.set(scoresOf(patternOf(problem, voxels, trial)), trial * classCount);
    }
    return scores.includes(NaN) ? undefined : scores;
  }

  return (region) => {
    const voxels = region.filter((voxel) => usable[voxel]);
    const scores = voxels.length < 2 ? undefined : (quickScores?.(voxels) ?? crossValidate(voxels));
    return {
      voxels: voxels.length,
      accuracy: scores ? accuracyOf(scores, problem) : NaN,
      aucAboveChance: scores ? aucOf(scores) : NaN,
    };
  };
}
