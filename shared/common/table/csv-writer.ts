import { putFraction, putWhole } from './digits.ts';
import { isMissingText, looksNumeric, parseNumber } from './numbers.ts';
import { QUOTE, type Dialect, type Row } from './row.ts';
import { cachedCell } from './cached-cell.ts';

const BUFFER_BYTES = 1 << 20;
const COMMA = 0x2c;
const POINT = 0x2e;
const MINUS = 0x2d;
const SLASH = 0x2f;
const ZERO = 0x30;
const LF = 0x0a;
const encoder = new TextEncoder();

export type Cell = string | number | boolean | null | undefined;

const MAX_FAST_NUMBER = 2 ** 31 - 1;

/** The number of decimals that can be written without showing floating-point error. */
export function decimalsFor(value: number): number {
  const size = Math.abs(value);
  if (size < 1e5) return 9;
  return size < MAX_FAST_NUMBER ? 6 : 3;
}

/** A spreadsheet runs a cell that starts like a formula; an apostrophe keeps it text. */
export function defuseFormula(text: string): string {
  return /^[=+\-@\t\r]/.test(text) && text !== '-' && !looksNumeric(text) ? `'${text}` : text;
}

export function restoreFormula(text: string): string {
  return /^'[=+\-@]/.test(text) ? text.slice(1) : text;
}

/** For cells that cannot be copied as bytes. Most are dates or versions that rarely change. */
function cellConverter(column: number): (row: Row) => string {
  return cachedCell(column, (row) => {
    const text = row.text(column);
    const mark = row.dialect.decimalMark ?? '.';
    const value = /[^\d.e+-]/i.test(text) || mark === ',' ? parseNumber(text, mark) : NaN;
    if (!Number.isNaN(value)) return String(value);
    return text.startsWith('#') && isMissingText(text) ? '' : text;
  });
}

