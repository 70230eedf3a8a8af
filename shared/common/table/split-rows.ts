import { UserError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { QUOTE, Row, type Dialect } from './row.ts';

const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const INCOMPLETE = -1;

export class TooManyColumns extends UserError {}

/** Return false to stop reading. */
export type RowVisitor = (row: Row) => boolean | void;

/**
 * Splits delimited text in place. CSV libraries make a string of every cell, which costs several
 * times more than all the rest of a correction.
 */
class RowSplitter {
  readonly row: Row;
  private readonly separator: number;
  private nextLine = 1;

  constructor(dialect: Dialect) {
    this.row = new Row(dialect);
    this.separator = dialect.separator.charCodeAt(0);
  }

  /** Fills the row from `start` and returns where the next one begins. */
  split(bytes: Uint8Array, start: number, isEnd: boolean): number {
    const { row, separator } = this;
    const { bounds } = row;
    const { length } = bytes;
    const highestSpecial = Math.max(separator, QUOTE);
    let count = 0;
    let innerLines = 0;
    let at = start;
    row.line = this.nextLine;
    bounds[0] = start;
    for (; at < length; at++) {
      const byte = bytes[at]!;
      if (byte > highestSpecial) continue;
      if (byte === separator) {
        bounds[++count] = at + 1;
        if (count >= LIMITS.columns) throw this.tooManyColumns();
      } else if (byte === LF || byte === CR) {
        break;
      } else if (byte === QUOTE && this.opensCell(bytes, bounds[count]!, at)) {
        for (at++; at < length; at++) {
          if (bytes[at] === LF) innerLines++;
          if (bytes[at] !== QUOTE) continue;
          if (bytes[at + 1] !== QUOTE) break;
          at++;
        }
        if (at >= length && isEnd && innerLines > 0) throw this.openQuote();
      }
    }
    // A CR at the very end may be half of a CRLF.
    if (!isEnd && at >= length - 1) return INCOMPLETE;

    bounds[++count] = Math.min(at, length) + 1;
    row.bytes = bytes;
    row.count = count;
    row.isTerminated = at < length;
    this.nextLine += 1 + innerLines;
    return bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : at + 1;
  }

  notATable(problem: string): Error {
    return this.row.error(
      `this line ${problem}.`,
      'Check that the file is a text export and that its quotation marks are closed.',
    );
  }

  private tooManyColumns(): Error {
    const { message } = this.row.error(
      `it has too many columns: the limit is ${LIMITS.columns.toLocaleString('en')}.`,
      'Export fewer columns, with a row for each sample.',
    );
    return new TooManyColumns(message);
  }

  private openQuote(): Error {
    return this.row.error('a quotation mark is never closed.', 'Close or remove it.');
  }

  private opensCell(bytes: Uint8Array, cellStart: number, at: number): boolean {
    return at === cellStart || (at === cellStart + 1 && bytes[cellStart] === SPACE);
  }
}

export function splitRows(chunks: Iterable<Uint8Array>, dialect: Dialect, visit: RowVisitor): void {
  const splitter = new RowSplitter(dialect);

  /** Returns the unread bytes, or undefined if the visitor has stopped the reading. */
  function drain(bytes: Uint8Array, isEnd: boolean): Uint8Array | undefined {
    let at = 0;
    while (at < bytes.length) {
      const next = splitter.split(bytes, at, isEnd);
      if (next === INCOMPLETE) break;
      if (visit(splitter.row) === false) return undefined;
      at = next;
    }
    return bytes.subarray(at);
  }

  let rest: Uint8Array | undefined = new Uint8Array(0);
  let buffer = new Uint8Array(0);
  let triedBytes = 0;
  for (const chunk of chunks) {
    const length = rest.length + chunk.length;
    if (length > buffer.length) buffer = new Uint8Array(length * 2);
    buffer.set(rest);
    buffer.set(chunk, rest.length);
    rest = buffer.subarray(0, length);
    // A long row is split again only once it has doubled, or the time would grow with its square.
    if (length < Math.min(2 * triedBytes, LIMITS.rowBytes)) continue;
    rest = drain(rest, false);
    if (!rest) return;
    triedBytes = rest.length;
    if (rest.length > LIMITS.rowBytes) {
      throw splitter.notATable(`is over ${LIMITS.rowBytes / 2 ** 20} MB long`);
    }
  }
  drain(rest, true);
}
