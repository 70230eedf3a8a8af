import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { ROOT } from '../../../support/cli.js';
import { pixelsOf, readCsv, readText, tableText } from '../../../support/files.js';
import { niftiBytes, readNifti } from '../../../support/nifti.js';
import { folderWith } from '../../../support/scan-folder.js';
import { near, noiselessSeries } from '../../../support/scans.js';

const example = (name) => path.join(ROOT, 'docs/examples', name);
const row = (values, options) => niftiBytes([values.length, 1, 1], values, options);

test('arithmetic and thresholds work voxel by voxel, on one grid', async () => {
  const { at, scan, values, refusal } = folderWith({
    'a.nii': niftiBytes([3, 1, 1, 2], [1, 5, NaN, 7, -8, 9]),
    'b.nii': row([1, 2, 3]),
    'moved.nii': row([1, 2, 3], { sform: [1, 0, 0, 0.02, 0, 1, 0, 0, 0, 0, 1, 0] }),
  });
  await scan('calc a.nii subtract b.nii -o less.nii');
  expect(values('less.nii')).toEqual([0, 3, NaN, 6, -10, 6]);
  await scan('calc a.nii multiply less.nii -o times.nii');
  expect(values('times.nii')).toEqual([0, 15, NaN, 42, 80, 54]);
  await scan('calc a.nii above -2 -o mask.nii');
  expect(readNifti(at('mask.nii'))).toMatchObject({ datatype: 2, values: [1, 1, 0, 1, 0, 1] });
  expect(await refusal('calc a.nii add moved.nii -o c.nii')).toMatch(/moved\.nii.*another grid/);
  expect(await refusal('calc a.nii add 1 -o a.nii')).toMatch(/source files/);
});

test('volumes are picked in the order asked for', async () => {
  const { scan, values } = folderWith({
    'a.nii': niftiBytes([1, 1, 1, 2], [10, 11]),
    'b.nii': row([12]),
  });
  await scan('convert a.nii b.nii --pick 2,0,2 -o c.nii');
  expect(values('c.nii')).toEqual([12, 10, 12]);
});

test('parcels make an atlas, whose centroids are in mm', async () => {
  const sform = [2, 0, 0, 10, 0, 1, 0, 5, 0, 0, 1, 0];
  const { scan } = folderWith({ 'mask.nii': row([1, 1, 0, 0, 0, 1, 1, 1], { sform }) });
  await scan('parcels mask.nii --count 2 -o atlas.nii');
  expect((await scan('regions atlas.nii')).stdout).toBe(
    'region,voxels,x,y,z\n1,2,11,5,0\n2,3,22,5,0\n',
  );
});

test("a picture has the subject's left on its left, however the image is stored", async () => {
  const sform = [-1, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1, 0];
  const { at, scan, refusal } = folderWith({
    'a.nii': row([1, 1], { sform }),
    'map.nii': row([0.1, 0.9], { sform }),
  });
  await scan('view a.nii --map map.nii --threshold 0.5 -o a.png');
  const picture = await pixelsOf(at('a.png'));
  const rednessAt = (share) => {
    const [red, , blue] = picture.at(Math.round(picture.width * share), picture.height >> 1);
    return red - blue;
  };
  expect([rednessAt(0.25) > 50, rednessAt(0.75)]).toEqual([true, 0]);
  expect(await refusal('view a.nii --map map.nii --threshold 75 -o b.png')).toMatch(
    /highest value is 0.9.*0.75 for 75%/,
  );
});

test('the matrix is volumes by mask voxels, whole or in chunks', async () => {
  const run = (first) =>
    niftiBytes(
      [4, 1, 1, 2],
      [0, 1, 2, 3, 4, 5, 6, 7].map((step) => first + step),
      { tr: 2 },
    );
  const { at, scan } = folderWith({
    '1.nii': run(10),
    '2.nii': run(20),
    'mask.nii': row([1, 0, 1, 1]),
  });
  await scan('matrix 1.nii 2.nii --mask mask.nii --chunks 2 -o voxels');
  await scan('matrix 1.nii 2.nii --mask mask.nii --by-run -o runs');
  const frame = 'run,volume,time,total_time';
  expect(readText(at('voxels/chunk-02.csv'))).toBe(
    `${frame},voxel_3\n1,0,1,1,13\n1,1,3,3,17\n2,0,1,5,23\n2,1,3,7,27\n`,
  );
  expect(readText(at('runs/chunk-02.csv'))).toBe(
    `${frame},voxel_0,voxel_2,voxel_3\n2,0,1,5,20,22,23\n2,1,3,7,24,26,27\n`,
  );
});