function wordsOf({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

/** Whether all four bytes are digits, points or commas. Each test sets a byte's top bit. */
function areUnsignedNumbers(word: number): boolean {
  const isOverNine = word | (word + 0x46464646);
  const isUnderComma = ~(word + 0x54545454);
  // Minus and slash are in the same ASCII range, and differ from each other only in this bit.
  const isSign = ((word | 0x02020202) ^ 0x2f2f2f2f) - 0x01010101;
  return ((isOverNine | isUnderComma | isSign) & 0x80808080) === 0;
}

/** Writes comma-separated UTF-8. The sink must be done with the bytes when it returns. */
export class CsvWriter {
  private buffer = new Uint8Array(BUFFER_BYTES * 2);
  private words = wordsOf(this.buffer);
  /** The bytes that the last row was copied from. */
  private source: { bytes: Uint8Array; words: DataView } = {
    bytes: this.buffer,
    words: this.words,
  };
  private length = 0;
  private rowStart = 0;
  /** Where the last call of `numbers` put each of them in the buffer. */
  private recent: { value: number; start: number; end: number }[] = [];
  private converters: { dialect?: Dialect; byColumn: ((row: Row) => string)[] } = { byColumn: [] };
  private readonly sink: (bytes: Uint8Array) => void;

  constructor(sink: (bytes: Uint8Array) => void) {
    this.sink = sink;
  }

  /** The size of the row that has not been ended yet. */
  get rowBytes(): number {
    return this.length - this.rowStart;
  }

  row(cells: readonly Cell[]): void {
    this.cells(cells);
    this.endRow();
  }

  cells(cells: readonly Cell[]): void {
    for (const cell of cells) {
      if (typeof cell === 'number') this.number(cell);
      else if (typeof cell === 'boolean') this.text(cell ? 'TRUE' : 'FALSE');
      else this.text(cell ?? '');
    }
  }

  text(value: string): void {
    if (value !== '' && !this.putPlain(value)) {
      const safe = defuseFormula(value);
      const cell = /[",\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
      this.reserve(cell.length * 3);
      this.length += encoder.encodeInto(cell, this.buffer.subarray(this.length)).written;
    }
    this.buffer[this.length++] = COMMA;
  }

  /** NaN is an empty cell. */
  number(value: number): void {
    const size = Math.abs(value);
    if (size >= MAX_FAST_NUMBER && size < Infinity) {
      this.text(String(Number(value.toFixed(decimalsFor(size)))));
      return;
    }
    const { buffer } = this;
    let to = this.length;
    if (size < Infinity) {
      const hasNine = decimalsFor(size) === 9;
      let whole = size | 0;
      let billionths = hasNine
        ? ((size - whole) * 1e9 + 0.5) | 0
        : (((size - whole) * 1e6 + 0.5) | 0) * 1000;
      if (billionths === 1e9) {
        whole++;
        billionths = 0;
      }
      if (value < 0 && (whole > 0 || billionths > 0)) buffer[to++] = MINUS;
      to = putWhole(buffer, to, whole);
      if (billionths > 0) to = putFraction(buffer, to, billionths);
    }
    buffer[to] = COMMA;
    this.length = to + 1;
  }

  /** Call once per row. A value that repeats, as fixations do, is copied from the row before. */
  numbers(values: Float64Array): void {
    const { recent } = this;
    for (let index = 0; index < values.length; index++) {
      const cell = (recent[index] ??= { value: NaN, start: 0, end: 0 });
      const start = this.length;
      if (values[index] === cell.value) {
        const { buffer } = this;
        let to = start;
        for (let at = cell.start; at < cell.end; at++) buffer[to++] = buffer[at]!;
        buffer[to] = COMMA;
        this.length = to + 1;
      } else {
        this.number(values[index]!);
        cell.value = values[index]!;
      }
      cell.start = start;
      cell.end = this.length - 1;
    }
  }

  /** Copies all cells of a row, if they are plain numbers between commas. Returns true if so. */
  copyNumbers(row: Row): boolean {
    if (row.dialect.separator !== ',' || row.dialect.decimalMark === ',') return false;
    const { bytes } = row;
    const end = row.bounds[row.count]! - 1;
    this.reserve(end - row.bounds[0]!);
    const { buffer } = this;
    if (this.source.bytes !== bytes) this.source = { bytes, words: wordsOf(bytes) };
    const from = this.source.words;
    const into = this.words;
    const start = row.bounds[0]!;
    let to = this.length;
    for (let at = start; at < end;) {
      const word = at + 4 <= end ? from.getInt32(at, true) : 0;
      if (areUnsignedNumbers(word)) {
        into.setInt32(to, word, true);
        at += 4;
        to += 4;
        continue;
      }
      const byte = bytes[at]!;
      if (byte > ZERO + 9 || byte < COMMA || byte === SLASH) return false;
      if (byte === MINUS && at > start && bytes[at - 1] !== COMMA) return false;
      buffer[to++] = byte;
      at++;
    }
    buffer[to] = COMMA;
    this.length = to + 1;
    return true;
  }

  /** Copies a cell of another table, with a decimal point whatever that table uses. */
  copy(row: Row, column: number): void {
    if (row.isEmpty(column)) {
      this.buffer[this.length++] = COMMA;
    } else if (!this.copyPlain(row, column)) {
      this.copyConverted(row, column);
    }
  }

  endRow(): void {
    this.buffer[this.length - 1] = LF;
    this.rowStart = this.length;
    if (this.length >= BUFFER_BYTES) this.flush();
  }

  /** Ends the row and takes it back out, to be written later with `putRow`. */
  takeRow(): Uint8Array {
    this.buffer[this.length - 1] = LF;
    const bytes = this.buffer.slice(this.rowStart, this.length);
    this.length = this.rowStart;
    this.recent = [];
    return bytes;
  }

  putRow(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    this.endRow();
  }

  flush(): void {
    if (this.length > 0) this.sink(this.buffer.subarray(0, this.length));
    this.length = this.rowStart = 0;
    this.recent = [];
  }

  /** Names and statuses are mostly plain ASCII words, which need no encoder. */
  private putPlain(value: string): boolean {
    if (value.length > 100 || value.charCodeAt(0) < 0x41) return false;
    for (let at = 0; at < value.length; at++) {
      const code = value.charCodeAt(at);
      if (code < MINUS || code > 0x7e) return false;
      this.buffer[this.length + at] = code;
    }
    this.length += value.length;
    this.reserve(0);
    return true;
  }

  /** Most cells need no quoting, trimming or converting, and are copied as bytes. */
  private copyPlain(row: Row, column: number): boolean {
    const { bytes } = row;
    const start = row.bounds[column]!;
    const end = row.bounds[column + 1]! - 1;
    this.reserve(end - start);
    const { buffer } = this;
    const first = bytes[start]!;
    const hasCommaMark = row.dialect.decimalMark === ',';
    let to = this.length;
    let isNumber = true;
    let marks = 0;
    for (let at = start; at < end; at++) {
      let byte = bytes[at]!;
      if (byte < ZERO || byte > ZERO + 9) {
        if (byte === COMMA) {
          if (!hasCommaMark) return false;
          byte = POINT;
          marks++;
        } else if (byte === POINT) {
          if (hasCommaMark) return false;
        } else if (byte === QUOTE || byte > 0x7e) {
          return false;
        } else if (byte !== MINUS || at > start) {
          isNumber = false;
        }
      }
      buffer[to++] = byte;
    }
    if (marks > (isNumber ? 1 : 0)) return false;
    if (!isNumber) {
      if (end - start === 2 && first === 0x4e && bytes[start + 1] === 0x41) to = this.length;
      // Space, the formula signs and punctuation all sort before "A".
      else if (first < 0x41 || bytes[end - 1]! <= 0x20) return false;
    }
    buffer[to++] = COMMA;
    this.length = to;
    return true;
  }

  private copyConverted(row: Row, column: number): void {
    if (this.converters.dialect !== row.dialect)
      this.converters = { dialect: row.dialect, byColumn: [] };
    const convert = (this.converters.byColumn[column] ??= cellConverter(column));
    this.text(convert(row));
  }

  /** Keeps half a buffer spare, so that numbers and separators never need to check. */
  private reserve(bytes: number): void {
    const needed = this.length + bytes + BUFFER_BYTES / 2;
    if (needed <= this.buffer.length) return;
    const larger = new Uint8Array(needed * 2);
    larger.set(this.buffer.subarray(0, this.length));
    this.buffer = larger;
    this.words = wordsOf(larger);
  }
}

export function writeCsv(
  sink: (bytes: Uint8Array) => void,
  header: readonly string[],
  rows: Iterable<readonly Cell[]>,
): void {
  const writer = new CsvWriter(sink);
  writer.row(header);
  for (const row of rows) writer.row(row);
  writer.flush();
}
