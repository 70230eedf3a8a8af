import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { seededRandom } from '../../../../shared/analyses/scans/decoding/random.ts';
import { simulateGaze } from '../../../../shared/analyses/scans/sample/gaze.ts';
import { update } from '../../../../shared/project/edits/changes.ts';
import { removeRecording } from '../../../../shared/project/edits/removing.ts';
import { tryUnscroll, unscroll } from '../../../support/cli.js';
import { differences } from '../../../support/compare.js';
import { readCsv, readJson, readText, scratch } from '../../../support/files.js';
import { preprocessSample, USUAL } from '../../../support/fmriprep.js';
import { niftiBytes, readNifti } from '../../../support/nifti.js';
import { editProject, readProject } from '../../../support/study.js';

let sample;
beforeAll(async () => {
  sample = (await unscroll(['scan', 'sample', scratch()()])).stdout.trim();
  editProject(sample, (project) => removeRecording(project, project.recordings[1]));
  changeSettings(sample, { searchlight_mm: null });
});

function changeSettings(folder, fields) {
  editProject(folder, ({ studies: [study] }) =>
    update('studies', study, { scans: { ...study.scans, ...fields } }),
  );
}

function copyOfSample() {
  const at = scratch();
  fs.cpSync(sample, at('project'), { recursive: true });
  return at;
}

async function exported(at, ...more) {
  const tables = [
    '--tables',
    'scan_runs,scan_trials,scan_decoding',
    '--pictures',
    'none',
    '--no-segment-files',
  ];
  const { stderr } = await unscroll(['export', at('project'), '-o', at('out'), ...tables, ...more]);
  return { stderr, table: (name) => readCsv(at(`out/tables/scan_${name}.csv`)) };
}

const runFile = (at, run) =>
  at(`project/bids/sub-01/func/sub-01_task-browse_run-${run}_bold.nii.gz`);

test('the export has the runs, and patterns that the command line decodes to the same figures', async () => {
  const at = copyOfSample();
  const { stderr, table } = await exported(at);
  expect(stderr).not.toContain('warning');
  const pulses = readText(at('project/gaze/sub-01.asc')).match(/ PULSE\n/g).length;
  const runs = await table('runs');
  expect(runs).toMatchObject(
    Array.from({ length: 4 }, () => ({ volumes: 70, tr_s: 2, events: 16 })),
  );
  expect(runs.reduce((sum, { missed }) => sum + missed, 0)).toBe(4 * 72 - pulses);

  const simulated = simulateGaze(seededRandom(1)).runs.flatMap(({ looks }) => looks);
  const wanted = simulated.map(({ type, onsetS, durationS }) => ({
    trial_type: type,
    onset: onsetS,
    duration: durationS,
  }));
  expect(differences(await table('trials'), wanted, 0.002)).toEqual([]);

  const own = (name) => at('out/scans/sub-01', name);
  const regions = [
    '--atlas',
    at('project/atlas.nii.gz'),
    '--classifier',
    'gnb',
    '-o',
    at('again.csv'),
  ];
  await unscroll([
    'scan',
    'decode',
    own('betas.nii.gz'),
    '--trials',
    own('trials.csv'),
    ...regions,
  ]);
  const accuracies = (rows) => rows.map(({ accuracy }) => accuracy);
  expect(accuracies(await table('decoding'))).toEqual(accuracies(await readCsv(at('again.csv'))));
  expect(readText(at('out/report.html'))).toMatch(/<h2>Decoding[^]*Gaussian naive Bayes/);
  expect(JSON.stringify(readJson(at('out/manifest.json')))).toContain('run-4_bold.nii.gz');
});

test('looks follow the scrolling: without it there are none', async () => {
  const at = copyOfSample();
  editProject(at('project'), ({ segments }) =>
    segments.map((each) => update('segments', each, { fixes: [] })),
  );
  const { stderr, table } = await exported(at);
  expect((await table('runs')).map(({ events }) => events)).toEqual([0, 0, 0, 0]);
  expect(stderr).toMatch(/sub-01 is left out\. There are no trials/);
});

