import type { ScanEvent } from '../../../../shared/analyses/scans/model/regressors.ts';
import { readEvents } from '../../../../shared/analyses/scans/model/tables.ts';
import { fileError } from '../../../../shared/common/errors.ts';
import { plural } from '../../../../shared/common/text/names.ts';
import { remedy } from '../../../../shared/common/text/remedies.ts';
import { fileSource } from '../../../system/files/read-file.ts';
import { eventsFileOf } from './bids.ts';

export function requireEventsFile(run: string): string {
  const file = eventsFileOf(run);
  if (file) return file;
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

/** A table in milliseconds, or of a longer run, has most of its events past the end. */
function checkLength(file: string, events: readonly ScanEvent[], lengthS: number): void {
  const late = events.filter(({ onsetS }) => onsetS >= lengthS);
  if (late.length <= events.length / 2) return;
  throw fileError(
    file,
    `${late.length} of its ${events.length} events start after their run of ${lengthS} s has ended.`,
    'Give onsets in seconds from the start of their own run, and check the TR.',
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
      checkLength(file, own, lengthsS[events.length]!);
      events.push(own);
    }
  }
  return { events, warnings };
}
