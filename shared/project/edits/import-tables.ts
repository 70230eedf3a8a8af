import { fileError } from '../../common/errors.ts';
import type { ByteSource } from '../../common/table/byte-source.ts';
import type { Columns } from '../../common/table/columns.ts';
import { restoreFormula } from '../../common/table/csv-writer.ts';
import { isReadableEitherWay } from '../../common/table/numbers.ts';
import { openAsText } from '../../common/table/open-file.ts';
import type { Row } from '../../common/table/row.ts';
import { findTable, openSheet, type Table } from '../../common/table/table.ts';
import { nameKey, plural } from '../../common/text/names.ts';
import type { Project, Recording } from '../model.ts';
import { variableOf, type Variables } from '../variables.ts';
import { update, type Change } from './changes.ts';

export interface TableImport {
  changes: Change[];
  notes: string[];
  /** What a person made or changed, and these changes remove. The app asks before it applies them. */
  discarded?: string[];
}

export const KEY_COLUMN = /^(recording|participant|subject|respondent|name|id)(id|name)?$/;

export async function openTable(
  file: ByteSource,
  isHeader: (columns: Columns) => boolean,
  needed: string,
) {
  const table = findTable(openSheet(await openAsText(file)), isHeader);
  if (!table)
    throw fileError(
      file.name,
      `it has no header with ${needed}.`,
      'Add a header row with these column names.',
    );
  return table;
}

export function keyColumnOf({ columns }: Table): number {
  return columns.find(/^recording/, /^participant(id|name)?$/, KEY_COLUMN);
}

/** Visits the rows that name a recording of the project, and returns a note on those that do not. */
export function forEachRecordingRow(
  project: Project,
  table: Table,
  visit: (recording: Recording, row: Row) => void,
): string[] {
  const key = keyColumnOf(table);
  const byName = new Map(
    project.recordings.map((recording) => [nameKey(recording.name), recording]),
  );
  const unknownNames = new Set<string>();
  let matches = 0;
  table.forEachRow((row) => {
    const name = restoreFormula(row.text(key));
    const recording = byName.get(nameKey(name));
    if (!recording) return void unknownNames.add(name || '(empty)');
    matches++;
    visit(recording, row);
  });
  if (matches === 0) {
    const example = project.recordings[0]?.name ?? 'P01';
    throw fileError(
      table.name,
      'no row names a recording of this project.',
      `Use the recordings' names, such as "${example}".`,
    );
  }
  const unknown =
    unknownNames.size > 0
      ? [`No recording is called ${[...unknownNames].join(', ')}: those rows were left out.`]
      : [];
  return [...unknown, ...table.sheet.dialect.warnings];
}

/** Variables are text. "1,234" is converted here, while the table's decimal mark is known. */
export function variableIn(row: Row, column: number): string {
  const text = restoreFormula(row.text(column)).normalize();
  const isUnclear =
    isReadableEitherWay(text) && (text.includes(',') || row.dialect.decimalMark === ',');
  return isUnclear ? String(row.number(column)) : text;
}

/** "Easy" and "easy" are more often a typing error than two conditions. */
export function lookalikeNotes(rows: readonly Variables[]): string[] {
  const names = new Set(rows.flatMap((row) => Object.keys(row)));
  return [...names].flatMap((name) => {
    const values = new Set(rows.map((variables) => variableOf({ variables }, name)));
    const alike = [
      ...Map.groupBy(values, (value) => value.normalize('NFKC').toLowerCase()).values(),
    ].find((group) => group.length > 1);
    return alike
      ? [
          `In "${name}", ${alike.map((value) => `"${value}"`).join(' and ')} count as different values. If they mean the same, spell them the same way and import the table again.`,
        ]
      : [];
  });
}

/** Every column but the one with the recordings' names becomes a variable. */
export async function importVariables(project: Project, file: ByteSource): Promise<TableImport> {
  const table = await openTable(
    file,
    (columns) => columns.has(KEY_COLUMN),
    'a "recording" or "participant" column',
  );
  const key = keyColumnOf(table);
  const named = [...table.columns.names.entries()].filter(
    ([column, name]) => column !== key && name !== '',
  );
  const changes = new Map<string, Change>();
  const rows: Variables[] = [];
  const notes = forEachRecordingRow(project, table, (recording, row) => {
    if (changes.has(recording.id))
      throw row.error(`"${recording.name}" is listed twice.`, 'Keep one row for each.');
    const values = Object.fromEntries(
      named.map(([column, name]) => [name, variableIn(row, column)]),
    );
    rows.push(values);
    const variables = { ...recording.variables, ...values };
    changes.set(recording.id, update('recordings', recording, { variables }));
  });
  const missing = project.recordings.filter(({ id }) => !changes.has(id)).map(({ name }) => name);
  if (missing.length > 0) notes.push(`The table has no row for ${missing.join(', ')}.`);
  return {
    changes: [...changes.values()],
    notes: [
      `Variables set for ${plural(changes.size, 'recording')}.`,
      ...notes,
      ...lookalikeNotes(rows),
    ],
  };
}