test('labels that the eyes give away are warned of, in the report too', async () => {
  const at = copyOfSample();
  const trials = Map.groupBy(await (await exported(at)).table('trials'), ({ run }) => run);
  const tables = Array.from(trials, ([run, own]) => {
    const rows = own.map(
      ({ onset, duration, gaze_y: y }) => `${onset}\t${duration}\t${y < 384 ? 'high' : 'low'}\n`,
    );
    fs.writeFileSync(at(`${run}.tsv`), `onset\tduration\ttrial_type\n${rows.join('')}`);
    return at(`${run}.tsv`);
  });
  await unscroll(['scan', 'add', at('project'), at('project/bids/sub-01'), '--events', ...tables]);
  changeSettings(at('project'), { trials: 'events' });
  const { stderr, table } = await exported(at);
  expect(stderr).toMatch(/sub-01: Eye movements predict the classes/);
  expect(readText(at('out/report.html'))).toContain('Eye movements predict the classes');
  expect((await table('decoding'))[0].gaze_accuracy).toBeGreaterThan(0.85);
});

test('runs are source files: checked, relinked, and never paired with pulses by guessing', async () => {
  const at = copyOfSample();
  fs.mkdirSync(at('moved'));
  fs.renameSync(runFile(at, 2), at('moved/other.nii.gz'));
  expect((await tryUnscroll(['relink', at('project')])).stderr).toMatch(/run-2_bold.*missing/);
  expect((await unscroll(['relink', at('project'), at('moved')])).stdout).toMatch(
    /Relinked 1 file/,
  );

  editProject(at('project'), ({ studies: [study] }) =>
    update('studies', study, { attachments: study.attachments.slice(2) }),
  );
  expect((await exported(at)).stderr).toMatch(/pulses make 4 runs.*the recording has 2/);
  await unscroll([
    'scan',
    'add',
    at('project'),
    runFile(at, 3),
    runFile(at, 4),
    '--pulse-runs',
    '3,4',
  ]);
  expect((await (await exported(at)).table('runs')).map((run) => run.pulse_run)).toEqual([3, 4]);
});

test('a mask on another grid, a run of nobody and a classifier that is code are refused', async () => {
  const at = copyOfSample();
  fs.writeFileSync(at('small.nii'), niftiBytes([1, 1, 1], [1]));
  fs.writeFileSync(at('code.json'), JSON.stringify({ scans: { classifier: 'own.mjs' } }));
  const refusal = async (...args) => (await tryUnscroll(args)).stderr;
  expect(await refusal('scan', 'add', at('project'), '--mask', at('small.nii'))).toMatch(
    /small\.nii.*another grid/,
  );
  expect(await refusal('scan', 'add', at('project'), at('project/bids/sub-02'))).toMatch(
    /No single recording matches sub-02/,
  );
  expect(await refusal('settings', at('project'), at('code.json'))).toMatch(
    /code\.json.*classifier/,
  );
});

test('a run that is added again keeps its pulses, and a second acquisition is refused with advice', async () => {
  const at = copyOfSample();
  const add = (...more) => tryUnscroll(['scan', 'add', at('project'), ...more]);
  await add(runFile(at, 1), '--pulse-runs', 3);
  const other = at('project/bids/sub-01/func/sub-01_task-browse_acq-fast_run-1_bold.nii');
  fs.writeFileSync(other, niftiBytes([2, 2, 2, 3], Array(24).fill(1)));
  expect((await add(at('project/bids'))).stderr).toMatch(/two acquisitions.*acq-fast.*--match/);
  expect((await add(at('project/bids'), '--match', 'sub-01_task-browse_run')).stdout).toBe(
    'Nothing new was added. The project already had 4 of these runs.\n',
  );
  expect(readProject(at('project')).studies[0].attachments[0].numbers.pulse_run).toBe(3);
});

const attachedAt = (at) => readProject(at('project')).studies[0].attachments;

function changeAttachments(at, change) {
  editProject(at('project'), ({ studies: [study] }) =>
    update('studies', study, { attachments: change(study.attachments) }),
  );
}

