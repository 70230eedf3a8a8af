import { sum } from '../common/math/statistics.ts';
import { CsvWriter } from '../common/table/csv-writer.ts';
import { Row } from '../common/table/row.ts';
import type { Table } from '../common/table/table.ts';
import type { GazeFile } from '../gaze/import/parsing/format.ts';
import { eventsWithin } from '../gaze/samples/clock.ts';
import type { GazeData, Points } from '../gaze/samples/gaze-data.ts';
import { isNavigationKey } from '../gaze/samples/keys.ts';
import { CorrectedRow, rowRange } from './correct.ts';
import type { CorrectionPlan } from './plan.ts';

export interface CorrectedPart {
  /** As read from the file. It gives the columns for formats that are not tables. */
  raw: GazeData;
  /** The same in screen pixels, with any detected fixations. */
  data: GazeData;
  plan: CorrectionPlan;
}

export interface WriteOptions {
  /** Adds Scroll.Status, Scroll.Layer and Scroll.Check. */
  withStatus: boolean;
  keepTypedKeys: boolean;
}

/** Both are absent for a format that is not a table. */
export type SourceTable = Pick<GazeFile, 'table' | 'keyColumns'>;

/** One corrected file. */
export interface CorrectedOutput {
  sink: (bytes: Uint8Array) => void;
  parts: CorrectedPart[];
  options: WriteOptions;
}

const STATUS_COLUMNS = ['Scroll.Status', 'Scroll.Layer', 'Scroll.Check'];

type NamedColumn = [name: string, values: Float64Array];

function pointColumns(name: string, points: Points | undefined): NamedColumn[] {
  if (!points) return [];
  return [
    [`${name}.X`, points.x],
    [`${name}.Y`, points.y],
  ];
}

function addedNames({ data }: CorrectedPart, { withStatus }: WriteOptions): string[] {
  const points = [...pointColumns('Gaze', data.gaze), ...pointColumns('Fixation', data.fixation)];
  return [
    'Timestamp.Shifted',
    ...points.map(([name]) => `Corrected.${name}`),
    'Scroll',
    ...(withStatus ? STATUS_COLUMNS : []),
  ];
}

/** Writes the added cells of one row of a part, counted from its start. */
function addedCellWriter(writer: CsvWriter, { data, plan }: CorrectedPart, options: WriteOptions) {
  const { first } = rowRange(data, plan);
  const corrected = new CorrectedRow(data, plan);
  const points = [data.gaze && corrected.gaze, data.fixation && corrected.fixation].filter(
    (point) => point !== undefined,
  );
  const values = new Float64Array(2 + 2 * points.length);
  return (index: number) => {
    const { timeMs, step } = corrected.moveTo(first + index);
    let at = 0;
    values[at++] = timeMs;
    for (const { x, y } of points) {
      values[at++] = x;
      values[at++] = y;
    }
    values[at] = step.scrollY;
    writer.numbers(values);
    if (!options.withStatus) return;
    writer.text(corrected.status);
    writer.text(corrected.layer ?? '');
    writer.text(corrected.check ?? '');
  };
}

function sourceRowsOf({ data, plan }: CorrectedPart): Uint32Array {
  const { first, end } = rowRange(data, plan);
  return data.sourceRow.subarray(first, end);
}

function typedKeyRows(parts: CorrectedPart[]): Set<number> {
  return new Set(
    parts.flatMap(({ data, plan }) =>
      eventsWithin(data.events, plan)
        .filter((event) => event.kind === 'key' && event.row >= 0 && !isNavigationKey(event.text))
        .map(({ row }) => data.sourceRow[row]!),
    ),
  );
}

/** The first and the last of the table's rows that go into an output. */
function extentInTable({ parts }: CorrectedOutput): [first: number, last: number] {
  let [first, last] = [Infinity, -Infinity];
  for (const rows of parts.map(sourceRowsOf)) {
    for (let at = 0; at < rows.length; at++) {
      if (rows[at]! < first) first = rows[at]!;
      if (rows[at]! > last) last = rows[at]!;
    }
  }
  return [first, last];
}

/** For each row of the table from `first`, its index in the output. Negative if it is left out. */
function outputPlaces(parts: CorrectedPart[], [first, last]: [number, number]) {
  const all = parts.map(sourceRowsOf);
  const total = sum(all.map(({ length }) => length));
  // Usually all rows are present and in order, so no list is needed.
  if (all.length === 1 && isUnbroken(all[0]!)) return { placeOf: (index: number) => index, total };
  const places = new Uint32Array(Math.max(0, last - first + 1));
  let count = 0;
  for (const rows of all)
    for (let at = 0; at < rows.length; at++) places[rows[at]! - first] = ++count;
  return { placeOf: (index: number) => places[index]! - 1, total };
}

function isUnbroken(rows: Uint32Array): boolean {
  let at = 1;
  while (at < rows.length && rows[at] === rows[0]! + at) at++;
  return at >= rows.length;
}

/** Takes a row of the table, and returns whether more rows are needed. */
type RowTaker = (row: Row, sourceRow: number) => boolean;

