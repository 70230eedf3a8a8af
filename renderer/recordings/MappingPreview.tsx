import {
  COLUMN_ROLES,
  type ColumnRole,
  type Mapping,
} from '../../shared/import/reading/mapping.ts';
import { Columns } from '../../shared/table/columns.ts';
import { Select } from '../ui/fields.tsx';

const ROLE_OPTIONS: [ColumnRole | '', string][] = [
  ['', 'Not used'],
  ...(Object.entries(COLUMN_ROLES) as [ColumnRole, string][]),
];

interface PreviewProps {
  names: string[];
  rows: string[][];
  mapping: Mapping | undefined;
  onChange(columns: Mapping['columns']): void;
}

/** A table's first rows, with a choice of role above each column. */
export function MappingPreview({ names, rows, mapping, onChange }: PreviewProps) {
  const columns = new Columns(names);
  const entries = Object.entries(mapping?.columns ?? {}) as [ColumnRole, string | number][];
  const roleOf = (column: number) =>
    entries.find(
      ([, wanted]) => (typeof wanted === 'number' ? wanted - 1 : columns.find(wanted)) === column,
    )?.[0] ?? '';

  function assign(column: number, role: ColumnRole | '') {
    const name = names[column]!;
    const isNamed = mapping!.header_row > 0 && name !== '' && columns.findAll(name).length === 1;
    const others = Object.fromEntries(entries.filter(([other]) => other !== roleOf(column)));
    onChange(role ? { ...others, [role]: isNamed ? name : column + 1 } : others);
  }

  return (
    <div className="table-frame" tabIndex={0} role="group" aria-label="The first rows">
      <table className="table compact mapping-columns">
        <thead>
          <tr>
            {names.map((name, column) => (
              <th key={column} className={roleOf(column) ? 'is-selected' : ''}>
                {mapping ? (
                  <Select
                    label={name || `Column ${column + 1}`}
                    value={roleOf(column)}
                    options={ROLE_OPTIONS}
                    onChange={(role) => assign(column, role)}
                  />
                ) : (
                  name
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {names.map((_, column) => (
                <td key={column}>{cells[column]?.slice(0, 40)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