test("fMRIPrep's runs replace the raw ones only when asked, and bring confounds and brain masks", async () => {
  const at = copyOfSample();
  const folder = preprocessSample(at('project'));
  const add = (...more) => unscroll(['scan', 'add', at('project'), at('project/bids'), ...more]);
  const again = await add();
  expect(again.stdout).toMatch(/Nothing new/);
  expect(again.stderr).toMatch(/is used: raw. Not used: derivatives.fmriprep/);
  expect((await add('--match', 'space-T1w')).stdout).toMatch(
    /Added 4 runs.*confounds of 4 runs.*Replaced sub-01_task-browse_run-1_bold/,
  );
  expect((await add()).stdout).toMatch(/Nothing new/);

  changeAttachments(at, (all) => all.filter(({ kind }) => kind === 'run'));
  const { shape, sform, values } = readNifti(at('project/mask.nii.gz'));
  const inside = [...values.keys()].filter((index) => values[index]);
  [inside.slice(0, 30), inside.slice(20, 50)].forEach((own, run) => {
    const name = `sub-01_task-browse_run-${run + 1}_space-T1w_desc-brain_mask.nii.gz`;
    const mask = values.map((_, index) => Number(own.includes(index)));
    fs.writeFileSync(`${folder}/${name}`, gzipSync(niftiBytes(shape, mask, { sform })));
  });
  await add();
  const { stderr, table } = await exported(at);
  expect(stderr).not.toContain('warning');
  expect((await table('runs')).map(({ confounds }) => confounds)).toEqual(
    Array(4).fill(USUAL.join(', ')),
  );
  expect((await table('decoding'))[0].voxels).toBe(10);
  expect(readText(at('out/report.html'))).toContain(`nuisance regressors: ${USUAL.join(', ')}.`);
});

test('a project of an earlier release fits all its confounds, with a warning, until some are chosen', async () => {
  const at = copyOfSample();
  preprocessSample(at('project'));
  const add = (...more) => unscroll(['scan', 'add', at('project'), ...more]);
  await add(at('project/bids/derivatives'));
  changeAttachments(at, (all) => all.map((each) => ({ ...each, numbers: {} })));
  changeSettings(at('project'), { method: 'lss' });
  await add(at('project/bids'));
  expect((await exported(at)).stderr).toMatch(/All 52 columns are fitted.*--confound-columns/);
  await add('--confound-columns', 'csf,rot_x');
  const { stderr, table } = await exported(at);
  expect([stderr.includes('warning'), (await table('runs'))[0].confounds]).toEqual([
    false,
    'csf, rot_x',
  ]);
});

test('echoes are not added as runs, and a project that has them is not decoded', async () => {
  const at = copyOfSample();
  const echoes = [1, 2].map((echo) => runFile(at, `1_echo-${echo}`));
  for (const echo of echoes) fs.copyFileSync(runFile(at, 1), echo);
  expect((await tryUnscroll(['scan', 'add', at('project'), ...echoes])).stderr).toMatch(
    /echo-2_bold.*same run/,
  );
  const image = { ...attachedAt(at)[0].files.image };
  image.path = image.path.replace('_bold', '_echo-2_bold');
  changeAttachments(at, (all) => all.with(1, { ...all[1], files: { image } }));
  expect((await exported(at)).stderr).toMatch(/sub-01 is left out.*same run/);
});

test('another version of a run brings its own confounds, unless the user chose the table', async () => {
  const at = copyOfSample();
  preprocessSample(at('project'));
  for (const table of ['own.txt', 'project/bids/sub-01/func/rp_sub-01_task-browse_run-1_bold.txt'])
    fs.writeFileSync(at(table), ' 1  2  3  4  5  6\n'.repeat(70));
  const add = (...more) => unscroll(['scan', 'add', at('project'), ...more]);
  expect((await add(at('project/bids/sub-01'))).stdout).toMatch(/the confounds of 1 run/);
  await add(runFile(at, 2), '--confounds', at('own.txt'));
  await add(at('project/bids/derivatives'));
  const [first, second] = attachedAt(at).map(({ files }) => files.confounds?.path);
  expect([first, second]).toEqual([expect.stringMatching(/run-1_desc-confounds/), '../own.txt']);
});
