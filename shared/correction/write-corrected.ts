import type { GazeData, Points } from '../gaze/gaze-data.ts';
import { isNavigationKey } from '../gaze/keys.ts';
import type { GazeFile } from '../import/reading/format.ts';
import { CsvWriter } from '../table/csv-writer.ts';
import type { Table } from '../table/table.ts';
import { CorrectedRow, rowRange } from './correct.ts';
import type { CorrectionPlan } from './plan.ts';

export interface CorrectedPart {
  /** As read from the file, for the columns of formats that are no table. */
  raw: GazeData;
  /** The same in screen pixels, with any detected fixations. */
  data: GazeData;
  plan: CorrectionPlan;
}

export interface WriteOptions {
  /** Adds Scroll.Status and Scroll.Layer. */
  withStatus: boolean;
  keepTypedKeys: boolean;
}

const STATUS_COLUMNS = ['Scroll.Status', 'Scroll.Layer'];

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
  };
}

function sourceRowsOf({ data, plan }: CorrectedPart): Uint32Array {
  const { first, end } = rowRange(data, plan);
  return data.sourceRow.subarray(first, end);
}

function typedKeyRows(parts: CorrectedPart[]): Set<number> {
  return new Set(
    parts.flatMap(({ data }) =>
      data.events
        .filter((event) => event.kind === 'key' && event.row >= 0 && !isNavigationKey(event.text))
        .map(({ row }) => data.sourceRow[row]!),
    ),
  );
}

/** For each row of the table, its place in the output plus one, or 0 if it is left out. */
function outputPlaces(parts: CorrectedPart[]): { places: Uint32Array; total: number } {
  const all = parts.map(sourceRowsOf);
  let lastRow = 0;
  for (const rows of all)
    for (let at = 0; at < rows.length; at++) lastRow = Math.max(lastRow, rows[at]!);
  const places = new Uint32Array(lastRow + 1);
  let total = 0;
  for (const rows of all) for (let at = 0; at < rows.length; at++) places[rows[at]!] = ++total;
  return { places, total };
}

/** Reads the table again and passes its cells through, so they are never all in memory. */
function writeTableRows(
  writer: CsvWriter,
  table: Table,
  keptColumns: number[],
  keyColumns: number[],
  parts: CorrectedPart[],
  options: WriteOptions,
): void {
  const { places, total } = outputPlaces(parts);
  const hiddenRows = options.keepTypedKeys ? new Set<number>() : typedKeyRows(parts);
  const cellWriters = parts.map((part) => addedCellWriter(writer, part, options));
  const keepsAll = keptColumns.length === table.columns.names.length;
  const partStarts = [0];
  for (const part of parts) partStarts.push(partStarts.at(-1)! + sourceRowsOf(part).length);
  // Rows that the file holds too early wait here for their turn.
  const waiting = new Map<number, Uint8Array>();
  let written = 0;
  let part = 0;

  table.forEachRow((row, sourceRow) => {
    const place = (places[sourceRow] ?? 0) - 1;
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
    return written < total;
  });
  if (written < total) throw new Error(`${table.name} changed while it was being read.`);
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

function writeParsedRows(writer: CsvWriter, part: CorrectedPart, options: WriteOptions): void {
  const data = part.raw;
  const { first, end } = rowRange(data, part.plan);
  const columns = parsedColumns(data);
  const writeAdded = addedCellWriter(writer, part, options);
  let trial = 0;
  for (let row = first; row < end; row++) {
    while (data.trials[trial] && data.trials[trial]!.stopMs < data.timeMs[row]!) trial++;
    writer.text(data.participant);
    writer.text(data.trials[trial]?.label ?? '');
    for (const [, values] of columns) writer.number(values[row]!);
    writeAdded(row - first);
    writer.endRow();
  }
}

/** The input's rows and columns in time order, with the corrected columns after them. */
export function writeCorrected(
  sink: (bytes: Uint8Array) => void,
  file: GazeFile,
  parts: CorrectedPart[],
  options: WriteOptions,
): void {
  const writer = new CsvWriter(sink);
  const added = addedNames(parts[0]!, options);

  if (file.table) {
    const { names } = file.table.columns;
    // The results of an earlier correction give way, or two columns would share a name.
    const isReplaced = (name: string) => added.includes(name) || STATUS_COLUMNS.includes(name);
    const kept = names.flatMap((name, column) => (isReplaced(name) ? [] : [column]));
    writer.row([...kept.map((column) => names[column]), ...added]);
    writeTableRows(writer, file.table, kept, file.keyColumns ?? [], parts, options);
  } else {
    const parsed = parsedColumns(parts[0]!.raw).map(([name]) => name);
    writer.row(['Participant', 'Trial', ...parsed, ...added]);
    for (const part of parts) writeParsedRows(writer, part, options);
  }
  writer.flush();
}
