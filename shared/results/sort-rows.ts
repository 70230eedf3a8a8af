import { compareNames } from '../common/text/names.ts';
import type { Value } from './readable.ts';

export type SortDirection = 'ascending' | 'descending';

type Known = NonNullable<Value>;

function compareValues(a: Known, b: Known): number {
  if (typeof a === 'string' && typeof b === 'string') return compareNames(a, b);
  // Numbers come before text, as in a spreadsheet.
  if (typeof a === 'string') return 1;
  if (typeof b === 'string') return -1;
  return Number(a) - Number(b);
}

/**
 * The row indexes in sorted order. Empty values come last in both directions. The sort is stable.
 */
export function sortedIndexes(column: readonly Value[], direction: SortDirection): number[] {
  const sign = direction === 'ascending' ? 1 : -1;
  const isMissing = (row: number) => column[row] === null || column[row] === '';
  const rows = [...column.keys()];
  const known = rows.filter((row) => !isMissing(row));
  known.sort((a, b) => sign * compareValues(column[a]!, column[b]!));
  return [...known, ...rows.filter(isMissing)];
}
