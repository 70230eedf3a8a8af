// Simulated output of fMRIPrep, with the names and columns that its documentation gives.
import fs from 'node:fs';
import path from 'node:path';
import { seededRandom } from '../../shared/analyses/scans/decoding/random.ts';
import { tableText } from './files.js';

export const MOTION = ['trans_x', 'trans_y', 'trans_z', 'rot_x', 'rot_y', 'rot_z'];
export const USUAL = ['csf', 'white_matter', 'non_steady_state_outlier00', ...MOTION];

const expanded = (name) =>
  ['', '_derivative1', '_power2', '_derivative1_power2'].map((end) => name + end);
const numbered = (name, length) =>
  Array.from({ length }, (_, at) => name + String(at).padStart(2, '0'));

const COLUMNS = [
  ...['global_signal', 'csf', 'white_matter'].flatMap(expanded),
  'std_dvars',
  'dvars',
  'framewise_displacement',
  ...numbered('t_comp_cor_', 2),
  ...numbered('a_comp_cor_', 8),
  ...numbered('cosine', 2),
  'non_steady_state_outlier00',
  ...MOTION.flatMap(expanded),
];

/** The 52 columns are noise, apart from those in `given`. */
export function fmriprepConfounds(volumes, given = {}) {
  const random = seededRandom(7);
  function cell(name, volume) {
    if (given[name]) return given[name][volume];
    if (name.includes('outlier')) return Number(volume === 0);
    return volume === 0 && /derivative|dvars|framewise/.test(name) ? 'n/a' : random();
  }
  const rows = Array.from({ length: volumes }, (_, volume) =>
    COLUMNS.map((name) => cell(name, volume)),
  );
  return tableText([COLUMNS, ...rows], '\t');
}

/** Gives the simulated study's first subject preprocessed runs in two spaces. */
export function preprocessSample(project) {
  const folder = path.join(project, 'bids/derivatives/fmriprep/sub-01/func');
  fs.mkdirSync(folder, { recursive: true });
  for (const run of [1, 2, 3, 4]) {
    const name = `sub-01_task-browse_run-${run}`;
    const at = (ending) => path.join(folder, `${name}_${ending}`);
    fs.writeFileSync(at('desc-confounds_timeseries.tsv'), fmriprepConfounds(70));
    for (const space of ['space-T1w', 'space-MNI152NLin2009cAsym']) {
      const raw = path.join(project, 'bids/sub-01/func', `${name}_bold.nii.gz`);
      fs.copyFileSync(raw, at(`${space}_desc-preproc_bold.nii.gz`));
      fs.copyFileSync(path.join(project, 'mask.nii.gz'), at(`${space}_desc-brain_mask.nii.gz`));
    }
  }
  return folder;
}
