import { checkTimes } from '../../../../shared/analyses/scans/model/event-checks.ts';
import { readEvents } from '../../../../shared/analyses/scans/model/events-table.ts';
import type { ScanEvent } from '../../../../shared/analyses/scans/model/regressors.ts';
import { fileError } from '../../../../shared/common/errors.ts';
import { plural } from '../../../../shared/common/text/names.ts';
import { remedy } from '../../../../shared/common/text/remedies.ts';
import { fileSource } from '../../../system/files/read-file.ts';
import { findEvents } from './bids.ts';

export function requireEventsFile(run: string): { file: string; warnings: string[] } {
  const { file, warnings } = findEvents(run);
  if (file) return { file, warnings };
  throw fileError(run, 'no BIDS events file goes with it.', remedy('scanEvents'));
}

export function requireOneEach(files: readonly string[], runCount: number): void {
  if (files.length === runCount) return;
  throw fileError(
    files.at(-1)!,
    `there ${files.length === 1 ? 'is' : 'are'} ${plural(files.length, 'such table')} for ${plural(runCount, 'run')}.`,
    'Give one for each run, in their order.',
  );
}

async function splitByRun(file: string, runCount: number) {
  const { events, runs, warnings } = await readEvents(fileSource(file));
  const isOfOneRun = new Set(runs).size <= 1;
  if (runCount === 1 && isOfOneRun) return { byRun: [events], warnings };
  if (!runs) {
    throw fileError(
      file,
      `it is the only table for ${runCount} runs, and has no column "run".`,
      'Add that column, or give a table for each run.',
    );
  }
  const byRun = Array.from({ length: runCount }, (): ScanEvent[] => []);
  events.forEach((event, at) => {
    const own = byRun[Number(runs[at]) - 1];
    if (!own) {
      const cause = `an event belongs to run "${runs[at]}", but the table is for ${plural(runCount, 'run')}.`;
      throw fileError(file, cause, 'Number the runs from 1, in the order in which they are given.');
    }
    own.push(event);
  });
  return { byRun, warnings };
}

/** From a table for each run, or one with a column `run`. The runs are given by their lengths. */
export async function readRunEvents(files: readonly string[], lengthsS: readonly number[]) {
  if (files.length > 1) requireOneEach(files, lengthsS.length);
  const events: ScanEvent[][] = [];
  const warnings: string[] = [];
  for (const file of files) {
    const found = await splitByRun(file, files.length > 1 ? 1 : lengthsS.length);
    warnings.push(...found.warnings);
    for (const own of found.byRun) {
      warnings.push(...checkTimes(file, own, lengthsS[events.length]!));
      events.push(own);
    }
  }
  return { events, warnings };
}
