// Reads the user's tables of events, confounds, trials and plain values.
import { fileError } from '../../../common/errors.ts';
import { maxBy } from '../../../common/math/statistics.ts';
import type { ByteSource } from '../../../common/table/byte-source.ts';
import { restoreFormula } from '../../../common/table/csv-writer.ts';
import { looksNumeric } from '../../../common/table/numbers.ts';
import { openAsText } from '../../../common/table/open-file.ts';
import type { Row } from '../../../common/table/row.ts';
import { findTable, openSheet, Table, type Sheet } from '../../../common/table/table.ts';
import { listSome } from '../../../common/text/names.ts';
import type { ScanEvent } from './regressors.ts';
import type { Confounds } from './run-model.ts';

const UNTYPED = 'event';

/** "None" and "null" can be conditions. */
function labelIn(row: Row, column: number): string {
  const text = restoreFormula(row.text(column)).normalize();
  return text.toLowerCase() === 'n/a' ? '' : text;
}

async function openTable(file: ByteSource, needed: string[]): Promise<Table> {
  const sheet = openSheet(await openAsText(file));
  const table = findTable(sheet, (columns) => columns.has(...needed));
  if (table) return table;
  throw fileError(
    file.name,
    `it has no header with ${needed.map((name) => `"${name}"`).join(' and ')}.`,
    `Its first row holds: ${listSome(sheet.head[0]?.cells ?? [])}.`,
  );
}

function warningsOf({ sheet, name }: Table): string[] {
  return Array.from(sheet.dialect.warnings, (warning) => `${name}: ${warning}`);
}

function requiredNumber(table: Table, row: Row, column: number): number {
  const value = row.number(column);
  if (!Number.isNaN(value)) return value;
  throw row.error(`"${table.columns.names[column]}" is empty.`, 'Fill it in, or remove the row.');
}

/** `runs` has the run of each event, where the table has such a column. */
export async function readEvents(file: ByteSource) {
  const table = await openTable(file, ['onset']);
  const { columns } = table;
  const [onset, duration, type, modulation, run] = [
    'onset',
    'duration',
    'trial_type',
    'modulation',
    'run',
  ].map((name) => columns.find(name)) as [number, number, number, number, number];
  const events: ScanEvent[] = [];
  const runs: string[] = [];
  table.forEachRow((row) => {
    const event = {
      onsetS: requiredNumber(table, row, onset),
      durationS: row.number(duration) || 0,
      type: type < 0 ? UNTYPED : labelIn(row, type) || 'n/a',
      modulation: modulation < 0 ? undefined : requiredNumber(table, row, modulation),
    };
    if (event.durationS < 0) throw row.error('the duration is negative.', 'Correct that cell.');
    const others = columns.names.flatMap((name, column) =>
      [onset, duration, type, modulation, run].includes(column)
        ? []
        : [[name, labelIn(row, column)] as const],
    );
    events.push({ ...event, cells: Object.fromEntries(others) });
    runs.push(row.text(run));
  });
  return { events, runs: run < 0 ? undefined : runs, warnings: warningsOf(table) };
}

/** The widest row above the first number, because title rows are narrower. -1 if there is none. */
function headerIndexOf({ head }: Sheet): number {
  const firstData = head.findIndex(({ cells }) => cells.some(looksNumeric));
  const above = firstData < 0 ? head.slice(0, 1) : head.slice(0, firstData);
  return maxBy(above.keys(), (at) => above[at]!.cells.filter(Boolean).length) ?? -1;
}

/** Every column as numbers. Used for confounds, and for a table in place of an image. */
export async function readColumns(file: ByteSource) {
  const sheet = openSheet(await openAsText(file));
  const table = new Table(sheet, headerIndexOf(sheet));
  if (table.headerIndex < 0) table.warn('It has no header, so its first row is read as values.');
  const { names } = table.columns;
  // R and pandas write row numbers in a column without a name.
  const named = [...names.keys()].filter((column) => names[column] !== '');
  const columns: Confounds = named.map((column) => [restoreFormula(names[column]!), []]);
  table.forEachRow((row) => {
    named.forEach((column, at) => columns[at]![1].push(row.number(column)));
  });
  return { columns, rowCount: columns[0]?.[1].length ?? 0, warnings: warningsOf(table) };
}

export async function readConfounds(file: ByteSource, volumes: number, runName: string) {
  const { columns, rowCount, warnings } = await readColumns(file);
  if (rowCount !== volumes) {
    throw fileError(
      file.name,
      `it has ${rowCount} rows, and ${runName} has ${volumes} volumes.`,
      'Give a row for each volume, and the tables in the order of the runs.',
    );
  }
  const confounds: Confounds = columns.map(([name, values]) => {
    if (name.toLowerCase() !== 'censor') return [name, values];
    if (values.every((value) => !value || value === 1)) return ['censor', values];
    throw fileError(
      file.name,
      `"${name}" has values other than 0 and 1.`,
      'Put 1 to leave a volume out, and 0 to keep it.',
    );
  });
  return { confounds, warnings };
}

/** A row for each pattern. A trial without a label has an empty one. */
export async function readTrials(file: ByteSource, labelColumn: string) {
  const table = await openTable(file, ['run', labelColumn]);
  const [run, label] = [table.columns.find('run'), table.columns.find(labelColumn)];
  const trials: { run: string; label: string }[] = [];
  table.forEachRow((row) => {
    if (!labelIn(row, run)) throw row.error('"run" is empty.', 'Give every trial its run.');
    trials.push({ run: labelIn(row, run), label: labelIn(row, label) });
  });
  return { trials, warnings: warningsOf(table) };
}

/** Events as rows, with the columns that any of them has. */
export function eventTable(events: readonly ScanEvent[]) {
  const isModulated = events.some(({ modulation }) => modulation !== undefined);
  const others = [...new Set(events.flatMap(({ cells = {} }) => Object.keys(cells)))];
  return {
    header: ['onset', 'duration', 'trial_type', ...(isModulated ? ['modulation'] : []), ...others],
    rows: events.map(({ onsetS, durationS, type, modulation = 1, cells = {} }) => [
      onsetS,
      durationS,
      type,
      ...(isModulated ? [modulation] : []),
      ...others.map((name) => (Object.hasOwn(cells, name) ? cells[name] : null)),
    ]),
  };
}
