// Runs on one grid with one TR. A plain table can replace an image: its columns are the voxels.
import path from 'node:path';
import {
  isPlausibleTr,
  volumeCount,
  type Layout,
} from '../../../../shared/analyses/scans/images/header.ts';
import { diagonal } from '../../../../shared/analyses/scans/images/space.ts';
import { readColumns } from '../../../../shared/analyses/scans/model/tables.ts';
import { requireDistinctRuns } from '../../../../shared/analyses/scans/run-names.ts';
import { fileError, UserError } from '../../../../shared/common/errors.ts';
import { sum } from '../../../../shared/common/math/statistics.ts';
import { remedy } from '../../../../shared/common/text/remedies.ts';
import { fileSource } from '../../../system/files/read-file.ts';
import { statedTrS } from './bids.ts';
import { openImage, requireSameGrid, type Image } from './open-image.ts';

export interface Run extends Layout, Pick<Image, 'file' | 'volumes' | 'warnings' | 'trWarnings'> {
  /** Only a table has them. */
  columnNames?: string[];
}

const SAME_TR_WITHIN_S = 1e-4;

export function isTable(file: string): boolean {
  return /\.(csv|tsv|txt|xlsx)(\.gz)?$/i.test(file);
}

/** One run, or as many as there are lengths. */
async function openTable(file: string, lengths: number[] | undefined): Promise<Run[]> {
  const { columns, rowCount, warnings } = await readColumns(fileSource(file));
  if (rowCount === 0 || columns.length === 0)
    throw fileError(file, 'it has no rows of values.', 'Export it again.');
  if (lengths && sum(lengths) !== rowCount) {
    throw fileError(
      file,
      `it has ${rowCount} rows, and the runs add up to ${sum(lengths)} volumes.`,
      'Correct --volumes.',
    );
  }
  return (lengths ?? [rowCount]).map((length, run, all) => ({
    file,
    warnings,
    trWarnings: [],
    space: { shape: [columns.length, 1, 1], affine: diagonal([1, 1, 1]) },
    moreAxes: [length],
    trS: 0,
    columnNames: columns.map(([name]) => name),
    async *volumes() {
      const first = sum(all.slice(0, run));
      for (let row = first; row < first + length; row++)
        yield Float64Array.from(columns, ([, values]) => values[row]!);
    },
  }));
}

/** `lengths` cut a single table into runs. */
export async function openRuns(
  files: string[],
  lengths?: number[],
  requireAlike = requireSameGrid,
): Promise<[Run, ...Run[]]> {
  if (lengths && (files.length > 1 || !isTable(files[0]!)))
    throw new UserError('--volumes cuts one table into runs. Leave it out for other files.');
  requireDistinctRuns(files.map((file) => path.resolve(file)));
  const runs: Run[] = [];
  for (const file of files)
    runs.push(...(isTable(file) ? await openTable(file, lengths) : [await openImage(file)]));
  const [first, ...rest] = runs as [Run, ...Run[]];
  for (const run of rest) {
    if (String(run.columnNames) !== String(first.columnNames))
      throw fileError(
        run.file,
        `its columns differ from those of ${first.file}.`,
        'Make them the same.',
      );
    requireAlike(run, first);
  }
  return [first, ...rest];
}

export function lengthOfRun(run: Run): number {
  if (run.moreAxes.length <= 1) return volumeCount(run);
  throw fileError(
    run.file,
    'it has more than four axes, so it is not a run.',
    'Choose another image.',
  );
}

export function commonTrS(runs: readonly { file: string; trS: number }[]): number {
  for (const { file, trS } of runs) {
    if (!isPlausibleTr(trS)) {
      const cause = trS ? `its TR of ${trS} s is probably in milliseconds.` : 'its TR is unknown.';
      throw fileError(file, cause, remedy('repetitionTime'));
    }
    if (Math.abs(trS - runs[0]!.trS) > SAME_TR_WITHIN_S) {
      throw fileError(
        file,
        `its TR is ${trS} s, and that of ${runs[0]!.file} is ${runs[0]!.trS} s.`,
        'Analyse them separately.',
      );
    }
  }
  return runs[0]!.trS;
}

/** A TR that a BIDS sidecar states overrides the header's. */
export function trOfRuns(
  runs: readonly Run[],
  warn: (warnings: string[]) => unknown,
  statedS = runs.map(({ file }) => statedTrS(file)),
): number {
  warn(runs.flatMap(({ trWarnings }, at) => (statedS[at] === undefined ? trWarnings : [])));
  return commonTrS(runs.map(({ file, trS }, at) => ({ file, trS: statedS[at] ?? trS })));
}
