// Opens the user's tables, and reads those of trials and plain values.
import { fileError } from '../../../common/errors.ts';
import { maxBy } from '../../../common/math/statistics.ts';
import type { ByteSource } from '../../../common/table/byte-source.ts';
import { restoreFormula } from '../../../common/table/csv-writer.ts';
import { isMissingText, looksNumeric } from '../../../common/table/numbers.ts';
import { openAsText } from '../../../common/table/open-file.ts';
import type { Row } from '../../../common/table/row.ts';
import { findTable, openSheet, Table, type Sheet } from '../../../common/table/table.ts';
import { listSome } from '../../../common/text/names.ts';
import { forEachCheckedRow } from './checked-rows.ts';
import type { Confounds } from './run-model.ts';
import { withTabsForSpaces } from './spaced-table.ts';

/** "None" and "null" can be conditions. */
export function labelIn(row: Row, column: number): string {
  const text = restoreFormula(row.text(column)).normalize().replaceAll('\u00a0', ' ');
  return text.toLowerCase() === 'n/a' ? '' : text;
}

export async function openTable(file: ByteSource, needed: string[]): Promise<Table> {
  const sheet = openSheet(await openAsText(file));
  const table = findTable(sheet, (columns) => columns.has(...needed));
  if (table) return table;
  throw fileError(
    file.name,
    `it has no header with ${needed.map((name) => `"${name}"`).join(' and ')}.`,
    `Its first row holds: ${listSome(sheet.head[0]?.cells ?? [])}.`,
  );
}

export function warningsOf({ sheet, name }: Table): string[] {
  return Array.from(sheet.dialect.warnings, (warning) => `${name}: ${warning}`);
}

/** The widest row above the first number, because title rows are narrower. -1 if there is none. */
function headerIndexOf({ head }: Sheet): number {
  const firstData = head.findIndex(({ cells }) => cells.some(looksNumeric));
  const above = firstData < 0 ? head.slice(0, 1) : head.slice(0, firstData);
  return maxBy(above.keys(), (at) => above[at]!.cells.filter(Boolean).length) ?? -1;
}

/** A table of numbers. Without a header, it gets `knownNames` if it has that many columns. */
export async function openColumns(file: ByteSource, knownNames?: string[]): Promise<Table> {
  const sheet = openSheet(withTabsForSpaces(await openAsText(file)));
  const table = new Table(sheet, headerIndexOf(sheet));
  if (table.headerIndex >= 0) return table;
  // MATLAB ends each row with a separator.
  const width = Math.max(0, ...sheet.head.map(({ cells }) => cells.findLastIndex(Boolean) + 1));
  if (knownNames?.length === width) return new Table(sheet, -1, knownNames);
  table.warn('It has no header, so its first row is read as values.');
  return new Table(sheet, -1, table.columns.names.slice(0, width));
}

export function columnNamesOf({ columns }: Table): string[] {
  // R and pandas write row numbers in a column without a name.
  return columns.names.filter(Boolean).map(restoreFormula);
}

/** Such as a column of remarks. One bad cell among numbers is still an error. */
export function textColumnsOf({ columns, preview }: Table): string[] {
  return columns.names.filter((_, column) => {
    const filled = preview
      .map(({ cells }) => cells[column] ?? '')
      .filter((cell) => !isMissingText(cell));
    return filled.length > 0 && !filled.some(looksNumeric);
  });
}

/** The columns of these names, as numbers. */
export function numbersOf(table: Table, wanted = columnNamesOf(table)) {
  const names = table.columns.names.map(restoreFormula);
  const isWanted = new Set(wanted);
  const used = [...names.keys()].filter((column) => isWanted.has(names[column]!));
  const columns: Confounds = used.map((column) => [names[column]!, []]);
  let rowCount = 0;
  forEachCheckedRow(table, (row) => {
    used.forEach((column, at) => columns[at]![1].push(row.number(column)));
    rowCount++;
  });
  return { columns, rowCount, warnings: warningsOf(table) };
}

/** A table in place of an image. */
export async function readColumns(file: ByteSource) {
  return numbersOf(await openColumns(file));
}

/** A row for each pattern. A trial without a label has an empty one. */
export async function readTrials(file: ByteSource, labelColumn: string) {
  const table = await openTable(file, ['run', labelColumn]);
  const [run, label] = [table.columns.find('run'), table.columns.find(labelColumn)];
  const trials: { run: string; label: string }[] = [];
  forEachCheckedRow(table, (row) => {
    if (!labelIn(row, run)) throw row.error('"run" is empty.', 'Give every trial its run.');
    trials.push({ run: labelIn(row, run), label: labelIn(row, label) });
  });
  return { trials, warnings: warningsOf(table) };
}
