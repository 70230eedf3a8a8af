import { listConfounds } from '../model/confound-choice.ts';
import type { ScanSettings } from '../settings.ts';

export const CLASSIFIER_TITLES = {
  sda: 'shrinkage discriminant analysis',
  correlation: 'correlation with class means',
  gnb: 'Gaussian naive Bayes',
  svm: 'a linear support vector machine',
  forest: 'a random forest',
};

/** Takes the names of each run's fitted confounds. Empty if no run has any. */
export function describeConfounds(namesByRun: readonly (readonly string[])[]): string {
  const names = [...new Set(namesByRun.flat())];
  const isInAll = (name: string) => namesByRun.every((own) => own.includes(name));
  const [common, others] = [names.filter(isInAll), names.filter((name) => !isInAll(name))];
  return [listConfounds(common), others.length > 0 && `in some runs ${listConfounds(others)}`]
    .filter(Boolean)
    .join(', and ');
}

interface FittedSubject {
  confoundNames: string[][];
  hasBrainMasks: boolean;
}

export function scanMethods(settings: ScanSettings, subjects: readonly FittedSubject[]): string {
  const confounds = describeConfounds(subjects.flatMap(({ confoundNames }) => confoundNames));
  const maskedCount = subjects.filter(({ hasBrainMasks }) => hasBrainMasks).length;
  const { trials, method, drift, max_stray_px: strayPx, searchlight_mm: radiusMm } = settings;
  const tried = Object.entries(settings.tune).map(
    ([name, values]) => `${name} ${values.join(' or ')}`,
  );
  const isTuned = Object.values(settings.tune).some(({ length }) => length > 1);
  const sentences = [
    `Each ${trials === 'looks' ? 'look at an AOI' : 'event'} was convolved with SPM's canonical response and fitted by least squares, ${method === 'lss' ? 'each in its own model with the sum of the others' : 'all at once'}, separately for each run, with a polynomial baseline of degree ${drift}.`,
    confounds && `These confounds were nuisance regressors: ${confounds}.`,
    maskedCount > 0 &&
      `Only voxels within the brain masks of all of a participant's runs were used${maskedCount < subjects.length ? `, for ${maskedCount} of the ${subjects.length} participants` : ''}.`,
    settings.gaze_confounds && 'Gaze, pupil size, blinks and saccades were nuisance regressors.',
    settings.censor && 'Volumes with gaze lost for over half of their time were left out.',
    strayPx !== null &&
      `Trials whose gaze was over ${strayPx} px from its usual position were left out.`,
    `Patterns were classified by ${CLASSIFIER_TITLES[settings.classifier]}, holding out one run at a time.`,
    tried.length > 0 &&
      `The classifier used ${tried.join(' and ')}${isTuned ? ', chosen on bootstraps of the training runs' : ''}.`,
    radiusMm !== null &&
      `The ${settings.randomised ? 'randomised ' : ''}searchlight had a radius of ${radiusMm} mm.`,
    'As a control, the same labels were decoded from gaze alone.',
  ];
  return sentences.filter(Boolean).join(' ');
}
