import { maxBy } from '../../../common/math/statistics.ts';
import { indicesWhere } from '../images/regions.ts';
import {
  allVoxels,
  patternOf,
  trainingOf,
  winnerOf,
  type Classifier,
  type Parameters,
  type Training,
} from './classifier.ts';
import { drawOne, seededRandom } from './random.ts';

/** The values to try for each parameter. */
export type Grid = Record<string, number[]>;

const BOOTSTRAPS = 10;
const SEED = 2;

function combinationsOf(grid: Grid): Parameters[] {
  let combinations: Parameters[] = [{}];
  for (const [name, values] of Object.entries(grid))
    combinations = combinations.flatMap((own) =>
      values.map((value) => ({ ...own, [name]: value })),
    );
  return combinations;
}

/** Each class is drawn equally often. A bootstrap has about as many trials as the training set. */
export function balancedBootstraps({ labels, classCount }: Training) {
  const random = seededRandom(SEED);
  const members = Map.groupBy(labels.keys(), (trial) => labels[trial]!);
  const length = Math.round(labels.length / classCount) * classCount;
  return Array.from({ length: BOOTSTRAPS }, () => {
    const drawn = Uint32Array.from({ length }, (_, at) =>
      drawOne(members.get(at % classCount)!, random),
    );
    return { drawn, leftOut: indicesWhere(labels.length, (trial) => !drawn.includes(trial)) };
  });
}

/**
 * Grid search: the parameters with the most correct out-of-bag trials. Held-out runs are not used.
 */
export function tunedParameters(classifier: Classifier, training: Training, grid: Grid) {
  const combinations = combinationsOf(grid);
  if (combinations.length === 1) return combinations[0]!;
  const voxels = allVoxels(training);
  const bootstraps = balancedBootstraps(training);
  return maxBy(combinations, (parameters) => {
    let right = 0;
    for (const { drawn, leftOut } of bootstraps) {
      const part = trainingOf(training, training.classCount, voxels, drawn);
      const scoresOf = classifier.fit(part, parameters);
      for (const trial of leftOut) {
        const answer = winnerOf(scoresOf(patternOf(training, voxels, trial)));
        if (answer === training.labels[trial]) right++;
      }
    }
    return right;
  })!;
}