test('a plain table stands in for images, from events to decoding', async () => {
  const region = (face, house) =>
    noiselessSeries(30, 2, [
      [2, face],
      [20, house],
      [36, face],
    ]);
  const [ffa, ppa] = [
    [...region(9, 1), ...region(8, 2)],
    [...region(1, 7), ...region(2, 6)],
  ];
  const events = [2, 1].flatMap((run) => [
    [run, 2, 'face'],
    [run, 20, 'house'],
    [run, 36, 'face'],
  ]);
  const { at, scan, refusal } = folderWith({
    'regions.csv': tableText([['ffa', 'ppa'], ...ffa.map((value, volume) => [value, ppa[volume]])]),
    'events.tsv': tableText([['run', 'onset', 'trial_type'], ...events], '\t'),
    'no-runs.tsv': 'onset\n2\n',
    'in-ms.tsv': 'run\tonset\n1\t2000\n',
    'short.tsv': 'motion\n1\n',
  });
  const fit = (events, volumes = '30,30') =>
    `betas regions.csv --tr 2 --volumes ${volumes} --events ${events} -o betas.csv --trials trials.csv`;
  expect(await refusal(fit('events.tsv', '30,31'))).toMatch(/regions\.csv.*60 rows.*61/);
  expect(await refusal(fit('no-runs.tsv'))).toMatch(/no-runs\.tsv.*no column "run"/);
  expect(await refusal(fit('in-ms.tsv'))).toMatch(/in-ms\.tsv.*in seconds/);
  expect(await refusal(`${fit('events.tsv')} --confounds short.tsv short.tsv`)).toMatch(
    /short\.tsv.*1 rows.*30 volumes/,
  );

  await scan(`${fit('events.tsv')} --by condition`);
  expect((await readCsv(at('betas.csv'))).map(Object.values)).toEqual(
    [
      [9, 1],
      [1, 7],
      [8, 2],
      [2, 6],
    ].map((pair) => near(pair)),
  );
  expect(readText(at('trials.csv'))).toBe(
    'run,trial_type,events\n1,face,2\n1,house,1\n2,face,2\n2,house,1\n',
  );
  const { stdout } = await scan(
    'decode betas.csv --trials trials.csv --classifier',
    example('nearest-mean.mjs'),
  );
  expect(stdout).toBe('region,voxels,accuracy,auc_above_chance\n1,2,1,0.5\n');
});

test('a study keeps each event with its subject and run, by the rules of BIDS, and has one TR', async () => {
  const run = niftiBytes([1, 1, 1, 5], [1, 2, 3, 4, 5], { tr: 9 });
  const { at, scan, refusal } = folderWith({
    'bids/dataset_description.json': {},
    'bids/task-a_bold.json': { RepetitionTime: 2 },
    'bids/task-a_events.tsv': 'onset\tduration\ttrial_type\n1\tn/a\tgeneral\n',
    'bids/sub-01/func/sub-01_task-a_run-10_bold.nii': run,
    'bids/sub-01/func/sub-01_task-a_run-2_bold.nii': run,
    'bids/sub-01/func/sub-01_task-a_run-2_events.tsv': 'onset\tduration\ttrial_type\n3\t1\t=own\n',
    'bids/sub-02/ses-1/func/sub-02_ses-1_task-a_bold.nii': run,
    'bids/derivatives/sub-01/func/sub-01_task-a_desc-clean_bold.nii': run,
  });
  await scan('study bids -o out');
  expect(readText(at('out/events.csv'))).toBe(
    "subject,run,onset,duration,trial_type\n01,1,3,1,'=own\n01,2,1,0,general\n02,1,1,0,general\n",
  );
  expect((await readCsv(at('out/runs.csv'))).map(({ tr }) => tr)).toEqual([2, 2, 2]);
  fs.writeFileSync(at('bids/sub-02/sub-02_bold.json'), '{ "RepetitionTime": 3 }');
  expect(await refusal('study bids -o other')).toMatch(/sub-02_ses-1.*TR is 3 s/);
});

test('simulated noise is standard normal in even classes and runs, and decodes at chance', async () => {
  const { at, scan, values } = folderWith({
    'mask.nii': niftiBytes([8, 8, 4], Array(256).fill(1)),
  });
  await scan('noise mask.nii --classes 4 --runs 5 --repeats 2 -o noise.nii --trials trials.csv');
  const cells = Map.groupBy(
    await readCsv(at('trials.csv')),
    (trial) => `${trial.run} ${trial.trial_type}`,
  );
  expect(Array.from(cells.values(), ({ length }) => length)).toEqual(Array(20).fill(2));
  const moment = (name, power) =>
    values(name).reduce((sum, value) => sum + value ** power, 0) / values(name).length;
  expect([1, 2].map((power) => moment('noise.nii', power))).toEqual(near([0, 1], 1));
  await scan(
    'decode noise.nii --trials trials.csv --searchlight 1.5 --randomised --classifier gnb -o map.nii',
  );
  expect(
    values('map.nii')
      .filter(Number.isFinite)
      .reduce((a, b) => a + b) / 256,
  ).toBeCloseTo(0.25, 1);
});

