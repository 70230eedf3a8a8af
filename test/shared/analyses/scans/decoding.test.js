import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { CLASSIFIERS, decoderOf } from '../../../../shared/analyses/scans/decoding/decoder.ts';
import { decodeEyes, strayTrials } from '../../../../shared/analyses/scans/decoding/gaze-only.ts';
import {
  accuracyOf,
  aucMeter,
  binomialTail,
} from '../../../../shared/analyses/scans/decoding/performance.ts';
import {
  designOf,
  withShuffledLabels,
} from '../../../../shared/analyses/scans/decoding/problem.ts';
import { searchlightOf } from '../../../../shared/analyses/scans/decoding/searchlight.ts';
import {
  balancedBootstraps,
  tunedParameters,
} from '../../../../shared/analyses/scans/decoding/tuning.ts';
import { diagonal } from '../../../../shared/analyses/scans/images/space.ts';
import { seededRandom } from '../../../support/random.js';
import { near } from '../../../support/scans.js';

const range = (length, valueOf = (at) => at) => Array.from({ length }, (_, at) => valueOf(at));
const total = (values) => values.reduce((a, b) => a + b, 0);
const mean = (values) => total(values) / values.length;

function trainingOf(patterns, labels) {
  return {
    values: Float64Array.from(new Matrix(patterns).transpose().to1DArray()),
    labels: Uint32Array.from(labels),
    voxelCount: patterns[0].length,
    classCount: Math.max(...labels) + 1,
  };
}

/** Four runs, in each of which the classes take turns. */
function problemOf(classCount, perRun, voxelCount, valueOf) {
  const trials = range(4 * perRun, (at) => ({
    run: `${Math.floor(at / perRun)}`,
    label: `c${at % classCount}`,
  }));
  const { design } = designOf('trials.csv', trials);
  const values = range(voxelCount, (voxel) =>
    trials.map((_, at) => valueOf(at % classCount, voxel, at)),
  );
  return { ...design, values: Float32Array.from(values.flat()) };
}

const scoresOf = (name, patterns, labels, pattern, parameters = {}) =>
  CLASSIFIERS[name].fit(trainingOf(patterns, labels), parameters)(Float64Array.from(pattern));

test('correlation and gnb give the scores worked out on paper', () => {
  expect(
    scoresOf(
      'correlation',
      [
        [1, 2, 3],
        [1, 3, 2],
      ],
      [0, 1],
      [10, 20, 30],
    ),
  ).toEqual(near([1, 0.5]));
  // Means 1 and 6, variances 1 and 4, and equal shares.
  const constant = Math.log(0.5) - Math.log(2 * Math.PI) / 2;
  expect(scoresOf('gnb', [[0], [2], [4], [8]], [0, 0, 1, 1], [2])).toEqual(
    near([constant - 0.5, constant - Math.log(2) - 2]),
  );
});

test('the svm puts its margins on the nearest trials, unless the cost is too low', () => {
  // Standardised, the trials are at ±1.16 and ±0.39.
  const decide = (cost) => scoresOf('svm', [[-3], [-1], [1], [3]], [0, 0, 1, 1], [-1], { cost })[0];
  expect(decide(100)).toBeCloseTo(1, 3);
  expect(decide(1)).toBeCloseTo(1 / 3, 3);
});

