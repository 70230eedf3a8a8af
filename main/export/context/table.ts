import type { Cell } from '../../../shared/common/table/csv-writer.ts';
import type { Column, ColumnInfo } from '../../../shared/results/columns.ts';
import type { Progress } from '../../system/files/read-file.ts';

/** Rows are pushed, not returned, so that a table never has to fit in memory. */
export type Emit = (cells: readonly Cell[]) => void;

export interface ExportTable {
  columns: readonly ColumnInfo[];
  write(emit: Emit, progress: Progress): void | Promise<void>;
}

/** The cells that are emitted are overwritten by the next row's. */
export function streamedTable<Row>(
  columns: readonly Column<Row>[],
  forEachRow: (visit: (row: Row) => void, progress: Progress) => void | Promise<void>,
): ExportTable {
  const values = columns.map(({ value }) => value);
  const cells: Cell[] = columns.map(() => null);
  return {
    columns,
    write: (emit, progress) =>
      forEachRow((row) => {
        for (let at = 0; at < values.length; at++) cells[at] = values[at]!(row);
        emit(cells);
      }, progress),
  };
}

export function tableOf<Row>(
  columns: readonly Column<Row>[],
  rowsOf: () => Iterable<Row>,
): ExportTable {
  return streamedTable(columns, (visit) => {
    for (const row of rowsOf()) visit(row);
  });
}