const PATTERNS = {
  // Voxels 0 and 1 tell the class, 2 is outside the mask, and 3 stands alone.
  'betas.nii': niftiBytes([4, 1, 1, 4], [9, 1, 5, 1, 1, 9, 5, 2, 8, 2, 5, 3, 2, 8, 5, 6]),
  'mask.nii': row([1, 1, 0, 1]),
  'trials.csv': 'run,trial_type\n1,a\n1,b\n2,a\n2,b\n',
};
const SEARCHLIGHT = 'decode betas.nii --trials trials.csv --mask mask.nii --searchlight 1';

test("a user's own classifier and measure run in a searchlight", async () => {
  const centre =
    'export default (patterns, { centre, labels }) => ({ centre, b: labels.indexOf("b") });';
  const { scan, values } = folderWith({ ...PATTERNS, 'centre.mjs': centre });
  await scan(`${SEARCHLIGHT} -o map.nii --classifier`, example('nearest-mean.mjs'));
  expect(values('map.nii')).toEqual([1, 1, 0, NaN]);
  await scan(`${SEARCHLIGHT} -o maps --measure`, example('sphere-mean.mjs'));
  await scan(`${SEARCHLIGHT} -o maps --measure centre.mjs`);
  expect(['mean', 'size', 'centre', 'b'].map((name) => values(`maps/${name}.nii.gz`))).toEqual([
    [5, 5, 0, 3],
    [2, 2, 0, 1],
    [0, 1, 0, 3],
    [1, 1, 0, 1],
  ]);
});

test('faulty modules and parameters are refused by name', async () => {
  const { refusal } = folderWith({
    ...PATTERNS,
    'short.mjs': 'export default { fit() {}, scores: () => [1] };',
    'fickle.mjs': 'export default (patterns, { centre }) => ({ [`at_${centre}`]: 1 });',
  });
  expect(await refusal(`${SEARCHLIGHT} --searchlight 0.5 -o map.nii`)).toMatch(
    /smaller than a voxel. Give at least 1 mm/,
  );
  expect(await refusal(`${SEARCHLIGHT} -o map.nii --classifier short.mjs`)).toMatch(
    /short\.mjs.*not 2 finite/,
  );
  expect(await refusal(`${SEARCHLIGHT} -o maps --measure fickle.mjs`)).toMatch(
    /fickle\.mjs.*at_0, and then at_1/,
  );
  expect(await refusal(`${SEARCHLIGHT} -o map.nii --tune mtry=1,2`)).toMatch(/no parameter "mtry"/);
});

test('gaze as BIDS keeps it gives confounds, and says that it has no blinks of the tracker', async () => {
  const stem = 'sub-01_task-a_recording-eye1_physio';
  const samples = Array.from({ length: 300 }, (_, row) => [
    row * 10,
    100 * Math.floor(row / 100),
    50,
    900,
  ]);
  const { at, scan, refusal } = folderWith({
    [`${stem}.json`]: {
      Columns: ['timestamp', 'x_coordinate', 'y_coordinate', 'pupil_size'],
      SamplingFrequency: 100,
    },
    [`${stem}.tsv.gz`]: gzipSync(tableText(samples, '\t')),
    [`${stem}events.json`]: { Columns: ['onset', 'duration', 'message'] },
    [`${stem}events.tsv.gz`]: gzipSync('1000\tn/a\tstart\n'),
  });
  const events = `events ${stem}.tsv.gz --events ${stem}events.tsv.gz --trigger start -o out`;
  expect(await refusal(events)).toMatch(/physio\.tsv\.gz: There is one pulse/);
  expect((await scan(`${events} --tr 1 --volumes 2`)).stderr).toMatch(/no blinks or saccades/);
  expect(readText(at('out/runs.csv'))).toBe('run,start_ms,volumes,tr,missed\n1,1000,2,1,0\n');
  const rows = readText(at('out/run-01_confounds.tsv')).split('\n').slice(1, 3);
  expect(rows).toEqual(['100\t50\t900\t0\tn/a\tn/a\t0\tn/a', '200\t50\t900\t0\tn/a\tn/a\t0\tn/a']);
});
