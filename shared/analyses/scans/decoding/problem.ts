import { fileError } from '../../../common/errors.ts';
import { listSome } from '../../../common/text/names.ts';
import { indicesWhere } from '../images/regions.ts';
import { seededRandom, shuffled } from './random.ts';

export interface LabelledTrial {
  run: string;
  label: string;
}

/** The class and the run of each trial. */
export interface Design {
  /** Sorted as text. */
  classes: string[];
  labels: Uint32Array;
  /** Each run is a fold, and is held out in turn. */
  folds: Uint32Array;
  foldCount: number;
}

export interface Problem extends Design {
  /** Voxel-major: the values of all trials for the first voxel, then for the next. */
  values: Float32Array;
}

/** 1.6 GB as float32. */
const MAX_VALUES = 400_000_000;

export function checkPatternSize(name: string, trialCount: number, voxelCount: number): void {
  if (trialCount * voxelCount <= MAX_VALUES) return;
  throw fileError(
    name,
    `${trialCount} trials of ${voxelCount} voxels exceed the limit of ${MAX_VALUES} values.`,
    'Give a mask, or fewer classes.',
  );
}

/** `rows` are the indexes of the trials used: those in `wanted`, or else all with a label. */
export function designOf(
  name: string,
  trials: readonly LabelledTrial[],
  wanted: readonly string[] = [],
): { design: Design; rows: number[] } {
  const present = [...new Set(trials.map(({ label }) => label))].filter(Boolean).sort();
  const named = [...new Set(wanted.map((label) => label.normalize()))].sort();
  const classes = named.length > 0 ? named : present;
  const absent = classes.find((label) => !present.includes(label));
  const known = `The classes are: ${listSome(present) || 'none'}.`;
  if (absent !== undefined) throw fileError(name, `no trial has the class "${absent}".`, known);
  if (classes.length < 2) throw fileError(name, 'decoding needs two classes or more.', known);

  const rows = [...trials.keys()].filter((row) => classes.includes(trials[row]!.label));
  const chosen = rows.map((row) => trials[row]!);
  for (const [label, own] of Map.groupBy(chosen, (trial) => trial.label)) {
    if (own.some(({ run }) => run !== own[0]!.run)) continue;
    throw fileError(
      name,
      `"${label}" occurs only in run ${own[0]!.run}, so the classifier cannot learn it while that run is held out.`,
      'Add runs, or leave the class out.',
    );
  }
  const runs = [...new Set(chosen.map(({ run }) => run))];
  const design = {
    classes,
    labels: Uint32Array.from(chosen, ({ label }) => classes.indexOf(label)),
    folds: Uint32Array.from(chosen, ({ run }) => runs.indexOf(run)),
    foldCount: runs.length,
  };
  return { design, rows };
}

export function trialsOfFold({ folds }: Design, fold: number) {
  return {
    training: indicesWhere(folds.length, (trial) => folds[trial] !== fold),
    heldOut: indicesWhere(folds.length, (trial) => folds[trial] === fold),
  };
}

/** Permutes the labels within each run, as a control with nothing to learn. */
export function withShuffledLabels<Own extends Design>(design: Own, seed: number): Own {
  const random = seededRandom(seed);
  const labels = design.labels.slice();
  for (let fold = 0; fold < design.foldCount; fold++) {
    const { heldOut } = trialsOfFold(design, fold);
    shuffled(heldOut, random).forEach((from, at) => (labels[heldOut[at]!] = design.labels[from]!));
  }
  return { ...design, labels };
}

/** The accuracy of always predicting the most common class. */
export function chanceOf({ classes, labels }: Design): number {
  const counts = classes.map((_, own) => labels.filter((label) => label === own).length);
  return Math.max(...counts) / labels.length;
}

export function valuesOfVoxel({ values, labels }: Problem, voxel: number): Float32Array {
  return values.subarray(voxel * labels.length, (voxel + 1) * labels.length);
}

/** 1 for each voxel that is never missing and not constant. */
export function usableVoxels(problem: Problem): Uint8Array {
  return new Uint8Array(problem.values.length / problem.labels.length).map((_, voxel) => {
    const own = valuesOfVoxel(problem, voxel);
    return Number(own.every(Number.isFinite) && own.some((value) => value !== own[0]));
  });
}
