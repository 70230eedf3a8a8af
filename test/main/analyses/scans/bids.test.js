import { expect, test } from 'vitest';
import { readCsv, readText } from '../../../support/files.js';
import { fmriprepConfounds } from '../../../support/fmriprep.js';
import { niftiBytes } from '../../../support/nifti.js';
import { folderWith } from '../../../support/scan-folder.js';
import { near, noiselessSeries } from '../../../support/scans.js';

const VOLUMES = 40;
const inSeconds = (put) => put(2, 123, [2 | 8]);
const imageOf = (series, tr = 2) => niftiBytes([1, 1, 1, VOLUMES], series, { tr, edit: inSeconds });
const BETAS = [5, 3];
const SIGNAL = noiselessSeries(VOLUMES, 2, [
  [10, BETAS[0]],
  [40, BETAS[1]],
]);
const RUN = imageOf(SIGNAL);
const EVENTS = 'onset\tduration\ttrial_type\n10\t0\ta\n40\t0\tb\n';
const MOVEMENT = SIGNAL.map((_, volume) => Math.sin(volume / 2));
const MOVED = imageOf(SIGNAL.map((value, volume) => value + 4 * MOVEMENT[volume]));

const inFolder = (folder, files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]),
  );

function studyWith(files) {
  const folder = folderWith(files);
  async function listed(line) {
    const { stderr } = await folder.scan(`study ${line} -o out`);
    return { stderr, files: (await readCsv(folder.at('out/runs.csv'))).map(({ file }) => file) };
  }
  return { ...folder, listed };
}

test('echoes and parts are one run: a folder gives one and says so, and naming two is refused', async () => {
  const name = (run, version) => `sub-01/func/sub-01_task-a_run-${run}_${version}_bold.nii`;
  const versions = [1, 2, 3].flatMap((echo) => [
    `echo-${echo}_part-mag`,
    `echo-${echo}_part-phase`,
  ]);
  const runs = [1, 2].flatMap((run) => versions.map((version) => [name(run, version), RUN]));
  const { listed, refusal } = studyWith({
    ...Object.fromEntries(runs),
    'sub-01/func/sub-01_task-a_run-1_echo-1_events.tsv': EVENTS,
    'sub-01/func/sub-01_task-a_run-2_events.tsv': EVENTS,
  });
  const { files, stderr } = await listed('.');
  expect(files).toEqual([name(1, 'echo-2_part-mag'), name(2, 'echo-2_part-mag')]);
  expect(stderr).toMatch(/is used: raw echo-2_part-mag\. Not used: raw echo-1_part-mag/);
  expect(stderr).not.toContain('no events');
  expect((await listed('. --match echo-3 --match run-2')).files).toEqual([
    name(2, 'echo-3_part-mag'),
  ]);
  const named = runs.slice(0, 2).map(([file]) => file);
  expect(await refusal('betas -o b.nii', ...named)).toMatch(
    /part-phase_bold.nii: it is the same run/,
  );
  expect(await refusal('betas -o b.nii', named[0], `./${named[0]}`)).toMatch(/given twice/);
});

test('a TR of 1 without a unit is unknown, and any other is warned of where it is used', async () => {
  const withoutUnit = (tr) => niftiBytes([1, 1, 1, VOLUMES], SIGNAL, { tr });
  const { scan, refusal, values } = folderWith({
    'unset.nii': withoutUnit(1),
    'two.nii': withoutUnit(2),
    'one.nii': imageOf(SIGNAL, 1),
    'e.tsv': EVENTS,
  });
  const fit = (run) => `betas ${run} --events e.tsv -o b.nii`;
  expect(await refusal(fit('unset.nii'))).toMatch(/unset\.nii: its TR is unknown.*--tr/);
  expect((await scan(fit('unset.nii --tr 2'))).stderr).toBe('');
  expect(values('b.nii')).toEqual(near(BETAS, 3));
  expect((await scan(fit('two.nii'))).stderr).toMatch(/two\.nii.*TR 2 without a unit/);
  expect((await scan('convert two.nii -o copy.nii')).stderr).toMatch(/without a unit/);
  expect(JSON.parse((await scan('info one.nii --json')).stdout).tr).toBe(1);
});

const RAW = {
  'dataset_description.json': {},
  'task-a_bold.json': { RepetitionTime: 2 },
  'sub-01/ses-1/func/sub-01_ses-1_task-a_run-01_bold.nii': RUN,
  'sub-01/ses-1/func/sub-01_ses-1_task-a_run-01_events.tsv': EVENTS,
};
const STEM = 'sub-01/ses-1/func/sub-01_ses-1_task-a_run-1';
const IN_MNI = `${STEM}_space-MNI152NLin2009cAsym_res-2_desc-preproc_bold.nii`;
const IN_T1W = `${STEM}_space-T1w_desc-preproc_bold.nii`;
const preprocessed = (description = {}, table = 'timeseries') => ({
  'dataset_description.json': description,
  [IN_MNI]: MOVED,
  [IN_T1W]: MOVED,
  [`${STEM}_space-MNI152NLin6Asym_desc-smoothAROMAnonaggr_bold.nii`]: RUN,
  [`${STEM}_desc-confounds_${table}.tsv`]: fmriprepConfounds(VOLUMES, { rot_y: MOVEMENT }),
});

