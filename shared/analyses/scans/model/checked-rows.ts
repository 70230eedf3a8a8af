// The checks of sense for every table of events, trials, confounds or values.
import type { Row } from '../../../common/table/row.ts';
import type { Table } from '../../../common/table/table.ts';
import { listSome } from '../../../common/text/names.ts';

export function nameLines(lines: readonly number[]): string {
  return `${lines.length === 1 ? 'line' : 'lines'} ${listSome(lines.map(String), 4)}`;
}

/** Leaves out a row of totals, and warns of it and of short rows. */
export function forEachCheckedRow(table: Table, visit: (row: Row) => void): void {
  table.findsUnlabelledTotals = true;
  const width = table.columns.names.length;
  const shortLines: number[] = [];
  table.forEachRow((row) => {
    if (row.count < width) shortLines.push(row.line);
    visit(row);
  });
  if (shortLines.length > 0)
    table.warn(
      `There are fewer than ${width} cells in ${nameLines(shortLines)}. The last columns are read as missing there. Check that no value has moved to another column.`,
    );
}
