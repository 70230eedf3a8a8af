import path from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import writeXlsxFile from 'write-excel-file/node';
import { writeCsv, type Cell } from '../../../shared/common/table/csv-writer.ts';
import { plural } from '../../../shared/common/text/names.ts';
import { nameOf } from '../../../shared/common/text/remedies.ts';
import { tablesOf, type CORE_TABLES } from '../../../shared/export/table-names.ts';
import { typeOf } from '../../../shared/results/columns.ts';
import { makeFolder } from '../../system/files/folders.ts';
import { moveFile } from '../../system/files/move-files.ts';
import { partName } from '../../system/files/part-name.ts';
import type { Progress } from '../../system/files/read-file.ts';
import { MAX_CELL_CHARACTERS, sheetText } from '../../system/files/sheet-text.ts';
import { writeStreamed, writeWhole } from '../../system/files/write-file.ts';
import type { UnitContext, UnitResult } from '../context/context.ts';
import { resultOfPart, type ExportPart } from '../context/part.ts';
import type { ExportTable } from '../context/table.ts';
import { eventsTable, fixationsTable, samplesTable } from './gaze-tables.ts';
import { recordingsTable, segmentsTable } from './overview-tables.ts';
import { csvParts, parquetParts } from './part-writers.ts';
import { trackerEventsTable } from './tracker-events-table.ts';

const CORE: Record<(typeof CORE_TABLES)[number], (context: UnitContext) => ExportTable> = {
  recordings: recordingsTable,
  segments: segmentsTable,
  samples: samplesTable,
  fixations: fixationsTable,
  events: eventsTable,
  tracker_events: trackerEventsTable,
};

function tableNamed(context: UnitContext, parts: readonly ExportPart[], name: string): ExportTable {
  const part = parts.find(({ tables }) => name in tables);
  if (!part) return CORE[name as keyof typeof CORE](context);
  return part.tables[name]!(context, resultOfPart(context, part));
}

/** A Parquet table has a folder of its own, which query engines read as one data set. */
export async function writeTable(
  context: UnitContext,
  parts: readonly ExportPart[],
  table: string,
  progress: Progress,
): Promise<string[]> {
  const { staging, options } = context;
  const name =
    options.format === 'csv' ? `tables/${table}.csv` : `tables/${table}/${table}.parquet`;
  const { columns, write } = tableNamed(context, parts, table);
  const written: string[] = [];
  makeFolder(path.dirname(path.join(staging, name)));
  const openParts = options.format === 'csv' ? csvParts : parquetParts;
  const writer = openParts(columns, (options.maxPartMb ?? Infinity) * 1e6, () => {
    written.push(path.join(staging, `${name}.${written.length}`));
    return written.at(-1)!;
  });
  try {
    await write(writer.emit, progress);
  } finally {
    writer.close();
  }
  const files = written.map((_, index) => partName(name, index, written.length));
  for (const [index, part] of written.entries())
    await moveFile(part, path.join(staging, files[index]!));
  return files;
}

export async function writeDictionary(
  context: UnitContext,
  parts: readonly ExportPart[],
): Promise<string[]> {
  const file = 'tables/dictionary.csv';
  const rows = context.options.tables.flatMap((table) =>
    tableNamed(context, parts, table).columns.map((column) => [
      table,
      column.name,
      typeOf(column),
      column.definition,
      column.unit,
    ]),
  );
  await writeStreamed(path.join(context.staging, file), (sink) =>
    writeCsv(sink, ['table', 'column', 'type', 'description', 'unit'], rows),
  );
  return [file];
}

const MAX_SHEET_COLUMNS = 16_384;

/** Text goes into text cells, which a spreadsheet never runs as formulas. */
function toSheetCell(cell: Cell) {
  if (typeof cell === 'string')
    return cell === '' ? null : { value: sheetText(cell), type: String };
  return typeof cell === 'number' && !Number.isFinite(cell) ? null : (cell ?? null);
}

function isTooLong(cell: Cell): boolean {
  return typeof cell === 'string' && cell.length > MAX_CELL_CHARACTERS;
}

export async function writeWorkbook(
  context: UnitContext,
  parts: readonly ExportPart[],
): Promise<UnitResult> {
  const sheets = [];
  const later = parts
    .flatMap((part) => part.laterSheets ?? [])
    .filter((name) => tablesOf(context.project).includes(name));
  const warnings: string[] = [];
  for (const sheet of [...parts.flatMap((part) => part.sheets ?? []), 'recordings', ...later]) {
    const { columns, write } = tableNamed(context, parts, sheet);
    if (columns.length > MAX_SHEET_COLUMNS) {
      warnings.push(
        `The table ${nameOf('table', sheet)} was left out of the workbook, because its ${columns.length} columns do not fit on a sheet. Export fewer pages at a time.`,
      );
      continue;
    }
    const data = [columns.map(({ name }) => toSheetCell(name))];
    let cutCells = 0;
    await write(
      (cells) => {
        cutCells += cells.filter(isTooLong).length;
        data.push(cells.map(toSheetCell));
      },
      () => {},
    );
    if (cutCells > 0) {
      warnings.push(
        `In the workbook, the text of ${plural(cutCells, 'cell')} of the table ${nameOf('table', sheet)} was cut at ${MAX_CELL_CHARACTERS.toLocaleString('en')} characters, which is the most that Excel holds. The table's own file has all of it.`,
      );
    }
    sheets.push({
      sheet,
      data,
      stickyRowsCount: 1,
      columns: columns.map(({ name }) => ({ width: name.length + 6 })),
    });
  }
  const workbook = await writeXlsxFile(sheets).toBuffer();
  const file = 'tables/measures.xlsx';
  // Packed again with a fixed date, so that the same data gives the same bytes.
  const entries = Object.entries(unzipSync(workbook)).sort(([a], [b]) => (a < b ? -1 : 1));
  await writeWhole(
    path.join(context.staging, file),
    zipSync(Object.fromEntries(entries), { mtime: new Date(2000, 0, 1) }),
  );
  return { files: [file], warnings };
}
