import fs from 'node:fs';
import { fileWriter, ParquetWriter } from 'hyparquet-writer';
import { roundTo } from '../../../shared/common/math/statistics.ts';
import { CsvWriter, decimalsFor, type Cell } from '../../../shared/common/table/csv-writer.ts';
import { typeOf, type ColumnInfo } from '../../../shared/results/columns.ts';
import type { Emit } from '../context/table.ts';

export interface PartWriter {
  emit: Emit;
  close(): void;
}

/** Writers call `nextFile` whenever they start a part. Each part has its own header. */
export type PartWriterFactory = (
  columns: readonly ColumnInfo[],
  maxBytes: number,
  nextFile: () => string,
) => PartWriter;

export const csvParts: PartWriterFactory = (columns, maxBytes, nextFile) => {
  let descriptor = fs.openSync(nextFile(), 'w');
  const writer = new CsvWriter((bytes) => fs.writeFileSync(descriptor, bytes));
  writer.cells(columns.map(({ name }) => name));
  const header = writer.takeRow();
  writer.putRow(header);
  let size = header.length;
  const close = () => {
    writer.flush();
    fs.closeSync(descriptor);
  };
  return {
    close,
    emit(cells) {
      writer.cells(cells);
      const { rowBytes } = writer;
      if (size + rowBytes <= maxBytes || size === header.length) {
        writer.endRow();
      } else {
        const row = writer.takeRow();
        close();
        descriptor = fs.openSync(nextFile(), 'w');
        writer.putRow(header);
        writer.putRow(row);
        size = header.length;
      }
      size += rowBytes;
    },
  };
};

const PARQUET_TYPES = {
  text: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
  number: { type: 'DOUBLE' },
  integer: { type: 'INT32' },
  boolean: { type: 'BOOLEAN' },
} as const;
const GROUP_BYTES = 6 * 2 ** 20;
/** Upper bounds on the size of a value, and of a column's entry in the footer. */
const VALUE_BYTES = 10;
const FOOTER_BYTES_PER_COLUMN = 400;

/** Missing and rounded as in the CSV, so that both hold the same values. */
function toParquetValue(cell: Cell): Cell {
  if (typeof cell !== 'number') return cell === '' || cell === undefined ? null : cell;
  if (Number.isInteger(cell)) return cell;
  return Number.isFinite(cell) ? roundTo(cell, decimalsFor(cell)) : null;
}

export const parquetParts: PartWriterFactory = (columns, maxBytes, nextFile) => {
  const schema = [
    { name: 'root', num_children: columns.length },
    ...columns.map((column) => ({
      name: column.name,
      repetition_type: 'OPTIONAL' as const,
      ...PARQUET_TYPES[typeOf(column)],
    })),
  ];
  const open = () => new ParquetWriter({ writer: fileWriter(nextFile()), schema });
  let part = open();
  let values = columns.map((): Cell[] => []);
  let groupBytes = 0;

  // A row group's size is known only after writing, so a part ends when the next might not fit.
  function writeGroup() {
    const groups = part.row_groups.length;
    const footerBytes = (groups + 2) * columns.length * FOOTER_BYTES_PER_COLUMN;
    if (groups > 0 && part.writer.offset + groupBytes + footerBytes > maxBytes) {
      void part.finish();
      part = open();
    }
    const columnData = columns.map(({ name }, column) => ({ name, data: values[column]! }));
    void part.write({ columnData, rowGroupSize: values[0]!.length });
    values = columns.map(() => []);
    groupBytes = 0;
  }

  return {
    emit(cells) {
      cells.forEach((cell, column) => {
        values[column]!.push(toParquetValue(cell));
        groupBytes += VALUE_BYTES + (typeof cell === 'string' ? cell.length * 3 : 0);
      });
      if (groupBytes >= Math.min(GROUP_BYTES, maxBytes / 3)) writeGroup();
    },
    close() {
      if (groupBytes > 0) writeGroup();
      void part.finish();
    },
  };
};
