// The files that preprocessing programs write beside a run.
import path from 'node:path';
import { FMRIPREP_ENDING } from '../../../../shared/analyses/scans/model/confound-choice.ts';
import { entitiesOf, runNameOf, signalOf } from '../../../../shared/analyses/scans/run-names.ts';
import { stemOf } from '../../../../shared/common/text/names.ts';
import { namesIn } from '../../../system/files/bids-sidecars.ts';

const BRAIN_MASK_ENDING = /_(desc-brain_mask|brainmask)\.nii(\.gz)?$/;
const GRID_KEYS = ['space', 'cohort', 'res'];

/** The files in a run's folder that have this ending and are of the same run, its own echo first. */
export function filesOfSameRun(run: string, ending: RegExp): string[] {
  const folder = path.dirname(path.resolve(run));
  const isOwnSignal = (name: string) => Number(signalOf(name) === signalOf(run));
  return namesIn(folder)
    .filter((name) => ending.test(name))
    .filter((name) => runNameOf(name.replace(ending, '_bold.nii')) === runNameOf(run))
    .sort((a, b) => isOwnSignal(b) - isOwnSignal(a))
    .map((name) => path.join(folder, name));
}

/** FSL names its table after the corrected run, and SPM after the run before its later steps. */
function motionFileOf(run: string): string | undefined {
  const [folder, stem] = [path.dirname(path.resolve(run)), stemOf(run)];
  const stepCount = /^[arsuw]*/.exec(stem)![0].length;
  const earlierStems = Array.from({ length: stepCount + 1 }, (_, step) => stem.slice(step));
  const wanted = [
    `${stem}.par`,
    `${path.basename(run)}.par`,
    ...earlierStems.map((earlier) => `rp_${earlier}.txt`),
  ];
  const names = namesIn(folder);
  const found = wanted.find((name) => names.includes(name));
  return found && path.join(folder, found);
}

export function confoundsFileOf(run: string): string | undefined {
  return filesOfSameRun(run, FMRIPREP_ENDING).at(0) ?? motionFileOf(run);
}

/** fMRIPrep writes one for each run and grid. */
export function brainMaskOf(run: string): string | undefined {
  return filesOfSameRun(run, BRAIN_MASK_ENDING).find(
    (mask) => entitiesOf(mask, GRID_KEYS) === entitiesOf(run, GRID_KEYS),
  );
}
