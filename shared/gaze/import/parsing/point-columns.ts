import { fileError } from '../../../common/errors.ts';
import type { Row } from '../../../common/table/row.ts';
import type { Table } from '../../../common/table/table.ts';
import { nanIfLostCode } from './lost-codes.ts';
import type { Sample } from './sample.ts';

export const SCROLL_COLUMN = /^scroll(y|top|offset|offsety|position|positiony)?(px)?$/;

/**
 * The column of the first name that exists. Throws if several columns have that name and hold
 * different values.
 */
export function findOnly(table: Table, ...names: (string | RegExp)[]): number {
  const found = names.map((name) => table.columns.findAll(name)).find((all) => all.length > 0);
  if (!found) return -1;
  const filled = found.filter((column) => table.preview.some(({ cells }) => cells[column]));
  const [first = found[0]!, ...others] = filled;
  const differs = (column: number) =>
    table.preview.some(({ cells }) => cells[column] !== cells[first]);
  if (others.some(differs)) {
    throw fileError(
      table.name,
      `columns ${filled.map((column) => column + 1).join(' and ')} are both called "${table.columns.names[first]}" but hold different values.`,
      'Rename one of them, or choose it in a column mapping.',
    );
  }
  return first;
}

/** Adds an eye's point to the sample, unless it is lost. */
export function readEye(row: Row, { x, y }: PointColumns, sample: Sample): void {
  const across = row.number(x);
  const down = row.number(y);
  sample.addEye(nanIfLostCode(across, down), down);
}

export interface PointColumns {
  x: number;
  y: number;
  exists: boolean;
}

/** Names are patterns on normalised column names, with `<axis>` in place of x or y. */
export function findPoint(table: Table, ...names: string[]): PointColumns {
  const find = (axis: string) =>
    findOnly(table, ...names.map((name) => new RegExp(`^${name.replace('<axis>', axis)}$`)));
  const [x, y] = [find('x'), find('y')];
  if (x < 0 !== y < 0) {
    throw fileError(
      table.name,
      `column "${table.columns.names[Math.max(x, y)]}" has no matching column for the other axis.`,
      'Export both X and Y.',
    );
  }
  return { x, y, exists: x >= 0 };
}
