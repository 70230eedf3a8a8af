import type { Cell } from '../table/csv-writer.ts';
import { formatPercent, formatSeconds } from '../text/numbers.ts';
import type { Column, Unit } from './columns.ts';

/** A table in words, as the app and the report show it. */
export interface ReadableTable {
  header: string[];
  /** What each column means. */
  definitions: string[];
  rows: string[][];
  /** Columns from here on are set flush right. */
  firstNumeric: number;
}

function inWords(cell: Cell, unit: Unit): string {
  if (typeof cell === 'boolean') return cell ? 'Yes' : 'No';
  if (typeof cell === 'string') return cell;
  if (cell === null || cell === undefined || Number.isNaN(cell)) return '–';
  if (unit === 'ms') return formatSeconds(cell);
  if (unit === 'share') return formatPercent(cell);
  if (unit === 'percent') return formatPercent(cell / 100);
  return unit === 'Hz' ? `${cell.toFixed(1)} Hz` : String(cell);
}

/** Of the columns that have a title. */
export function readableTable<Row>(
  columns: readonly Column<Row>[],
  rows: readonly Row[],
): ReadableTable {
  const shown = columns.filter(({ title }) => title !== undefined);
  return {
    header: shown.map(({ title }) => title!),
    definitions: shown.map(({ definition }) => definition),
    rows: rows.map((row) => shown.map(({ unit, value }) => inWords(value(row), unit))),
    firstNumeric: shown.findLastIndex(({ unit }) => unit === 'text' || unit === 'flag') + 1,
  };
}
