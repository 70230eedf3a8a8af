import type { Cell } from '../common/table/csv-writer.ts';

/** What a column holds, with the type that it has in a file. */
const UNIT_TYPES = {
  text: 'text',
  flag: 'boolean',
  index: 'integer',
  count: 'integer',
  ms: 'number',
  s: 'number',
  px: 'number',
  share: 'number',
  percent: 'number',
  Hz: 'number',
  ppm: 'number',
  /** The eye tracker's own unit, or the one that the definition names. */
  other: 'number',
} as const;

export type Unit = keyof typeof UNIT_TYPES;

export interface ColumnInfo {
  name: string;
  unit: Unit;
  definition: string;
}

/**
 * A column is declared once. Files, the data dictionary, the screen and the report all use this.
 */
export interface Column<Row> extends ColumnInfo {
  /** A column with a title is also shown on screen and in the report. */
  title?: string;
  /** Null, undefined and NaN mean a missing value, which is not the same as 0. */
  value: (row: Row) => Cell;
}

export function typeOf({ unit }: ColumnInfo) {
  return UNIT_TYPES[unit];
}

export function column<Row>(
  name: string,
  unit: Unit,
  definition: string,
  value: (row: Row) => Cell,
  title?: string,
): Column<Row> {
  return { name, unit, definition, value, title };
}

/** The same columns, for rows that contain the original row. */
export function within<Row, Inner>(
  columns: readonly Column<Inner>[],
  inner: (row: Row) => Inner,
): Column<Row>[] {
  return columns.map((each) => ({ ...each, value: (row) => each.value(inner(row)) }));
}

export function cellsOf<Row>(columns: readonly Column<Row>[], row: Row): Cell[] {
  return columns.map(({ value }) => value(row));
}

export type ValuesOf<Columns extends readonly ColumnInfo[]> = Record<
  Columns[number]['name'],
  number | null
>;

/** The same columns, for rows that hold their values by name. */
export function fromValues<Columns extends readonly Omit<Column<never>, 'value'>[]>(
  columns: Columns,
): Column<ValuesOf<Columns>>[] {
  return columns.map((each) => ({
    ...each,
    value: (values) => values[each.name as keyof ValuesOf<Columns>],
  }));
}

/** A number that is computed once and then read by its name. */
export interface Measure<Subject> extends Column<Subject> {
  value: (subject: Subject) => number | null;
}

export function evaluate<Subject, Measures extends readonly Measure<Subject>[]>(
  measures: Measures,
  subject: Subject,
): ValuesOf<Measures> {
  const values: Record<string, number | null> = {};
  for (const { name, value } of measures) {
    const result = value(subject);
    values[name] = Number.isFinite(result) ? result : null;
  }
  return values as ValuesOf<Measures>;
}
