import fs from 'node:fs';
import path from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import writeXlsxFile from 'write-excel-file/node';
import { OVERLAY_TABLES, type ExportTable } from '../../../shared/export/table-names.ts';
import { writeCsv, type Cell } from '../../../shared/table/csv-writer.ts';
import { partName } from '../../files/part-name.ts';
import type { Progress } from '../../files/read-file.ts';
import { writeStreamed, writeWhole } from '../../files/write-file.ts';
import type { UnitContext } from '../context/context.ts';
import { TABLES } from './definitions.ts';
import { csvParts, parquetParts } from './part-writers.ts';

const WORKBOOK_TABLES = ['aoi_measures', 'aoi_summary', 'recordings'] as const;

/** A Parquet table has a folder of its own, which query engines read as one data set. */
export async function writeTable(
  context: UnitContext,
  table: ExportTable,
  progress: Progress,
): Promise<{ files: string[]; warnings: string[] }> {
  const { staging, options } = context;
  const warnings: string[] = [];
  const name =
    options.format === 'csv' ? `tables/${table}.csv` : `tables/${table}/${table}.parquet`;
  const { columns, write } = TABLES[table](context);
  const parts: string[] = [];
  fs.mkdirSync(path.dirname(path.join(staging, name)), { recursive: true });
  const openParts = options.format === 'csv' ? csvParts : parquetParts;
  const writer = openParts(columns, (options.maxPartMb ?? Infinity) * 1e6, () => {
    parts.push(path.join(staging, `${name}.${parts.length}`));
    return parts.at(-1)!;
  });
  try {
    await write(writer.emit, progress, (more) => warnings.push(...more));
  } finally {
    writer.close();
  }
  const files = parts.map((part, index) => {
    const file = partName(name, index, parts.length);
    fs.renameSync(part, path.join(staging, file));
    return file;
  });
  return { files, warnings };
}

export async function writeDictionary(context: UnitContext): Promise<string[]> {
  const file = 'tables/dictionary.csv';
  const rows = context.options.tables.flatMap((table) =>
    TABLES[table](context).columns.map(({ name, type, description }) => [
      table,
      name,
      type,
      description,
    ]),
  );
  await writeStreamed(path.join(context.staging, file), (sink) =>
    writeCsv(sink, ['table', 'column', 'type', 'description'], rows),
  );
  return [file];
}

/** Text goes into text cells, which a spreadsheet never runs. */
function toSheetCell(cell: Cell) {
  if (typeof cell === 'string') return cell === '' ? null : { value: cell, type: String };
  return typeof cell === 'number' && !Number.isFinite(cell) ? null : (cell ?? null);
}

export async function writeWorkbook(context: UnitContext): Promise<string[]> {
  const sheets = [];
  for (const sheet of [
    ...WORKBOOK_TABLES,
    ...(context.overlays.length > 0 ? OVERLAY_TABLES : []),
  ]) {
    const { columns, write } = TABLES[sheet](context);
    const data = [columns.map(({ name }) => toSheetCell(name))];
    await write(
      (cells) => data.push(cells.map(toSheetCell)),
      () => {},
    );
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
  return [file];
}
