import path from 'node:path';
import { fileError } from '../../../../shared/common/errors.ts';
import { compareNames, stemOf } from '../../../../shared/common/text/names.ts';
import { inherited } from '../../../system/files/bids-sidecars.ts';
import { listFiles } from '../../../system/files/list-files.ts';
import { readJsonFile } from '../../../system/files/read-file.ts';

const RUN_NAME = /^sub-[^_]+_.*bold\.nii(\.gz)?$/i;
const NOT_RAW = ['derivatives', 'sourcedata'];

/** Such as "01" for "sub" in sub-01_task-read_bold.nii. */
export function entityOf(file: string, key: string): string | undefined {
  const pairs = stemOf(file).split('_');
  return pairs.find((pair) => pair.startsWith(`${key}-`))?.slice(key.length + 1);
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