test.each([
  ['inside the raw set', 'bids', 'bids/derivatives/fmriprep', { DatasetLinks: { raw: '/gone' } }],
  ['with sourcedata', 'prep/sourcedata/raw', 'prep', {}],
  ['linked', 'far/away/bids', 'prep', { DatasetLinks: { raw: '../far/away/bids' } }],
  ['beside the raw set', 'bids', 'fmriprep', {}, 'regressors'],
  ['in derivatives beside it', 'rawdata', 'derivatives/fmriprep', {}],
])(
  "fMRIPrep's output %s is fitted with its events and confounds",
  async (layout, raw, folder, description, table) => {
    const { scan, values } = folderWith({
      ...inFolder(raw, RAW),
      ...inFolder(folder, preprocessed(description, table)),
    });
    const { stderr } = await scan(`betas ${folder}/${IN_MNI} -o b.nii`);
    expect(values('b.nii')).toEqual(near(BETAS, 3));
    expect(stderr).toMatch(/Confounds fitted from .*: csf, white_matter, non_steady/);
    expect(stderr.includes('warning')).toBe(layout.includes('beside'));
  },
);

test('of two raw sets beside the preprocessed one, neither is guessed', async () => {
  const { refusal } = folderWith({
    ...inFolder('pilot', RAW),
    ...inFolder('main', RAW),
    ...inFolder('prep', preprocessed()),
  });
  expect(await refusal(`betas prep/${IN_MNI} -o b.nii`)).toMatch(/no BIDS events file/);
});

test('a BIDS root gives its preprocessed runs, never mixed with raw ones', async () => {
  const { at, listed } = studyWith({
    ...RAW,
    'sub-02/func/sub-02_task-a_bold.nii': RUN,
    ...inFolder('derivatives/fmriprep', preprocessed()),
    'derivatives/fmriprep/sourcedata/freesurfer/sub-01/mri/transforms/bak/old.txt': '',
  });
  const { files, stderr } = await listed('.');
  expect(files).toEqual([`derivatives/fmriprep/${IN_MNI}`]);
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringMatching(/Not used: .*T1w.*raw.*--match.*--raw/),
    expect.stringMatching(/Left out.*1 run, sub-02_task-a_bold/),
  ]);
  expect(readText(at('out/events.csv'))).toContain('01,1,40,0,b');
  expect((await listed('. --match T1w')).files).toEqual([`derivatives/fmriprep/${IN_T1W}`]);
  expect((await listed('. --raw')).files).toHaveLength(2);
  expect((await listed('. --match sub-02')).stderr).toMatch(/Not used: derivatives/);
});

test('a BIDS root whose fMRIPrep folder has only surfaces says that it gives the raw runs', async () => {
  const surface = `derivatives/fmriprep/${STEM}_hemi-L_space-fsaverage_bold.func.gii`;
  const { listed } = studyWith({ ...RAW, [surface]: '' });
  expect((await listed('.')).stderr).toMatch(/The raw runs are used/);
});

test('the motion of SPM and FSL is found beside a run, and a corrected slice time is checked', async () => {
  const motion = MOVEMENT.map((value) => `  0  0  ${value.toExponential(7)}  0  0  0  \n`).join('');
  const { scan, values } = folderWith({
    'swrafirst.nii': MOVED,
    'rp_afirst.txt': motion,
    'second_mcf.nii': MOVED,
    'second_mcf.par': motion,
    'sub-01_task-a_bold.nii': RUN,
    'sub-01_task-a_bold.json': { StartTime: 0 },
    'e.tsv': EVENTS,
  });
  const fit = 'betas swrafirst.nii second_mcf.nii --events e.tsv e.tsv -o b.nii';
  expect((await scan(`${fit} --confound-columns usual`)).stderr).toMatch(
    /rp_afirst.txt: trans_x[^]*second_mcf.par: rot_x/,
  );
  expect(values('b.nii')).toEqual(near([...BETAS, ...BETAS], 3));
  expect((await scan(fit)).stderr).toMatch(/rp_afirst.txt is not fitted/);
  expect(values('b.nii')[0]).not.toBeCloseTo(BETAS[0], 0);
  expect((await scan('betas sub-01_task-a_bold.nii --events e.tsv -o b.nii')).stderr).toMatch(
    /slice time of 0 .*uses 0.5/,
  );
});
