import { fileError } from '../../../common/errors.ts';
import type { Row } from '../../../common/table/row.ts';
import type { Table } from '../../../common/table/table.ts';
import { unlessCoded } from './lost-codes.ts';
import type { Sample } from './sample.ts';

export const SCROLL_COLUMN = /^scroll(y|top|offset|offsety|position|positiony)?(px)?$/;

/**
 * The column of the first name that exists. Where that name repeats with different values,
 * choosing one would be a guess.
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
      `columns ${filled.map((column) => column + 1).join(' and ')} are both called "${table.columns.names[first]}" and differ.`,
      'Rename one of them, or choose it in a column mapping.',
    );
  }
  return first;
}

/** Adds an eye's point to the sample, unless it is lost. */
export function readEye(row: Row, { x, y }: PointColumns, sample: Sample): void {
  const across = row.number(x);
  const down = row.number(y);
  sample.addEye(unlessCoded(across, down), down);
}

export interface PointColumns {
  x: number;
  y: number;
  exists: boolean;
}

/** Names are patterns on normalised column names, with `<axis>` where x or y stands. */
export function findPoint(table: Table, ...names: string[]): PointColumns {
  const find = (axis: string) =>
    findOnly(table, ...names.map((name) => new RegExp(`^${name.replace('<axis>', axis)}$`)));
  const [x, y] = [find('x'), find('y')];
  if (x < 0 !== y < 0) {
    throw fileError(
      table.name,
      `column "${table.columns.names[Math.max(x, y)]}" has no partner for the other axis.`,
      'Export both X and Y.',
    );
  }
  return { x, y, exists: x >= 0 };
}