/** The definition, pair by pair, with a general solver. */
function plainSda(patterns, labels, pattern) {
  const [n, voxels] = [labels.length, range(pattern.length)];
  const cut = (noise, spread) => Math.max(0, Math.min(1, noise / ((n - 1) * spread)));
  const members = [0, 1].map((own) => patterns.filter((_, at) => labels[at] === own));
  const means = members.map((own) => voxels.map((i) => mean(own.map((row) => row[i]))));
  const u = members.map(({ length }) => length / n);
  const ofPriors = cut(
    total(u.map((each) => each * (1 - each))),
    total(u.map((each) => (each - 0.5) ** 2)),
  );
  const e = voxels.map((i) => patterns.map((row, at) => row[i] - means[labels[at]][i]));
  const q = e.map((own) => mean(own.map((value) => value ** 2)));
  const middle = q.toSorted((a, b) => a - b)[q.length >> 1];
  const ofVariances = cut(
    total(e.map((own, i) => mean(own.map((value) => value ** 4)) - q[i] ** 2)),
    total(q.map((own) => (own - middle) ** 2)),
  );
  const s = q.map((own) =>
    Math.sqrt(((ofVariances * middle + (1 - ofVariances) * own) * n) / (n - 2)),
  );
  const moment = (i, j, power) =>
    mean(range(n, (at) => ((e[i][at] * e[j][at]) / Math.sqrt(q[i] * q[j])) ** power));
  const pairs = voxels.flatMap((i) => voxels.filter((j) => j !== i).map((j) => [i, j]));
  const squares = total(pairs.map(([i, j]) => moment(i, j, 1) ** 2));
  const ofPairs = cut(total(pairs.map(([i, j]) => moment(i, j, 2))) - squares, squares);
  const covariance = voxels.map((i) =>
    voxels.map((j) => s[i] * s[j] * (i === j ? 1 : (1 - ofPairs) * moment(i, j, 1))),
  );
  return means.map((m, own) => {
    const weights = solve(covariance, Matrix.columnVector(m)).to1DArray();
    const prior = ofPriors / 2 + (1 - ofPriors) * u[own];
    return total(weights.map((weight, i) => weight * (pattern[i] - m[i] / 2))) + Math.log(prior);
  });
}

test.each([5, 21])('sda equals its definition, with 12 trials of %i voxels', (voxelCount) => {
  const random = seededRandom(voxelCount);
  const draw = (common) => range(voxelCount, (voxel) => (common + random()) * (1 + voxel));
  const patterns = range(12, () => draw(2 * random()));
  const [labels, pattern] = [range(12, (at) => Number(at < 3)), draw(1)];
  expect(scoresOf('sda', patterns, labels, pattern)).toEqual(
    near(plainSda(patterns, labels, pattern)),
  );
});

test('the forest learns an exclusive or, which no linear classifier can', () => {
  const corner = (label, voxel, at) => ((at >> 1) & 1) ^ (voxel === 0 ? label : 0);
  const problem = problemOf(2, 8, 2, corner);
  const decode = (name, grid) =>
    decoderOf(problem, CLASSIFIERS[name], { grid })(Uint32Array.of(0, 1));
  expect(decode('forest', { mtry: [2] })).toEqual({ voxels: 2, accuracy: 1, aucAboveChance: 0.5 });
  expect(decode('sda').accuracy).toBe(0.5);
});

test('a forest that tries every voxel splits all 500 trees on the informative one', () => {
  const patterns = range(40, (at) => [0, at % 2, 0, 0]);
  const votes = (mtry) =>
    scoresOf(
      'forest',
      patterns,
      range(40, (at) => at % 2),
      [0, 1, 0, 0],
      { mtry },
    ).map((score) => Math.exp(score) - 0.5);
  expect(votes(4)).toEqual(near([0, 500]));
  expect(votes(1)[0]).toBeGreaterThan(100);
});

test('tuning draws ten balanced bootstraps, and takes what gets the left-out trials right', () => {
  const labels = range(20, (at) => Number(at >= 15));
  const training = trainingOf(
    labels.map((label) => [10 * label]),
    labels,
  );
  const bootstraps = balancedBootstraps(training);
  expect(
    bootstraps.map(({ drawn }) => [drawn.length, drawn.filter((at) => at >= 15).length]),
  ).toEqual(range(10, () => [20, 10]));
  for (const { drawn, leftOut } of bootstraps)
    expect([...new Set(drawn), ...leftOut].sort((a, b) => a - b)).toEqual(range(20));
  const byThreshold = {
    fit:
      (_, { cut }) =>
      ([value]) => [cut, value],
  };
  expect(tunedParameters(byThreshold, training, { cut: [-5, 50, 5, 6] })).toEqual({ cut: 5 });
});

