// A BIDS folder can hold each run many times: raw and preprocessed, in several spaces and echoes.
import path from 'node:path';
import {
  acquisitionOf,
  entityOf,
  processingOf,
  runNameOf,
  signalOf,
} from '../../../../shared/analyses/scans/run-names.ts';
import { fileError } from '../../../../shared/common/errors.ts';
import { compareNames, listSome, plural } from '../../../../shared/common/text/names.ts';
import { remedy } from '../../../../shared/common/text/remedies.ts';
import { namesIn } from '../../../system/files/bids-sidecars.ts';
import { findRuns } from './find-runs.ts';
import { dataSetOf } from './raw-set.ts';

const RAW = 'raw';

interface Version {
  file: string;
  /** From the chosen folder, with forward slashes. */
  place: string;
  /** `RAW`, or such as "derivatives/fmriprep space-T1w_desc-preproc". */
  processing: string;
  /** With its data set and echo, to show to the user. */
  name: string;
}

export interface RunChoice {
  /** Only files with each of these texts in their paths. */
  match?: string[];
  raw?: boolean;
}

function words(...parts: string[]): string {
  return parts.filter(Boolean).join(' ');
}

function versionOf(folder: string, file: string): Version {
  const relative = (to: string) => path.relative(folder, to).replaceAll(path.sep, '/');
  const root = relative(dataSetOf(file) ?? folder);
  const dataSet = root.startsWith('..') ? '' : root;
  const isDerived = processingOf(file) !== '' || root.split('/').includes('derivatives');
  const processing = isDerived ? words(dataSet, processingOf(file)) : RAW;
  const name = words(isDerived ? '' : dataSet, processing, signalOf(file));
  return { file, place: relative(file), processing, name };
}

/** What makes a version the usual choice, the most important first. */
const PREFERENCES: ((version: Version) => boolean)[] = [
  ({ file }) => entityOf(file, 'desc') === 'preproc' || /(?<!variant-.*)_preproc\.nii/.test(file),
  ({ processing }) => processing === RAW,
  ({ file }) => (entityOf(file, 'part') ?? 'mag') === 'mag',
  ({ file }) => !/^phase/i.test(entityOf(file, 'rec') ?? ''),
  // Without "echo", the echoes are combined.
  ({ file }) => entityOf(file, 'echo') === undefined,
  // One atlas fits all subjects in a standard space. Without a space, runs are not aligned.
  ({ file }) => entityOf(file, 'space') === 'MNI152NLin2009cAsym',
  ({ file }) => entityOf(file, 'space')?.startsWith('MNI') ?? false,
  ({ file }) => entityOf(file, 'space') !== undefined,
  // The first echo has little BOLD contrast, and late ones have little signal.
  ({ file }) => Number(entityOf(file, 'echo')) === 2,
];

function usualFirst(versions: readonly Version[], preferences = PREFERENCES): Version[] {
  const ranked = versions.map((version) => ({
    version,
    rank: preferences.map((holds) => (holds(version) ? 'a' : 'b')).join(''),
  }));
  return ranked.sort((a, b) => compareNames(a.rank, b.rank)).map(({ version }) => version);
}

function firstOfEachRun(versions: readonly Version[]): Version[] {
  return [...Map.groupBy(versions, ({ file }) => runNameOf(file)).values()].map(
    ([first]) => first!,
  );
}

function filesOf(versions: readonly Version[]): string[] {
  return versions.map(({ file }) => file).sort(compareNames);
}

function findVersions(folder: string, { match = [], raw }: RunChoice) {
  const { files, warnings } = findRuns(folder);
  const all = files.map((file) => versionOf(folder, file));
  const wanted = all.filter(
    ({ place, processing }) =>
      match.every((text) => place.includes(text)) && (!raw || processing === RAW),
  );
  if (wanted.length > 0) return { all, wanted, warnings };
  const matching = match.length > 0 ? ` with "${match.join('" and "')}" in their names` : '';
  throw fileError(
    folder,
    `it holds no ${raw ? 'raw ' : ''}runs named sub-*/func/*_bold.nii.gz${matching}.`,
    'Choose a BIDS folder, or name the runs themselves.',
  );
}

function hasFmriprepFolder(folder: string): boolean {
  return namesIn(path.join(folder, 'derivatives')).some((name) => /fmriprep/i.test(name));
}

/**
 * One version of each run, all processed alike, in the order of their names. The warnings say what
 * was chosen. Files for which `isInUse` holds come first, so that an earlier choice stays.
 */
export function chooseRuns(
  folder: string,
  choice: RunChoice,
  isInUse: (file: string) => boolean = () => false,
): { files: string[]; warnings: string[] } {
  const { all, wanted, warnings } = findVersions(folder, choice);
  const namesInUse = new Set(wanted.filter(({ file }) => isInUse(file)).map(({ name }) => name));
  const ranked = usualFirst(wanted, [(each) => namesInUse.has(each.name), ...PREFERENCES]);
  const { processing } = ranked[0]!;
  const chosen = firstOfEachRun(ranked.filter((each) => each.processing === processing));

  const isChosen = new Set(chosen);
  const passedOver = all.filter((each) => {
    const hidesDerived = processing === RAW && !choice.raw && each.processing !== RAW;
    return hidesDerived || (!isChosen.has(each) && wanted.includes(each));
  });
  const listNames = (versions: Version[]) =>
    listSome([...new Set(versions.map(({ name }) => name))]);
  if (passedOver.length > 0)
    warnings.push(
      `${folder} holds its runs in several versions, and only one of each run is used: ${listNames(chosen)}. Not used: ${listNames(passedOver)}. ${remedy('otherVersion')}`,
    );
  else if (processing === RAW && !choice.raw && hasFmriprepFolder(folder))
    warnings.push(
      `The raw runs are used, because fMRIPrep's folder in ${folder} has no preprocessed runs as NIfTI images. Runs must already be corrected for motion.`,
    );
  const lacking = firstOfEachRun([...chosen, ...ranked]).slice(chosen.length);
  const lackingNames = filesOf(lacking).map((file) => path.basename(file));
  if (lacking.length > 0)
    warnings.push(
      `Left out because there is no such version (${processing}): ${plural(lacking.length, 'run')}, ${listSome(lackingNames, 3)}.`,
    );
  return { files: filesOf(chosen), warnings };
}

/** The folder's runs by version and acquisition, the usual choice first. */
export function listVersions(folder: string) {
  const ranked = usualFirst(findVersions(folder, {}).all);
  const groups = Map.groupBy(ranked, (each) => words(each.name, acquisitionOf(each.file)));
  return Array.from(groups, ([name, own]) => ({
    name,
    acquisition: acquisitionOf(own[0]!.file),
    files: filesOf(firstOfEachRun(own)),
  }));
}
