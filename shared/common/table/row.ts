import { fileError, type UserError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { remedy } from '../text/remedies.ts';
import { CODE_PAGE_WARNING, decodeText } from './encoding.ts';
import {
  isMissingText,
  isReadableEitherWay,
  markProvenBy,
  parseLoneNumber,
  parseNumber,
  type DecimalMark,
} from './numbers.ts';

export const QUOTE = 0x22;
const SPACE = 0x20;
const MINUS = 0x2d;
const POINT = 0x2e;
const COMMA = 0x2c;
const ZERO = 0x30;
// Up to here the digits and the power of ten are exact doubles, so one division rounds correctly.
const MAX_EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: MAX_EXACT_DIGITS + 1 }, (_, power) => 10 ** power);

/** How a table is written. The decimal mark may only become known during reading. */
export interface Dialect {
  fileName: string;
  separator: string;
  decimalMark: DecimalMark | undefined;
  columnNames: string[];
  warnings: Set<string>;
}

/**
 * A view of the row being read, reused for the next one. Cells stay bytes until they are asked
 * for. A column index of -1 stands for a column that the file lacks, and reads as missing.
 */
export class Row {
  bytes: Uint8Array = new Uint8Array(0);
  /** Cell i runs from bounds[i] up to the separator before bounds[i + 1]. */
  readonly bounds = new Int32Array(LIMITS.columns + 2);
  count = 0;
  line = 0;
  /** False for a last row with no line break after it. */
  isTerminated = true;
  readonly dialect: Dialect;

  constructor(dialect: Dialect) {
    this.dialect = dialect;
  }

  isEmpty(column: number): boolean {
    return (
      column < 0 || column >= this.count || this.bounds[column + 1]! - this.bounds[column]! < 2
    );
  }

  isBlank(from = 0): boolean {
    for (let column = from; column < this.count; column++) {
      if (this.isEmpty(column)) continue;
      if (this.bytes[this.bounds[column]!]! > QUOTE || this.text(column) !== '') return false;
    }
    return true;
  }

  /** Trimmed and unquoted. An unquoted NA, as R writes it, becomes the empty string. */
  text(column: number): string {
    return column < 0 ? '' : this.decoded(column);
  }

  private decoded(column: number): string {
    if (this.isEmpty(column)) return '';
    const cell = this.bytes.subarray(this.bounds[column], this.bounds[column + 1]! - 1);
    const text = decodeText(cell, this.noteCodePage).trim();
    if (text.length > 1 && text.startsWith('"') && text.endsWith('"')) {
      return text.slice(1, -1).replaceAll('""', '"').trim();
    }
    return text === 'NA' ? '' : text;
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, column) => this.text(column));
  }

  /** A cell with those after it, for a text that holds the separator and has no quotes. */
  textFrom(column: number): string {
    if (this.isBlank(column + 1)) return this.text(column);
    return this.texts()
      .slice(column)
      .join(this.dialect.separator)
      .replace(/[\t,;|]+$/, '');
  }

  /** NaN when missing. Any other text is an error that names the line and the column. */
  number(column: number): number {
    // Small enough to be inlined, so that a column which the file lacks costs no call.
    return column < 0 ? NaN : this.parsed(column);
  }

  private parsed(column: number): number {
    if (this.isEmpty(column)) return NaN;
    const { bytes } = this;
    const end = this.bounds[column + 1]! - 1;
    let at = this.bounds[column]!;
    if (end - at === 2 && bytes[at] === 0x4e && bytes[at + 1] === 0x41) return NaN;

    const mark = this.dialect.decimalMark === ',' ? COMMA : POINT;
    while (bytes[at] === SPACE && at < end) at++;
    const sign = bytes[at] === MINUS ? -1 : 1;
    if (sign < 0) at++;
    let value = 0;
    let digits = 0;
    let markAt = -1;
    for (; at < end; at++) {
      const digit = bytes[at]! - ZERO;
      if (digit >= 0 && digit <= 9) {
        value = value * 10 + digit;
        digits++;
      } else if (bytes[at] === mark && markAt < 0) {
        markAt = at;
      } else {
        return this.unusualNumber(column);
      }
    }
    if (digits === 0 || digits > MAX_EXACT_DIGITS) return this.unusualNumber(column);
    return markAt < 0 ? sign * value : (sign * value) / POWERS_OF_TEN[end - markAt - 1]!;
  }

  error(cause: string, advice: string): UserError {
    return fileError(this.dialect.fileName, `line ${this.line}: ${cause}`, advice);
  }

  warnOfCutOff(): void {
    this.dialect.warnings.add(`The last row (line ${this.line}) is cut off and was left out.`);
  }

  /** Two numbers in one cell, such as `(0.5, 0.25)`. Missing is NaN for both. */
  pair(column: number): [number, number] {
    const text = this.text(column);
    if (isMissingText(text)) return [NaN, NaN];
    const inner = text.replace(/^(array\()?[([{]?\s*|\s*[)\]}]*$/g, '');
    const parts = [/\s*;\s*/, /,\s+/, /\s+/, /,/]
      .map((between) => inner.split(between))
      .find(({ length }) => length === 2);
    const values = parts?.map((part) => (isMissingText(part) ? NaN : parseLoneNumber(part)));
    if (values?.every((value, at) => !Number.isNaN(value) || isMissingText(parts![at]!)))
      return values as [number, number];
    throw this.error(
      `${this.describe(column)} is not a pair of numbers.`,
      'Correct or empty that cell.',
    );
  }

  describe(column: number): string {
    const name = this.dialect.columnNames[column] || String(column + 1);
    return `"${this.text(column).slice(0, 40)}" in column "${name}"`;
  }

  private unusualNumber(column: number): number {
    const { dialect } = this;
    const text = this.text(column);
    if (isMissingText(text)) return NaN;
    dialect.decimalMark ??= markProvenBy(text);

    const mark = dialect.decimalMark ?? '.';
    const value = parseNumber(text, mark);
    const hasOtherMark = isReadableEitherWay(text) && !text.includes(mark);
    if (!Number.isNaN(value) && !hasOtherMark) return value;

    const name = dialect.columnNames[column] || String(column + 1);
    const cell = this.describe(column);
    if (Number.isNaN(value)) {
      throw this.error(`${cell} is not a number.`, 'Correct or empty that cell.');
    }
    if (!dialect.decimalMark) {
      throw this.error(
        `the comma in ${cell} may mark decimals or thousands.`,
        `${remedy('decimalMark')} Or save the file without thousands separators.`,
      );
    }
    dialect.warnings.add(
      `The decimal mark is "${mark}", so the other mark in column "${name}" was read as a thousands separator.`,
    );
    return value;
  }

  private readonly noteCodePage = () => {
    this.dialect.warnings.add(CODE_PAGE_WARNING);
  };
}
