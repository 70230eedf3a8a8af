import { useState, type ReactNode } from 'react';
import { clamp } from '../../shared/common/math/statistics.ts';
import type { ValueTable } from '../../shared/results/readable.ts';
import { CopyBar } from './CopyBar.tsx';
import { SortHeading, useSorting } from './sorting.tsx';

interface DataTableProps extends ValueTable {
  label: string;
  /** The tooltip of each column's heading. */
  definitions?: readonly string[];
  /** What is shown for the values. Cells beyond a row's values hold buttons, and are not copied. */
  rows: readonly (readonly ReactNode[])[];
  /** Columns from this one on are right-aligned. */
  firstNumeric?: number;
  /** The column that holds sentences, which wrap. */
  wideColumn?: number;
}

const MIN_ROWS_AT_A_TIME = 30;
const MAX_ROWS_AT_A_TIME = 300;
/** More cells make a table with hundreds of columns slow to sort. */
const CELLS_AT_A_TIME = 9000;

export function DataTable(props: DataTableProps) {
  const { label, header, definitions, rows, units, values } = props;
  const { firstNumeric = Infinity, wideColumn } = props;
  const [batches, setBatches] = useState(1);
  const sorting = useSorting(header, values);
  const fitting = Math.floor(CELLS_AT_A_TIME / header.length);
  const shownCount = batches * clamp(fitting, MIN_ROWS_AT_A_TIME, MAX_ROWS_AT_A_TIME);

  function classOf(column: number): string | undefined {
    if (column === wideColumn) return 'wide';
    return column >= firstNumeric ? 'number' : undefined;
  }

  const headings = header.map((title, column) =>
    column < units.length ? (
      <SortHeading
        key={column}
        sorting={sorting}
        column={column}
        className={classOf(column)}
        definition={definitions?.[column]}
      />
    ) : (
      <th key={column}>{title}</th>
    ),
  );
  const tableToCopy = () => ({
    header: header.slice(0, units.length),
    units,
    values: sorting.indexes.map((row) => values[row]!),
  });

  return (
    <div className="data-table">
      <CopyBar
        label={label}
        rowCount={rows.length}
        hasNumbers={units.some((unit) => unit !== 'text' && unit !== 'flag')}
        tableToCopy={tableToCopy}
      />
      <div className="table-frame" tabIndex={0} role="group" aria-label={label}>
        <table className="table measures">
          <thead>
            <tr>{headings}</tr>
          </thead>
          <tbody>
            {sorting.indexes.slice(0, shownCount).map((row) => (
              <tr key={row}>
                {rows[row]!.map((cell, column) => (
                  <td key={column} className={classOf(column)}>
                    {cell}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        {rows.length > shownCount && (
          <button className="link padded show-more" onClick={() => setBatches(batches + 1)}>
            Show more of the {rows.length} rows
          </button>
        )}
      </div>
    </div>
  );
}