test.each(['gnb', 'correlation'])(
  "a searchlight's sums for %s equal the classifier itself",
  (name) => {
    const random = seededRandom(9);
    // Voxel 1 has no variance in one class, voxel 2 is constant and voxel 3 is once missing.
    const special = (label, voxel, at) =>
      [undefined, label ? undefined : 3, 7, at ? undefined : NaN][voxel];
    const problem = problemOf(
      3,
      6,
      9,
      (...args) => special(...args) ?? random() + (args[0] * (args[1] % 3)) / 5,
    );
    const [quick, plain] = [true, false].map((isSearchlight) =>
      decoderOf(problem, CLASSIFIERS[name], { isSearchlight }),
    );
    for (const region of [range(9), [0, 4, 5, 6], [4, 5], [3, 6, 7, 8]])
      expect(quick(Uint32Array.from(region))).toEqual(plain(Uint32Array.from(region)));
    expect(quick(Uint32Array.of(0, 2, 3))).toEqual({
      voxels: 1,
      accuracy: NaN,
      aucAboveChance: NaN,
    });
  },
);

test('ties go to the first class and count half in the AUC, and extreme scores still rank', () => {
  const design = { classes: ['a', 'b'], labels: Uint32Array.of(0, 0, 1, 1) };
  const scores = Float64Array.of(9000, 0, 1, 1, 1, 1, 5000, 0);
  expect([accuracyOf(scores, design), aucMeter(design)(scores)]).toEqual([0.5, 2.5 / 4 - 0.5]);
  expect(binomialTail(9, 10, 0.5)).toBeCloseTo(11 / 1024, 12);
});

test('a class that is absent, or in one run only, is refused by name', () => {
  const trials = [
    ['1', 'a'],
    ['2', 'a'],
    ['1', 'b'],
  ].map(([run, label]) => ({ run, label }));
  expect(() => designOf('t.csv', trials, ['a', 'z'])).toThrow(/t\.csv.*"z".*a, b/);
  expect(() => designOf('t.csv', trials)).toThrow(/"b" occurs only in run 1/);
});

test('shuffling keeps the classes of each run', () => {
  const { labels } = problemOf(2, 8, 1, () => 0);
  const shuffled = withShuffledLabels(
    problemOf(2, 8, 1, () => 0),
    1,
  ).labels;
  expect(shuffled).not.toEqual(labels);
  expect(range(4, (run) => total(shuffled.subarray(run * 8, run * 8 + 8)))).toEqual([4, 4, 4, 4]);
});

test('a randomised searchlight uses each voxel once a round, and gives it the mean of its regions', () => {
  const space = { shape: [30, 1, 1], affine: diagonal([1, 1, 1]) };
  const spheres = { space, mask: Uint32Array.from(range(30)), radiusMm: 2, isRandomised: true };
  const { count, regionAt, mapOf } = searchlightOf(spheres);
  const regions = range(count, regionAt);
  expect(range(count, searchlightOf(spheres).regionAt)).toEqual(regions);
  expect(
    regions.every(({ centre, voxels }) => voxels.every((at) => Math.abs(at - centre) <= 2)),
  ).toBe(true);
  const centresOf = range(30, (voxel) =>
    regions.filter(({ voxels }) => voxels.includes(voxel)).map(({ centre }) => centre),
  );
  expect(centresOf.map(({ length }) => length)).toEqual(range(30, () => 4));
  expect([...mapOf(Float64Array.from(regions, ({ centre }) => centre))]).toEqual(
    centresOf.map(mean),
  );
});

test('gaze that follows the class gets a warning, and other gaze does not', () => {
  const design = problemOf(2, 8, 1, () => 0);
  const gazeWith = (shiftPx) =>
    range(32, (at) => ({
      x: 500 + (at % 2) * shiftPx + ((at >> 1) % 3),
      y: (at >> 1) % 5,
      spreadX: 1,
      spreadY: 1,
      saccadesPerS: 0,
      blinkShare: 0,
    }));
  expect(decodeEyes(design, gazeWith(20))).toMatchObject({
    accuracy: 1,
    warnings: [expect.stringMatching(/Eye movements predict the classes.*100.*50/)],
  });
  expect(decodeEyes(design, gazeWith(0))).toMatchObject({ accuracy: 0.5, warnings: [] });
});

test('a trial is an outlier if its gaze is far away, widely spread or missing', () => {
  const gaze = [
    [0, 0],
    [0, 0],
    [30, 40],
    [51, 0],
    [0, 60],
    [NaN, NaN],
    [0, 0],
  ].map(([x, spreadX]) => ({ x, y: 0, spreadX, spreadY: 0 }));
  expect(strayTrials(gaze, 50)).toEqual([false, false, false, true, true, true, false]);
});
