// A run's gaze as BIDS tables.
import { roundTo } from '../../../common/math/statistics.ts';
import { defuseFormula, type Cell } from '../../../common/table/csv-writer.ts';
import type { GazeData } from '../../../gaze/samples/gaze-data.ts';
import type { ScanEvent } from '../model/regressors.ts';
import type { Confounds } from '../model/run-model.ts';
import { eventTable } from '../model/events-table.ts';
import { gazeConfounds } from './confounds.ts';
import { eventsInRun, movementEvents, movementsOf, type EyeEvent } from './eye-events.ts';
import { cleanedPupil, pupilEvents } from './pupil.ts';
import type { TimedRun } from './runs.ts';

export interface RunTables {
  events: ScanEvent[];
  confounds: Confounds;
  /** Absent where the file has no pupil sizes. */
  pupil?: ScanEvent[];
}

export function runTables(data: GazeData, looks: readonly EyeEvent[], run: TimedRun): RunTables {
  const movements = movementsOf(data);
  const sizes = cleanedPupil(data, run);
  const cleaned: Confounds = sizes ? [['pupil_cleaned', sizes]] : [];
  return {
    events: eventsInRun([...movementEvents(movements), ...looks], run),
    confounds: [...gazeConfounds(data, movements, run), ...cleaned],
    pupil: sizes && pupilEvents(sizes, run),
  };
}

/** Warns of missing data that the tables do not show. */
export function coverageWarnings(data: GazeData, run: TimedRun): string[] {
  const blocks = data.blocks ?? [{ startMs: data.timeMs[0]!, stopMs: data.timeMs.at(-1)! }];
  let uncovered = 0;
  for (let volume = 0; volume < run.volumes; volume++) {
    const middleMs = run.startMs + (volume + 0.5) * run.periodMs;
    if (!blocks.some(({ startMs, stopMs }) => middleMs >= startMs && middleMs <= stopMs))
      uncovered++;
  }
  return [
    uncovered > 0 && `The eye tracker was not recording in ${uncovered} of ${run.volumes} volumes.`,
    !data.trackerEvents?.some(({ kind }) => kind !== 'input') &&
      'The file has no blinks or saccades from the eye tracker, so those confounds are missing.',
  ].filter((warning) => warning !== false);
}

function tsvCell(cell: Cell): string {
  if (typeof cell === 'number') return Number.isFinite(cell) ? String(roundTo(cell, 6)) : 'n/a';
  const text = defuseFormula(String(cell ?? 'n/a'));
  return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function tsvText(rows: Cell[][]): string {
  return rows.map((cells) => `${cells.map(tsvCell).join('\t')}\n`).join('');
}

function eventsText(events: ScanEvent[]): string {
  const { header, rows } = eventTable(events);
  return tsvText([header, ...rows]);
}

/** Each file's name and text. Runs count from 1. */
export function runFiles(number: number, { events, confounds, pupil }: RunTables) {
  const stem = `run-${String(number).padStart(2, '0')}`;
  const rows = confounds[0]![1].map((_, volume) => confounds.map(([, values]) => values[volume]));
  const files: [name: string, text: string][] = [
    [`${stem}_events.tsv`, eventsText(events)],
    [`${stem}_confounds.tsv`, tsvText([confounds.map(([name]) => name), ...rows])],
  ];
  if (pupil) files.push([`${stem}_pupil.tsv`, eventsText(pupil)]);
  return files;
}
