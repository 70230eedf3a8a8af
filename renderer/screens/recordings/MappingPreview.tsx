import { Columns } from '../../../shared/common/table/columns.ts';
import { parseNumber } from '../../../shared/common/table/numbers.ts';
import {
  COLUMN_ROLES,
  type ColumnRole,
  type Mapping,
} from '../../../shared/gaze/import/parsing/mapping.ts';
import { variableReader, type Value } from '../../../shared/results/readable.ts';
import { CopyBar } from '../../ui/CopyBar.tsx';
import { Select } from '../../ui/fields.tsx';
import { SortHeading, useSorting } from '../../ui/sorting.tsx';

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

/** The file's decimal mark is not known yet. A wrong guess here only changes the sort order. */
function sortKeyOf(cell: string): Value {
  const mark = cell.lastIndexOf(',') > cell.lastIndexOf('.') ? ',' : '.';
  const number = parseNumber(cell, mark);
  return Number.isNaN(number) ? cell : number;
}

const LABEL = 'The first rows';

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

  const header = names.map((name, column) => name || `Column ${column + 1}`);
  const texts = rows.map((cells) => names.map((_, column) => cells[column] ?? ''));
  const sortKeys = texts.map((cells) => cells.map(sortKeyOf));
  const sorting = useSorting(header, sortKeys);

  function tableToCopy() {
    const readers = names.map((_, column) => variableReader(texts.map((cells) => cells[column]!)));
    return {
      header,
      units: names.map(() => 'other' as const),
      values: sorting.indexes.map((row) => readers.map((read, at) => read(texts[row]![at]!))),
    };
  }

  const headings = header.map((title, column) => (
    <SortHeading
      key={column}
      sorting={sorting}
      column={column}
      className={roleOf(column) ? 'is-selected' : ''}
    >
      {mapping && (
        <Select
          label={title}
          isBare
          value={roleOf(column)}
          options={ROLE_OPTIONS}
          onChange={(role) => assign(column, role)}
        />
      )}
    </SortHeading>
  ));

  return (
    <div className="data-table">
      <CopyBar
        label={LABEL}
        caption={LABEL}
        rowCount={rows.length}
        hasNumbers
        tableToCopy={tableToCopy}
      />
      <div className="table-frame" tabIndex={0} role="group" aria-label={LABEL}>
        <table className="table compact mapping-columns">
          <thead>
            <tr>{headings}</tr>
          </thead>
          <tbody>
            {sorting.indexes.map((row) => (
              <tr key={row}>
                {texts[row]!.map((cell, column) => (
                  <td key={column}>{cell.slice(0, 40)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}
