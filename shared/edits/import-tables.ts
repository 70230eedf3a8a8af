import { fileError, messageOf } from '../errors.ts';
import { rowByName } from '../project/lookup.ts';
import { newRow, type Project, type Recording, type Segment } from '../project/model.ts';
import type { Variables } from '../project/variables.ts';
import type { ByteSource } from '../table/byte-source.ts';
import { normaliseName, type Columns } from '../table/columns.ts';
import { restoreFormula } from '../table/csv-writer.ts';
import { isReadableEitherWay } from '../table/numbers.ts';
import { openAsText } from '../table/open-file.ts';
import type { Row } from '../table/row.ts';
import { findTable, openSheet, type Table } from '../table/table.ts';
import { plural } from '../text/names.ts';
import { parseTime } from '../text/time.ts';
import { add, remove, update, type Change } from './changes.ts';
import { changeClock } from './clock-changes.ts';

export interface TableImport {
  changes: Change[];
  notes: string[];
}

const KEY = /^(recording|participant|subject|respondent|name|id)(id|name)?$/;
const START = /^(timestamp)?start(time)?(ms|s)?$/;
const STOP = /^(timestamp)?(stop|end)(time)?(ms|s)?$/;
/** Nobody marks segments this short, so the numbers must be seconds. */
const MIN_PLAUSIBLE_MS = 400;

export async function openTable(
  file: ByteSource,
  isHeader: (columns: Columns) => boolean,
  needed: string,
) {
  const table = findTable(openSheet(await openAsText(file)), isHeader);
  if (!table)
    throw fileError(file.name, `it has no header with ${needed}.`, 'Name the columns so.');
  return table;
}

function keyColumnOf({ columns }: Table): number {
  return columns.find(/^recording/, /^participant(id|name)?$/, KEY);
}

/** Visits the rows that name a recording of the project, and returns a note on those that do not. */
function forEachRecordingRow(
  project: Project,
  table: Table,
  visit: (recording: Recording, row: Row) => void,
): string[] {
  const key = keyColumnOf(table);
  const byName = new Map(
    project.recordings.map((recording) => [recording.name.toLowerCase(), recording]),
  );
  const strangers = new Set<string>();
  let matches = 0;
  table.forEachRow((row) => {
    const name = restoreFormula(row.text(key));
    const recording = byName.get(name.toLowerCase());
    if (!recording) return void strangers.add(name || '(empty)');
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
    strangers.size > 0
      ? [`No recording is called ${[...strangers].join(', ')}: those rows were left out.`]
      : [];
  return [...unknown, ...table.sheet.dialect.warnings];
}

/** A variable is text. Only the table can tell what "1,234" is, so such a number is settled here. */
export function variableIn(row: Row, column: number): string {
  const text = restoreFormula(row.text(column)).normalize();
  const isUnclear =
    isReadableEitherWay(text) && (text.includes(',') || row.dialect.decimalMark === ',');
  return isUnclear ? String(row.number(column)) : text;
}

/** "Easy" beside "easy" is more often a slip than a second condition. */
export function lookalikeNotes(rows: readonly Variables[]): string[] {
  const names = new Set(rows.flatMap((row) => Object.keys(row)));
  return [...names].flatMap((name) => {
    const values = new Set(rows.map((row) => row[name] ?? ''));
    const alike = [
      ...Map.groupBy(values, (value) => value.normalize('NFKC').toLowerCase()).values(),
    ].find((group) => group.length > 1);
    return alike
      ? [
          `In "${name}", ${alike.map((value) => `"${value}"`).join(' and ')} count as different values. If they are one, spell them alike and import the table again.`,
        ]
      : [];
  });
}

/** Every column but the one with the recordings' names becomes a variable. */
export async function importVariables(project: Project, file: ByteSource): Promise<TableImport> {
  const table = await openTable(
    file,
    (columns) => columns.has(KEY),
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

function readTimeMs(table: Table, row: Row, column: number): number {
  const text = row.text(column);
  const isSeconds = /(?<!m)s$/.test(normaliseName(table.columns.names[column]!));
  const timeMs = /[:s]/.test(text) ? parseTime(text) : row.number(column) * (isSeconds ? 1000 : 1);
  if (Number.isNaN(timeMs))
    throw row.error(`"${text}" is not a time.`, 'Write milliseconds, or minutes:seconds.');
  return timeMs;
}

function readSegment(project: Project, table: Table, recording: Recording, row: Row): Segment {
  const { columns } = table;
  const [startMs, stopMs] = [START, STOP].map((name) =>
    readTimeMs(table, row, columns.find(name)),
  ) as [number, number];
  if (stopMs <= startMs)
    throw row.error('the stop does not lie after the start.', 'Correct the two.');
  const pageName = restoreFormula(row.text(columns.find('page')));
  let page = project.pages.length === 1 ? project.pages[0] : undefined;
  try {
    if (pageName) page = rowByName(project, 'pages', pageName);
  } catch (error) {
    throw row.error(messageOf(error), 'Add the page first, or correct its name.');
  }
  return newRow('segments', {
    recordingId: recording.id,
    pageId: page?.id ?? null,
    label: restoreFormula(row.text(columns.find('label'))).slice(0, 200),
    startMs,
    stopMs,
    startingScrollY: Math.max(0, row.number(columns.find(/^startingscroll/)) || 0),
  });
}

/** Start and stop times that a lab noted. They replace proposals and are added to the rest. */
export async function importSegments(project: Project, file: ByteSource): Promise<TableImport> {
  const table = await openTable(
    file,
    (columns) => columns.has(KEY, START, STOP),
    '"recording", "start" and "stop"',
  );
  const shift = table.columns.find(/^timeshift(ms)?$/);
  const segments: Segment[] = [];
  const shifts = new Map<Recording, number>();
  const notes = forEachRecordingRow(project, table, (recording, row) => {
    segments.push(readSegment(project, table, recording, row));
    const timeShiftMs = row.number(shift);
    if (Number.isNaN(timeShiftMs)) return;
    if ((shifts.get(recording) ?? timeShiftMs) !== timeShiftMs) {
      throw row.error(`"${recording.name}" has two different time shifts.`, 'A recording has one.');
    }
    shifts.set(recording, timeShiftMs);
  });
  if (segments.every(({ startMs, stopMs }) => stopMs - startMs < MIN_PLAUSIBLE_MS)) {
    throw fileError(
      file.name,
      'read as milliseconds, every segment is under half a second.',
      'If the times are seconds, name the columns start_s and stop_s.',
    );
  }

  const listed = new Set(segments.map(({ recordingId }) => recordingId));
  const replaced = project.segments.filter(
    ({ recordingId, isProposed }) => isProposed && listed.has(recordingId),
  );
  const keyOf = ({ recordingId, startMs, stopMs }: Segment) =>
    `${recordingId} ${startMs} ${stopMs}`;
  const known = new Set(project.segments.filter(({ isProposed }) => !isProposed).map(keyOf));
  const added = segments.filter((segment) => !known.has(keyOf(segment)));
  return {
    changes: [
      ...replaced.map((segment) => remove('segments', segment)),
      ...added.map((segment) => add('segments', segment)),
      ...[...shifts].flatMap(([recording, timeShiftMs]) =>
        changeClock(
          recording,
          project.segments.filter(({ isProposed }) => !isProposed),
          { timeShiftMs, shiftOrigin: 'user' },
        ),
      ),
    ],
    notes: [`${plural(added.length, 'segment')} added.`, ...notes],
  };
}
