// What the name of a run says, by the conventions of BIDS.
import { fileError } from '../../common/errors.ts';
import { baseName, stemOf } from '../../common/text/names.ts';
import { remedy } from '../../common/text/remedies.ts';

/** The scanner saves one run as several files that differ in these. */
const SIGNAL_KEYS = ['rec', 'echo', 'part'];
/** Preprocessing does the same. fMRIPrep before 1.2 wrote "variant" for "desc". */
const PROCESSING_KEYS = ['space', 'cohort', 'res', 'den', 'desc', 'variant'];
const VERSION_KEYS = [...SIGNAL_KEYS, ...PROCESSING_KEYS];

function partsOf(file: string): string[] {
  return stemOf(file).split('_');
}

function hasKey(part: string, keys: readonly string[]): boolean {
  return keys.some((key) => part.startsWith(`${key}-`));
}

/** Such as "space-T1w_res-2". Empty if the name has none of these keys. */
export function entitiesOf(file: string, keys: readonly string[]): string {
  return partsOf(file)
    .filter((part) => hasKey(part, keys))
    .join('_');
}

/** Such as "01" for "sub" in sub-01_task-read_bold.nii. */
export function entityOf(file: string, key: string): string | undefined {
  return partsOf(file)
    .find((part) => hasKey(part, [key]))
    ?.slice(key.length + 1);
}

export function acquisitionOf(file: string): string {
  return entitiesOf(file, ['acq', 'ce']);
}

export function signalOf(file: string): string {
  return entitiesOf(file, SIGNAL_KEYS);
}

export function processingOf(file: string): string {
  return entitiesOf(file, PROCESSING_KEYS);
}

/** The same for every version of a run, and for its BIDS tables. */
export function runNameOf(file: string): string {
  // SPM puts a letter before the name for each step, and fMRIPrep may write run-01 as run-1.
  const parts = partsOf(file)
    .filter((part) => !hasKey(part, VERSION_KEYS))
    .map((part) => part.replace(/^[a-z]+(?=sub-)/, '').replace(/^run-0+(?=\d)/, 'run-'));
  const isBids = hasKey(parts[0] ?? '', ['sub']) && parts.some((part) => hasKey(part, ['task']));
  const isSuffix = (part: string) => /^(bold|preproc|events)$/.test(part);
  return parts.filter((part) => !(isBids && isSuffix(part))).join('_');
}

function folderOf(file: string): string {
  return file.slice(0, -baseName(file).length);
}

/** Whether both are versions of one run. Outside BIDS, the folder may be all that tells runs apart. */
export function isSameRun(one: string, other: string): boolean {
  const name = runNameOf(one);
  if (name !== runNameOf(other)) return false;
  if (folderOf(one) === folderOf(other)) return true;
  const areInBidsFolders = [one, other].every(
    (file) => baseName(folderOf(file).slice(0, -1)) === 'func',
  );
  return name.startsWith('sub-') && (areInBidsFolders || stemOf(one) !== stemOf(other));
}

function requireNewRun(file: string, earlier: readonly string[]): void {
  const same = earlier.find((other) => isSameRun(other, file));
  if (same === undefined) return;
  const cause =
    same === file
      ? 'it is given twice.'
      : `it is the same run as ${same}, in another version such as an echo or a space.`;
  throw fileError(
    file,
    `${cause} Counted as two runs, even noise would be decoded.`,
    remedy('runVersion'),
  );
}

/** Versions of a run share their noise, so a classifier that learns from one recognises the other. */
export function requireDistinctRuns(files: readonly string[]): void {
  const byName = Map.groupBy(files, runNameOf);
  for (const own of byName.values())
    own.forEach((file, at) => requireNewRun(file, own.slice(0, at)));
}
