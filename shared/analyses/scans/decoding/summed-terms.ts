// The scores of gnb and correlation are sums over voxels. Neighbouring spheres share most of their
// voxels, so each voxel's terms are computed once for all folds, and a sphere only adds them up.
import { classCounts } from './classifier.ts';
import { correlationOf, scaleOf } from './correlation.ts';
import { trialsOfFold, valuesOfVoxel, type Problem } from './problem.ts';

/** Each class's score for each trial. Undefined if the full classifier must be run instead. */
export type QuickScorer = (voxels: Uint32Array) => Float64Array | undefined;

const KEPT_BYTES = 128 * 2 ** 20;

function addOne(sums: Float64Array, terms: Float64Array, from: number): void {
  for (let at = 0; at < sums.length; at++) sums[at]! += terms[from + at]!;
}

function addFour(
  sums: Float64Array,
  terms: Float64Array,
  a: number,
  b: number,
  c: number,
  d: number,
): void {
  for (let at = 0; at < sums.length; at++)
    sums[at]! += terms[a + at]! + terms[b + at]! + (terms[c + at]! + terms[d + at]!);
}

/** Caches the terms of recent voxels. Spheres come in order, so older ones are not needed again. */
function cachedSummation(
  problem: Problem,
  width: number,
  fill: (voxel: number, to: Float64Array) => void,
) {
  const voxelCount = problem.values.length / problem.labels.length;
  const mostSlots = Math.max(1, Math.min(voxelCount, Math.floor(KEPT_BYTES / (8 * width))));
  const terms = new Float64Array(mostSlots * width);
  const owners = new Int32Array(mostSlots).fill(-1);
  let slots = 1;
  const sums = new Float64Array(width);

  function startOf(voxel: number): number {
    const slot = voxel % slots;
    if (owners[slot] !== voxel) fill(voxel, terms.subarray(slot * width, (slot + 1) * width));
    owners[slot] = voxel;
    return slot * width;
  }

  return (voxels: Uint32Array): Float64Array => {
    // The first use of memory is slow, so the cache grows only with the span of a sphere.
    const span = voxels.at(-1)! - voxels[0]!;
    if (span >= slots) slots = Math.min(mostSlots, Math.ceil(1.5 * span));
    sums.fill(0);
    for (let place = 0; place < voxels.length;) {
      const first = startOf(voxels[place]!);
      // Four at a time is quicker. Voxels ascend, so those this close cannot share a slot.
      if (place + 3 < voxels.length && voxels[place + 3]! - voxels[place]! < slots) {
        const second = startOf(voxels[place + 1]!);
        const third = startOf(voxels[place + 2]!);
        addFour(sums, terms, first, second, third, startOf(voxels[place + 3]!));
        place += 4;
      } else {
        addOne(sums, terms, first);
        place++;
      }
    }
    return sums;
  };
}

function foldsOf(problem: Problem) {
  const { labels, classes, foldCount } = problem;
  return Array.from({ length: foldCount }, (_, fold) => {
    const { training, heldOut } = trialsOfFold(problem, fold);
    const counts = classCounts(
      training.map((trial) => labels[trial]!),
      classes.length,
    );
    const means = new Float64Array(classes.length);
    /** The class means of one voxel. The next call overwrites the result. */
    function meansOf(values: Float32Array): Float64Array {
      means.fill(0);
      for (let at = 0; at < training.length; at++)
        means[labels[training[at]!]!]! += values[training[at]!]!;
      for (let own = 0; own < means.length; own++) means[own]! /= counts[own]!;
      return means;
    }
    return { training, heldOut, counts, meansOf };
  });
}

export function quickGnb(problem: Problem): QuickScorer {
  const { labels } = problem;
  const classCount = problem.classes.length;
  const folds = foldsOf(problem);
  const squares = new Float64Array(classCount);
  const logPriors = Float64Array.from({ length: labels.length * classCount }, (_, at) => {
    const { counts, training } = folds[problem.folds[Math.floor(at / classCount)]!]!;
    return Math.log(counts[at % classCount]! / training.length);
  });
  const sumOver = cachedSummation(problem, logPriors.length, (voxel, terms) => {
    const values = valuesOfVoxel(problem, voxel);
    for (const { training, heldOut, counts, meansOf } of folds) {
      const means = meansOf(values);
      squares.fill(0);
      for (let at = 0; at < training.length; at++) {
        const label = labels[training[at]!]!;
        squares[label]! += (values[training[at]!]! - means[label]!) ** 2;
      }
      for (let own = 0; own < classCount; own++) {
        // The replacement for a variance of 0 depends on the other voxels, so gnb itself must run.
        const variance = squares[own]! / counts[own]! || NaN;
        const constant = -Math.log(2 * Math.PI * variance) / 2;
        const weight = 0.5 / variance;
        for (let at = 0; at < heldOut.length; at++) {
          const error = values[heldOut[at]!]! - means[own]!;
          terms[heldOut[at]! * classCount + own] = constant - error * error * weight;
        }
      }
    }
  });
  return (voxels) => {
    const scores = sumOver(voxels);
    for (let at = 0; at < scores.length; at++)
      if (Number.isNaN((scores[at]! += logPriors[at]!))) return undefined;
    return scores;
  };
}

export function quickCorrelation(problem: Problem): QuickScorer {
  const trialCount = problem.labels.length;
  const classCount = problem.classes.length;
  const folds = foldsOf(problem);
  // The products come first. A value and its square follow for each trial, then for each mean.
  const trialsAt = trialCount * classCount;
  const meansAt = trialsAt + 2 * trialCount;
  const scores = new Float64Array(trialsAt);
  const sumOver = cachedSummation(
    problem,
    meansAt + 2 * folds.length * classCount,
    (voxel, terms) => {
      const values = valuesOfVoxel(problem, voxel);
      const putWithSquare = (at: number, value: number) => {
        terms[at] = value;
        terms[at + 1] = value * value;
      };
      values.forEach((value, trial) => putWithSquare(trialsAt + 2 * trial, value));
      folds.forEach(({ heldOut, meansOf }, fold) => {
        const means = meansOf(values);
        for (let own = 0; own < classCount; own++) {
          putWithSquare(meansAt + 2 * (fold * classCount + own), means[own]!);
          for (let at = 0; at < heldOut.length; at++)
            terms[heldOut[at]! * classCount + own] = values[heldOut[at]!]! * means[own]!;
        }
      });
    },
  );
  return (voxels) => {
    const count = voxels.length;
    const sums = sumOver(voxels);
    for (let at = trialsAt; at < sums.length; at += 2)
      sums[at + 1] = scaleOf(sums[at]!, sums[at + 1]!, count);
    for (let trial = 0, to = 0; trial < trialCount; trial++) {
      const pattern = trialsAt + 2 * trial;
      for (let own = 0; own < classCount; own++, to++) {
        const mean = meansAt + 2 * (problem.folds[trial]! * classCount + own);
        const products = sums[to]! - (sums[pattern]! * sums[mean]!) / count;
        scores[to] = correlationOf(products, sums[pattern + 1]! * sums[mean + 1]!, count);
      }
    }
    return scores;
  };
}
