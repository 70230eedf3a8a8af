import type { Row } from './row.ts';

/** Reads a cell that seldom changes from row to row, calling `read` only when it does. */
export function cachedCell(column: number, read: (row: Row) => string): (row: Row) => string {
  let bytes = new Uint8Array(64);
  let knownLength = 0;
  let text = '';
  return (row) => {
    if (row.isEmpty(column)) return '';
    const start = row.bounds[column]!;
    const length = row.bounds[column + 1]! - 1 - start;
    let isSame = length === knownLength;
    for (let at = 0; isSame && at < length; at++) isSame = bytes[at] === row.bytes[start + at];
    if (!isSame) {
      if (length > bytes.length) bytes = new Uint8Array(2 * length);
      for (let at = 0; at < length; at++) bytes[at] = row.bytes[start + at]!;
      knownLength = length;
      text = read(row);
    }
    return text;
  };
}
