import type { Row } from '../../../common/table/row.ts';
import type { Table } from '../../../common/table/table.ts';
import { listSome } from '../../../common/text/names.ts';
import { cachedText } from '../parsing/read-rows.ts';

const SIGNAL_COLUMN = /^(variable|signal|stream|sensor|channel)(name|type)?$/;
const MAX_NAMED = 20;

/** In a long table, the rows of the mouse or of a target can fill the same columns as the gaze. */
export class MixedSignals {
  private readonly columnName: string | undefined;
  private readonly nameOf: (row: Row) => string;
  private readonly names = new Set<string>();

  constructor({ columns }: Table) {
    const column = columns.find(SIGNAL_COLUMN);
    this.columnName = columns.names[column];
    this.nameOf = cachedText(column);
  }

  /** Takes each row that was read as gaze. */
  note(row: Row): void {
    if (this.columnName && this.names.size < MAX_NAMED) this.names.add(this.nameOf(row));
  }

  warnings(): string[] {
    const names = [...this.names].filter(Boolean).map((name) => `"${name}"`);
    if (names.length < 2) return [];
    return [
      `Rows with different values in "${this.columnName}" were all read as gaze: ${listSome(names)}. If some of them are not gaze, remove those rows.`,
    ];
  }
}
