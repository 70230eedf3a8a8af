import path from 'node:path';
import { fileError, UserError } from '../../../../shared/common/errors.ts';
import { compareNames, stemOf } from '../../../../shared/common/text/names.ts';
import { remedy } from '../../../../shared/common/text/remedies.ts';
import { inherited } from '../../../system/files/bids-sidecars.ts';
import { listFiles } from '../../../system/files/list-files.ts';
import { readJsonFile } from '../../../system/files/read-file.ts';
import { isSameGrid, requireSameGrid, type OnGrid } from './open-image.ts';

const RUN_NAME = /^sub-[^_]+_.*bold\.nii(\.gz)?$/i;
const NOT_RAW = ['derivatives', 'sourcedata'];

/** Such as "01" for "sub" in sub-01_task-read_bold.nii. */
export function entityOf(file: string, key: string): string | undefined {
  const pairs = stemOf(file).split('_');
  return pairs.find((pair) => pair.startsWith(`${key}-`))?.slice(key.length + 1);
}

/** The parts of a name that tell how a run was acquired, such as "acq-fast". Empty if it has none. */
export function acquisitionOf(file: string): string {
  const pairs = stemOf(file).split('_');
  return pairs.filter((pair) => /^(acq|ce|rec|echo|part)-/.test(pair)).join('_');
}

/** Resampling would be the wrong advice for two acquisitions, because they are not runs of one series. */
export function requireSameSeries(run: OnGrid, first: OnGrid): void {
  const [own, other] = [run, first].map(({ file }) => acquisitionOf(file) || 'one without a name');
  if (own !== other && !isSameGrid(run, first))
    throw new UserError(
      `The runs would be of two acquisitions with different voxels: ${other} and ${own}. Only one can be decoded. ${remedy('acquisition')} If the project has runs of the other one, remove those first.`,
    );
  requireSameGrid(run, first);
}

/** In the order of their names. With `match`, only those whose names hold that text. */
export function listRuns(folder: string, match = ''): { files: string[]; warnings: string[] } {
  const { files: all, warnings } = listFiles(folder);
  const files = all.filter(
    (file) =>
      RUN_NAME.test(path.basename(file)) &&
      path.basename(file).includes(match) &&
      path.basename(path.dirname(file)) === 'func' &&
      !NOT_RAW.includes(path.relative(folder, file).split(path.sep)[0]!),
  );
  if (files.length > 0) return { files: files.sort(compareNames), warnings };
  throw fileError(
    folder,
    `it holds no runs named sub-*/func/*_bold.nii.gz${match && ` with "${match}" in their names`}.`,
    'Choose a BIDS folder, or name the runs themselves.',
  );
}

/** By BIDS inheritance: the most specific file in the nearest folder. */
export function eventsFileOf(run: string): string | undefined {
  return inherited(run, 'events', 'tsv').at(-1);
}

export function statedTrS(run: string): number | undefined {
  for (const file of inherited(run, 'bold').toReversed()) {
    const trS = (readJsonFile(file) as { RepetitionTime?: unknown } | null)?.RepetitionTime;
    if (typeof trS === 'number' && trS > 0) return trS;
    if (trS !== undefined)
      throw fileError(file, '"RepetitionTime" is not a number above 0.', 'Give it in seconds.');
  }
  return undefined;
}
