// Breiman's random forest: each tree is grown in full on a bootstrap of the trials, and splits by
// Gini impurity on the best of `mtry` voxels drawn anew at each node.
import { clamp } from '../../../common/math/statistics.ts';
import { allVoxels, classCounts, winnerOf, type Classifier, type Training } from './classifier.ts';
import { seededRandom, type Random } from './random.ts';

/** A leaf is its class. */
type Tree = number | { voxel: number; threshold: number; low: Tree; high: Tree };

const TREES = 500;
const SEED = 1;

/** Maximises purity: the sum of squared class counts divided by the size, added over both sides. */
function bestSplit(
  { values, labels }: Training,
  voxel: number,
  trials: Uint32Array,
  counts: number[],
) {
  const from = voxel * labels.length;
  const sorted = Array.from(trials).sort((a, b) => values[from + a]! - values[from + b]!);
  const low = counts.map(() => 0);
  const best = { voxel, purity: -Infinity, threshold: NaN };
  for (let size = 1; size < sorted.length; size++) {
    low[labels[sorted[size - 1]!]!]!++;
    const below = values[from + sorted[size - 1]!]!;
    const above = values[from + sorted[size]!]!;
    if (below === above) continue;
    let purity = 0;
    for (let own = 0; own < low.length; own++)
      purity += low[own]! ** 2 / size + (counts[own]! - low[own]!) ** 2 / (sorted.length - size);
    if (purity <= best.purity) continue;
    best.purity = purity;
    best.threshold = (below + above) / 2;
  }
  return best;
}

function grower(training: Training, mtry: number, random: Random) {
  const { values, labels, classCount } = training;
  const voxels = allVoxels(training);

  return function grow(trials: Uint32Array): Tree {
    const ownLabels = trials.map((trial) => labels[trial]!);
    const counts = classCounts(ownLabels, classCount);
    if (counts.includes(trials.length)) return winnerOf(counts);
    let best = { voxel: -1, purity: -Infinity, threshold: NaN };
    for (let drawn = 0; drawn < mtry; drawn++) {
      const other = drawn + Math.floor(random() * (voxels.length - drawn));
      [voxels[drawn], voxels[other]] = [voxels[other]!, voxels[drawn]!];
      const split = bestSplit(training, voxels[drawn]!, trials, counts);
      if (split.purity > best.purity) best = split;
    }
    const { voxel, threshold } = best;
    if (voxel < 0) return winnerOf(counts);
    const isLow = (trial: number) => values[voxel * labels.length + trial]! <= threshold;
    const high = trials.filter((trial) => !isLow(trial));
    return { voxel, threshold, low: grow(trials.filter(isLow)), high: grow(high) };
  };
}

export const forest: Classifier = {
  parameterNames: ['mtry'],
  fit(training, { mtry = Math.sqrt(training.voxelCount) }) {
    const { labels, voxelCount, classCount } = training;
    const random = seededRandom(SEED);
    const grow = grower(training, clamp(Math.floor(mtry), 1, voxelCount), random);
    const trees = Array.from({ length: TREES }, () =>
      grow(labels.map(() => Math.floor(random() * labels.length))),
    );
    return (pattern) => {
      // Start with half a vote, so that the logarithm is finite for a class without votes.
      const votes = Array.from({ length: classCount }, () => 0.5);
      for (let tree of trees) {
        while (typeof tree !== 'number')
          tree = pattern[tree.voxel]! <= tree.threshold ? tree.low : tree.high;
        votes[tree]!++;
      }
      return votes.map(Math.log);
    };
  },
};
