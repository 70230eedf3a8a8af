import { roundTo } from '../common/math/statistics.ts';
import type { Cell } from '../common/table/csv-writer.ts';
import { formatPercent, formatSeconds } from '../common/text/numbers.ts';
import type { Column, Unit } from './columns.ts';

/** A cell's value before formatting. Null is a missing value. */
export type Value = string | number | boolean | null;

/** The values that are used to sort and to copy a table. */
export interface ValueTable {
  header: readonly string[];
  units: readonly Unit[];
  values: readonly (readonly Value[])[];
}

/** A table formatted as text, as the app and the report show it. */
export interface ReadableTable extends ValueTable {
  header: string[];
  /** What each column means. */
  definitions: string[];
  rows: string[][];
  /** Columns from this index on are aligned right. */
  firstNumeric: number;
}

const COLUMN_NAME = /\b[a-z]+(?:_[a-z]+)+\b/g;
/** No leading zeros (the name "007" is text), and no more digits than a spreadsheet keeps. */
const PLAIN_NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/;

function valueOf(cell: Cell): Value {
  if (typeof cell === 'number' && !Number.isFinite(cell)) return null;
  return cell ?? null;
}

/** Two decimals, or three significant digits for a number below 1. */
function rounded(value: number): number {
  return Math.abs(value) >= 1 ? roundTo(value, 2) : Number(value.toPrecision(3));
}

export function inWords(value: Value, unit: Unit): string {
  if (value === null) return '–';
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value === 'string') return value;
  if (unit === 'ms') return formatSeconds(value);
  if (unit === 'share') return formatPercent(value);
  if (unit === 'percent') return formatPercent(value / 100);
  if (unit === 'Hz') return `${value.toFixed(1)} Hz`;
  return String(unit === 's' ? roundTo(value, 4) : rounded(value));
}

/** Variables are stored as text. Where all values of one are numbers, they sort and copy as such. */
export function variableReader(texts: readonly string[]): (text: string) => Value {
  const isNumeric = texts.every((text) => text === '' || PLAIN_NUMBER.test(text));
  return (text) => (isNumeric && text !== '' ? Number(text) : text);
}

/** Includes only the columns that have a title. */
export function readableTable<Row>(
  columns: readonly Column<Row>[],
  rows: readonly Row[],
): ReadableTable {
  const shown = columns.filter(({ title }) => title !== undefined);
  const units = shown.map(({ unit }) => unit);
  const values = rows.map((row) => shown.map(({ value }) => valueOf(value(row))));
  const titles = new Map(columns.map(({ name, title }) => [name, title]));
  // Definitions refer to other columns by name. On screen, they must use the titles.
  const byTitle = (name: string) =>
    titles.has(name) ? `“${titles.get(name) ?? name.replaceAll('_', ' ')}”` : name;
  return {
    header: shown.map(({ title }) => title!),
    definitions: shown.map(({ definition }) => definition.replaceAll(COLUMN_NAME, byTitle)),
    units,
    values,
    rows: values.map((row) => row.map((value, column) => inWords(value, units[column]!))),
    firstNumeric: units.findLastIndex((unit) => unit === 'text' || unit === 'flag') + 1,
  };
}
