import { ArrowDown, ArrowUp } from 'lucide-react';
import { useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Value } from '../../shared/results/readable.ts';
import { sortedIndexes, type SortDirection } from '../../shared/results/sort-rows.ts';

interface Order {
  column: number;
  title: string;
  direction: SortDirection;
}

export interface Sorting {
  header: readonly string[];
  order: Order | undefined;
  /** The rows' indexes, in the order in which they are shown. */
  indexes: number[];
  /** The one heading that Tab stops at. A table may have hundreds, so arrow keys reach the rest. */
  tabStop: number;
  sortBy(column: number): void;
}

/** Clicks on a heading sort ascending, then descending, then restore the first order. */
export function useSorting(
  header: readonly string[],
  keys: readonly (readonly Value[])[],
  initial?: Order,
): Sorting {
  const [chosen, setChosen] = useState<Order>();
  // The table may since have been given other columns.
  const order = chosen && header[chosen.column] === chosen.title ? chosen : initial;

  function sortBy(column: number) {
    const now = order?.column === column ? order.direction : undefined;
    if (now === 'descending') return setChosen(undefined);
    setChosen({ column, title: header[column]!, direction: now ? 'descending' : 'ascending' });
  }

  const sortKeys = keys.map((row) => (order ? (row[order.column] ?? null) : null));
  const indexes = sortedIndexes(sortKeys, order?.direction ?? 'ascending');
  return { header, order, indexes, tabStop: order?.column ?? 0, sortBy };
}

function moveFocus(event: KeyboardEvent<HTMLButtonElement>): void {
  const own = event.currentTarget;
  const buttons = [...own.closest('tr')!.querySelectorAll<HTMLElement>('button.sort')];
  const at = buttons.indexOf(own);
  const targets: Record<string, number> = {
    ArrowLeft: at - 1,
    ArrowRight: at + 1,
    Home: 0,
    End: buttons.length - 1,
  };
  const target = targets[event.key];
  if (target === undefined) return;
  event.preventDefault();
  buttons[target]?.focus();
}

interface HeadingProps {
  sorting: Sorting;
  column: number;
  className?: string;
  definition?: string;
  /** Shown under the column's name. */
  children?: ReactNode;
}

export function SortHeading({ sorting, column, className, definition, children }: HeadingProps) {
  const { header, order, tabStop, sortBy } = sorting;
  const direction = order?.column === column ? order.direction : undefined;
  return (
    <th className={className} title={definition} aria-sort={direction}>
      <button
        type="button"
        className="sort"
        tabIndex={column === tabStop ? 0 : -1}
        onClick={() => sortBy(column)}
        onKeyDown={moveFocus}
      >
        {header[column]}
        {direction === 'descending' ? <ArrowDown /> : <ArrowUp />}
      </button>
      {children}
    </th>
  );
}
