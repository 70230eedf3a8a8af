import { useState, type ReactNode } from 'react';

interface DataTableProps {
  label: string;
  header: readonly string[];
  /** Shown where the pointer rests on a column's heading. */
  definitions?: readonly string[];
  rows: readonly (readonly ReactNode[])[];
  /** Columns from here on are set flush right. */
  firstNumeric?: number;
}

const ROWS_AT_A_TIME = 300;

export function DataTable({
  label,
  header,
  definitions,
  rows,
  firstNumeric = Infinity,
}: DataTableProps) {
  const [shown, setShown] = useState(ROWS_AT_A_TIME);
  const align = (column: number) => (column >= firstNumeric ? 'number' : '');
  return (
    <div className="table-frame" tabIndex={0} role="group" aria-label={label}>
      <table className="table measures">
        <thead>
          <tr>
            {header.map((title, column) => (
              <th key={column} className={align(column)} title={definitions?.[column]}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, shown).map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, column) => (
                <td key={column} className={align(column)}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > shown && (
        <button className="link padded" onClick={() => setShown(shown + ROWS_AT_A_TIME)}>
          Show more of the {rows.length} rows
        </button>
      )}
    </div>
  );
}
