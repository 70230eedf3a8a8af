// The checks of sense for every table of events, trials, confounds or values.
import { parseNumber } from '../../../common/table/numbers.ts';
import type { Row } from '../../../common/table/row.ts';
import type { Table } from '../../../common/table/table.ts';
import { listSome } from '../../../common/text/names.ts';

/** These are enough to recognise a row of sums, also in a very wide table. */
const SUMMED_COLUMNS = 20;
/** With fewer values, the last can be the sum of the others by chance. */
const VALUES_WITHOUT_LABEL = 5;
const TOTALS_LABEL = /^(grand )?(total|sum|gesamt)/i;
const ROUNDING_SHARE = 1e-3;

interface ColumnSum {
  /** Of the rows above the last. */
  sum: number;
  nonZeroCount: number;
  last: number;
}

function isTotalsRow(cells: readonly string[], columns: readonly ColumnSum[]): boolean {
  const filled = columns.filter(({ last }) => !Number.isNaN(last));
  const isSum = ({ sum, last }: ColumnSum) =>
    Math.abs(last - sum) <= ROUNDING_SHARE * Math.abs(sum) + 1e-9;
  const needed = cells.some((cell) => TOTALS_LABEL.test(cell)) ? 1 : VALUES_WITHOUT_LABEL;
  const proves = ({ nonZeroCount, last }: ColumnSum) => nonZeroCount >= needed && last !== 0;
  return filled.every(isSum) && filled.some(proves);
}

/** The line of a last row that holds the sums of the others, as spreadsheets often add. */
function totalsLineOf(table: Table): number | undefined {
  const columns = table.columns.names
    .slice(0, SUMMED_COLUMNS)
    .map((): ColumnSum => ({ sum: 0, nonZeroCount: 0, last: NaN }));
  const mark = table.sheet.dialect.decimalMark ?? '.';
  let cells: string[] = [];
  let line: number | undefined;
  table.forEachRow((row) => {
    line = row.line;
    cells = columns.map((_, at) => row.text(at));
    columns.forEach((column, at) => {
      column.sum += column.last || 0;
      if (column.last) column.nonZeroCount++;
      column.last = parseNumber(cells[at]!, mark);
    });
  });
  return isTotalsRow(cells, columns) ? line : undefined;
}

export function nameLines(lines: readonly number[]): string {
  return `${lines.length === 1 ? 'line' : 'lines'} ${listSome(lines.map(String), 4)}`;
}

/** Leaves out a row of totals, and warns of it and of short rows. */
export function forEachCheckedRow(table: Table, visit: (row: Row) => void): void {
  const totalsLine = totalsLineOf(table);
  const width = table.columns.names.length;
  const shortLines: number[] = [];
  table.forEachRow((row) => {
    if (row.line === totalsLine) return;
    if (row.count < width) shortLines.push(row.line);
    visit(row);
  });
  if (totalsLine !== undefined)
    table.warn(`Line ${totalsLine} holds the sums of the other rows, and is left out.`);
  if (shortLines.length > 0)
    table.warn(
      `There are fewer than ${width} cells in ${nameLines(shortLines)}. The last columns are read as missing there. Check that no value has moved to another column.`,
    );
}
