export interface Training {
  /** Voxel-major: the values of all trials for the first voxel, then for the next. */
  values: Float64Array;
  labels: Uint32Array;
  voxelCount: number;
  classCount: number;
}

/** Gives each class a score. The highest wins, and NaN makes the result missing. */
export type Scorer = (pattern: Float64Array) => ArrayLike<number>;
export type Parameters = Record<string, number>;

export interface Classifier {
  fit(training: Training, parameters: Parameters): Scorer;
  /** The parameters that it accepts. If absent, it accepts any. */
  parameterNames?: string[];
  /** True where the scores of more than two classes are votes, which give no AUC. */
  isVoting?: boolean;
}

/** A subset of the trials and voxels. `from.values` is voxel-major, like `Training.values`. */
export function trainingOf(
  from: { values: Float32Array | Float64Array; labels: Uint32Array },
  classCount: number,
  voxels: ArrayLike<number>,
  trials: Uint32Array,
): Training {
  const values = new Float64Array(voxels.length * trials.length);
  for (let voxel = 0, to = 0; voxel < voxels.length; voxel++) {
    const start = voxels[voxel]! * from.labels.length;
    for (let at = 0; at < trials.length; at++) values[to++] = from.values[start + trials[at]!]!;
  }
  const labels = trials.map((trial) => from.labels[trial]!);
  return { values, labels, voxelCount: voxels.length, classCount };
}

export function patternOf(
  { values, labels }: { values: Float32Array | Float64Array; labels: Uint32Array },
  voxels: ArrayLike<number>,
  trial: number,
): Float64Array {
  const pattern = new Float64Array(voxels.length);
  for (let at = 0; at < pattern.length; at++)
    pattern[at] = values[voxels[at]! * labels.length + trial]!;
  return pattern;
}

export function allVoxels({ voxelCount }: Training): Uint32Array {
  return new Uint32Array(voxelCount).map((_, voxel) => voxel);
}

export function classCounts(labels: Uint32Array, classCount: number): number[] {
  const counts = Array.from({ length: classCount }, () => 0);
  for (const label of labels) counts[label]!++;
  return counts;
}

/** The mean of each voxel for the first class, then for the next. */
export function classMeans({ values, labels, voxelCount, classCount }: Training): Float64Array {
  const counts = classCounts(labels, classCount);
  const means = new Float64Array(classCount * voxelCount);
  for (let voxel = 0, at = 0; voxel < voxelCount; voxel++) {
    for (let trial = 0; trial < labels.length; trial++)
      means[labels[trial]! * voxelCount + voxel]! += values[at++]!;
    for (let own = 0; own < classCount; own++) means[own * voxelCount + voxel]! /= counts[own]!;
  }
  return means;
}

/** The index of the highest score (argmax). On a tie, the first. */
export function winnerOf(scores: ArrayLike<number>, from = 0, count = scores.length): number {
  let winner = 0;
  for (let own = 1; own < count; own++)
    if (scores[from + own]! > scores[from + winner]!) winner = own;
  return winner;
}
