import { expect, test } from 'vitest';
import { runBetas } from '../../../../shared/analyses/scans/model/betas.ts';
import { regressorOf } from '../../../../shared/analyses/scans/model/regressors.ts';
import { lateWarnings, modelRun } from '../../../../shared/analyses/scans/model/run-model.ts';
import { readColumns } from '../../../../shared/analyses/scans/model/tables.ts';
import {
  chunkRanges,
  timingRows,
  sampleTimesS,
} from '../../../../shared/analyses/scans/model/volume-timing.ts';
import { textSource } from '../../../support/files.js';
import { impulseResponse, near, noiselessSeries } from '../../../support/scans.js';

const timesS = sampleTimesS({ trS: 2, volumes: [41], sliceTime: 0.5 }, 0);
const impulse = (onsetS, type = 'a') => ({ onsetS, durationS: 0, type });
const seriesOf = (...impulses) => noiselessSeries(41, 2, impulses);

function model(events, { confounds = [], ...options } = {}) {
  const design = { name: 'run.nii', timesS, events, confounds };
  return modelRun(design, { method: 'ols', drift: 1, by: 'event', ...options });
}

async function betasOf(fitted, series, sumsBytes) {
  const read = () => series.map((value) => Float64Array.of(value));
  const betas = [];
  for await (const [beta] of runBetas(fitted, read, Uint32Array.of(0), () => {}, sumsBytes))
    betas.push(beta);
  return betas;
}

test('sample times are within each volume, and overall times add earlier runs', () => {
  const timing = { trS: 2, volumes: [3, 2], sliceTime: 0.25 };
  expect(timingRows(timing, 1)).toEqual([
    [2, 0, 0.5, 6.5],
    [2, 1, 2.5, 8.5],
  ]);
});

test('chunks differ by at most one, larger first, and none is empty', () => {
  expect(chunkRanges(10, 4)).toEqual([
    [0, 3],
    [3, 6],
    [6, 8],
    [8, 10],
  ]);
  expect(chunkRanges(9, 6).at(-1)).toEqual([8, 9]);
  expect(() => chunkRanges(3, 4)).toThrow(/fewer/);
});

test('a block is the integral of the impulse response, which has an area of 1', () => {
  const steps = Array.from({ length: 3000 }, (_, ms) => impulseResponse(9 - 1 - (ms + 0.5) / 1000));
  const block = { onsetS: 1, durationS: 3, modulation: 2 };
  expect(regressorOf([block], [9])).toEqual(near([(2 * steps.reduce((a, b) => a + b)) / 1000]));
  expect(regressorOf([{ onsetS: 0, durationS: 200 }], [0, 150])).toEqual(near([0, 1]));
});

test.each([undefined, 8])(
  'simulated betas are recovered in order of onset, with room for %s bytes',
  async (bytes) => {
    const fitted = model([impulse(30), impulse(4), impulse(9)]);
    expect(await betasOf(fitted, seriesOf([4, 5], [9, -3], [30, 8]), bytes)).toEqual(
      near([5, -3, 8]),
    );
  },
);

test('lss is exact for an event whose others are all of one height', async () => {
  const fitted = model([impulse(4), impulse(7), impulse(11)], { method: 'lss' });
  expect((await betasOf(fitted, seriesOf([4, 2], [7, 9], [11, 2])))[1]).toBeCloseTo(9, 6);
});

test('a condition has one beta for all of its events', async () => {
  const fitted = model([impulse(4, 'b'), impulse(20, 'a'), impulse(40, 'b')], { by: 'condition' });
  expect(await betasOf(fitted, seriesOf([4, 3], [20, 7], [40, 3]))).toEqual(near([7, 3]));
});

test('confounds are fitted, empty and repeated ones do no harm, and censored volumes are not read', async () => {
  const motion = timesS.map((timeS) => Math.sin(timeS));
  const censor = timesS.map((_, volume) => Number(volume === 0 || volume === 5));
  const confounds = Object.entries({ motion, again: motion, empty: motion.map(() => NaN), censor });
  const series = seriesOf([4, 5]).map((value, at) => (censor[at] ? NaN : value + 30 * motion[at]));
  expect(await betasOf(model([impulse(4)], { confounds }), series)).toEqual(near([5]));
});

test('a constant voxel has a beta of exactly 0, so that decoding drops it', async () => {
  expect(
    await betasOf(
      model([impulse(4)]),
      timesS.map(() => 1234.567),
    ),
  ).toEqual([0]);
});

test('events that cannot be fitted are named', () => {
  expect(() => model([impulse(4), impulse(4)])).toThrow(/run\.nii.*"a" at 4 s cannot be separated/);
  expect(() => model(timesS.map((timeS) => impulse(timeS - 3)))).toThrow(/too few.*lss/);
  const fitted = model([impulse(4), impulse(79), impulse(90)]);
  expect(fitted.warnings).toEqual([expect.stringMatching(/no beta: "a" at 90 s/)]);
  expect(lateWarnings(fitted)).toEqual([expect.stringMatching(/unreliable: "a" at 79 s/)]);
});

test('a table of values may have a title or no header, and a bad first row is never taken for a header', async () => {
  const read = (text) => readColumns(textSource(text, 'values.csv'));
  expect((await read('Motion\n\n;x;y\n1;n/a;0,5\n2;3;4\n')).columns).toEqual([
    ['x', [NaN, 3]],
    ['y', [0.5, 4]],
  ]);
  expect(await read('1,2\n3,4\n')).toMatchObject({
    rowCount: 2,
    warnings: [expect.stringMatching(/no header/)],
  });
  await expect(read('x,y\n#DIV/0!,2\n3,4\n')).rejects.toThrow(/values\.csv: line 2/);
  await expect(read('x,y\nmm,mm\n3,4\n')).rejects.toThrow(/line 2: "mm"/);
});