/** Writes the header, and returns a function that writes each row. */
function openOutput(
  file: SourceTable,
  table: Table,
  output: CorrectedOutput,
  extent: [number, number],
): RowTaker {
  const { parts, options } = output;
  const writer = new CsvWriter(output.sink);
  const added = addedNames(parts[0]!, options);
  const { names } = table.columns;
  // Columns from an earlier correction are dropped, so that no two columns share a name.
  const isReplaced = (name: string) => added.includes(name) || STATUS_COLUMNS.includes(name);
  const keptColumns = names.flatMap((name, column) => (isReplaced(name) ? [] : [column]));
  writer.row([...keptColumns.map((column) => names[column]), ...added]);

  const [firstRow] = extent;
  const { placeOf, total } = outputPlaces(parts, extent);
  if (total === 0) writer.flush();
  const { keyColumns = [] } = file;
  const hiddenRows = options.keepTypedKeys ? new Set<number>() : typedKeyRows(parts);
  const cellWriters = parts.map((part) => addedCellWriter(writer, part, options));
  const keepsAll = keptColumns.length === names.length;
  const partStarts = [0];
  for (const part of parts) partStarts.push(partStarts.at(-1)! + sourceRowsOf(part).length);
  // Rows that are out of time order are kept here until they can be written.
  const waiting = new Map<number, Uint8Array>();
  let written = 0;
  let part = 0;

  return (row, sourceRow) => {
    const place = placeOf(sourceRow - firstRow);
    if (place < 0) return true;
    const hidesKey = hiddenRows.size > 0 && hiddenRows.has(sourceRow);
    const isKeptWhole = keepsAll && row.count === keptColumns.length && !hidesKey;
    if (!isKeptWhole || !writer.copyNumbers(row)) {
      for (const column of keptColumns) {
        writer.copy(row, hidesKey && keyColumns.includes(column) ? -1 : column);
      }
    }
    while (place < partStarts[part]!) part--;
    while (place >= partStarts[part + 1]!) part++;
    cellWriters[part]!(place - partStarts[part]!);

    if (place > written) {
      waiting.set(place, writer.takeRow());
      return true;
    }
    writer.endRow();
    for (written++; waiting.size > 0 && waiting.has(written); written++) {
      writer.putRow(waiting.get(written)!);
      waiting.delete(written);
    }
    if (written === total) writer.flush();
    return written < total;
  };
}

/** Reads the table again, once for all outputs, so that its cells are never all in memory. */
function writeTableRows(
  file: SourceTable,
  table: Table,
  outputs: readonly CorrectedOutput[],
): void {
  const all = outputs.map((output) => ({ output, extent: extentInTable(output) }));
  const hasRows = ({ extent }: (typeof all)[number]) => Number.isFinite(extent[0]);
  for (const { output, extent } of all.filter((each) => !hasRows(each)))
    openOutput(file, table, output, extent);
  const pending = all.filter(hasRows).sort((a, b) => b.extent[0] - a.extent[0]);
  const open: RowTaker[] = [];
  let nextRow = pending.at(-1)?.extent[0];
  table.forEachRow((row, sourceRow) => {
    while (sourceRow === nextRow) {
      const { output, extent } = pending.pop()!;
      open.push(openOutput(file, table, output, extent));
      nextRow = pending.at(-1)?.extent[0];
    }
    for (let at = open.length - 1; at >= 0; at--) {
      if (!open[at]!(row, sourceRow)) open.splice(at, 1);
    }
    return open.length + pending.length > 0;
  });
  if (open.length + pending.length > 0)
    throw new Error(`${table.name} changed while it was being read.`);
}

function parsedColumns(data: GazeData): NamedColumn[] {
  const missing = new Float64Array(data.timeMs.length).fill(NaN);
  const durations = new Map(data.fixations.map(({ startMs, endMs }) => [startMs, endMs - startMs]));
  const columns: NamedColumn[] = [
    ['Timestamp', data.timeMs],
    ...pointColumns('Gaze', data.gaze),
    ...pointColumns('Fixation', data.fixation),
  ];
  if (data.isFixationList) {
    columns.push(['Fixation.Duration', data.timeMs.map((timeMs) => durations.get(timeMs) ?? NaN)]);
  }
  if (data.pupilLeft ?? data.pupilRight) {
    columns.push(
      ['Pupil.Left', data.pupilLeft ?? missing],
      ['Pupil.Right', data.pupilRight ?? missing],
    );
  }
  return columns;
}

function writeParsedRows(
  writer: CsvWriter,
  part: CorrectedPart,
  columns: NamedColumn[],
  options: WriteOptions,
): void {
  const data = part.raw;
  const { first, end } = rowRange(data, part.plan);
  const writeAdded = addedCellWriter(writer, part, options);
  let trial = 0;
  for (let row = first; row < end; row++) {
    while (data.trials[trial] && data.trials[trial]!.stopMs < data.timeMs[row]!) trial++;
    writer.text(data.participant);
    const { label = '', startMs = NaN } = data.trials[trial] ?? {};
    writer.text(startMs <= data.timeMs[row]! ? label : '');
    for (const [, values] of columns) writer.number(values[row]!);
    writeAdded(row - first);
    writer.endRow();
  }
}

/** Writes the input's rows in time order to each output, with the corrected columns added. */
export function writeCorrected(file: SourceTable, outputs: readonly CorrectedOutput[]): void {
  if (file.table) return writeTableRows(file, file.table, outputs);
  const raws = new Set(outputs.flatMap(({ parts }) => parts.map(({ raw }) => raw)));
  const columns = new Map([...raws].map((raw) => [raw, parsedColumns(raw)]));
  for (const { sink, parts, options } of outputs) {
    const writer = new CsvWriter(sink);
    const parsed = columns.get(parts[0]!.raw)!.map(([name]) => name);
    writer.row(['Participant', 'Trial', ...parsed, ...addedNames(parts[0]!, options)]);
    for (const part of parts) writeParsedRows(writer, part, columns.get(part.raw)!, options);
    writer.flush();
  }
}
