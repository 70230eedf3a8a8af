import { fileError } from '../../../common/errors.ts';
import type { Table } from '../../../common/table/table.ts';
import type { FormatOptions, TableFormat } from '../parsing/format.ts';
import { mappingSchema, type ColumnRole, type Mapping } from '../parsing/mapping.ts';
import { findOnly } from '../parsing/point-columns.ts';
import { readMapped, type KnownFormat } from './read-mapped.ts';

type Name = string | RegExp;
export type RoleNames = Partial<Record<ColumnRole, Name>>;

/** A format that is fully described by its columns, and is read as a built-in mapping. */
interface ColumnSet extends Partial<Omit<Mapping, 'columns' | 'header_row'>> {
  format: string;
  needs: Name[];
  signs: Name[];
  /** Roles whose columns the file lacks are left empty. */
  columns: RoleNames | ((table: Table) => RoleNames);
  /** The fields that depend on the file. */
  fieldsOf?(table: Table, options: FormatOptions): Partial<Mapping>;
  warning?: string;
  isRefuted?: TableFormat['isRefuted'];
  details?(table: Table): Omit<KnownFormat, 'format'>;
}

export function knownColumns(set: ColumnSet): TableFormat {
  const {
    format,
    needs,
    signs,
    columns: roles,
    warning,
    isRefuted,
    details,
    fieldsOf,
    ...fields
  } = set;

  function mappingOf(table: Table, options: FormatOptions = {}): Mapping {
    const wanted = Object.entries(typeof roles === 'function' ? roles(table) : roles);
    const found = wanted.flatMap(([role, name]) => {
      const column = findOnly(table, name);
      return column < 0 ? [] : [[role, table.columns.names[column]]];
    });
    const columns = Object.fromEntries(found) as Mapping['columns'];
    const result = mappingSchema.safeParse({
      header_row: table.headerIndex + 1,
      columns,
      ...fields,
      ...fieldsOf?.(table, options),
    });
    if (result.success) return result.data;
    throw fileError(
      table.name,
      `this ${format} file lacks the time column, or the X or Y column.`,
      'Export it again with those columns, or use a column mapping.',
    );
  }

  return {
    isHeader: (columns) => columns.has(...needs),
    signs: [...needs, ...signs],
    isRefuted,
    mappingOf,
    read(table, options) {
      if (warning) table.warn(warning);
      return readMapped(table, mappingOf(table, options), { format, ...details?.(table) });
    },
  };
}
