import { fileError, UserError } from '../errors.ts';
import { readHead, type ByteSource } from './byte-source.ts';
import { Columns } from './columns.ts';
import { detectDecimalMark, looksNumeric, parseNumber, type DecimalMark } from './numbers.ts';
import type { Dialect, Row } from './row.ts';
import { splitRows, TooManyColumns } from './split-rows.ts';
import { findTotalsLine, hasTotalsLabel, isTotalsLabel, totalsWarning } from './totals-row.ts';

const HEAD_BYTES = 512 * 1024;
const HEAD_ROWS = 300;
const MAX_EXPECTED_ROWS = 20_000_000;
const SEPARATORS = [',', '\t', ';', '|'];

export interface HeadRow {
  line: number;
  cells: string[];
}

/** Delimited text whose header has not been chosen yet. */
export interface Sheet {
  source: ByteSource;
  dialect: Dialect;
  /** The first rows that are not blank. */
  head: HeadRow[];
  /** An estimate from the file's size, 20% too high on purpose. 0 if the size is unknown. */
  expectedRows: number;
}

function readHeadRows(head: Uint8Array, dialect: Dialect, maxRows: number) {
  const rows: HeadRow[] = [];
  try {
    splitRows([head], dialect, (row) => {
      const isCutByHead = !row.isTerminated && head.length === HEAD_BYTES;
      if (!row.isBlank() && !isCutByHead) rows.push({ line: row.line, cells: row.texts() });
      return rows.length < maxRows;
    });
  } catch (error) {
    if (error instanceof TooManyColumns) return { rows, tooWide: error };
    // The head may end inside a quoted cell. A real error shows when the whole file is read.
    if (!(error instanceof UserError)) throw error;
  }
  return { rows };
}

/** The right separator gives the most cells that are numbers or empty. */
function scoreSplit(rows: HeadRow[]): number {
  let score = 0;
  for (const { cells } of rows) {
    if (cells.length < 2) continue;
    for (const cell of cells) score += cell === '' || looksNumeric(cell) ? 1 : 0.01;
  }
  return score;
}

/** Whether a row of names is followed by rows that nearly all have its width. */
function hasHeaderRow(rows: HeadRow[]): boolean {
  return rows.some(({ cells }, index) => {
    const below = rows.slice(index + 1);
    const fitting = below.filter((row) => row.cells.length === cells.length);
    const isNames =
      cells.length >= 3 && cells.every((cell) => !/\d{2}/.test(cell) && !looksNumeric(cell));
    return isNames && fitting.length > below.length * 0.8;
  });
}

export function openSheet(source: ByteSource, decimalMark?: DecimalMark): Sheet {
  const bytes = readHead(source, HEAD_BYTES);
  const dialects = SEPARATORS.map((separator): Dialect => ({
    fileName: source.name,
    separator,
    decimalMark,
    columnNames: [],
    warnings: new Set(),
  }));
  const tries = dialects.map((dialect) => readHeadRows(bytes, dialect, 100));
  // A list of numbers in one cell gives its commas the best score, but they do not split the header.
  const withHeader = tries.filter(({ rows }) => hasHeaderRow(rows));
  const scores = tries.map((each) =>
    withHeader.length === 0 || withHeader.includes(each) ? scoreSplit(each.rows) : 0,
  );
  const tooWide = tries.find((each) => each.tooWide)?.tooWide;
  if (tooWide && Math.max(...scores) === 0) throw tooWide;
  if (bytes.length === HEAD_BYTES && !bytes.includes(0x0a) && !bytes.includes(0x0d)) {
    throw fileError(
      source.name,
      `its first line is over ${HEAD_BYTES / 1024} KB long.`,
      'Check that the file is a table, with a row for each sample.',
    );
  }
  const dialect = dialects[scores.indexOf(Math.max(...scores))]!;
  let lineCount = 0;
  for (let at = bytes.indexOf(0x0a); at >= 0; at = bytes.indexOf(0x0a, at + 1)) lineCount++;
  const expectedRows = Math.min(
    MAX_EXPECTED_ROWS,
    Math.ceil((1.2 * lineCount * (source.sizeBytes ?? 0)) / Math.max(1, bytes.length)),
  );
  return { source, dialect, expectedRows, head: readHeadRows(bytes, dialect, HEAD_ROWS).rows };
}

function withoutTrailingBlanks(cells: string[]): string[] {
  return cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1);
}

/** A sheet with its header, or with numbered columns where it has none. */
export class Table {
  readonly sheet: Sheet;
  readonly columns: Columns;
  /** Rows above the header. */
  readonly preamble: HeadRow[];
  /** The first data rows. */
  readonly preview: HeadRow[];
  readonly headerIndex: number;
  /** Which rows may go on past the last column, as a message with tabs does. */
  mayBeLong: (row: Row) => boolean = () => false;
  /** Set for a short table, which can be read twice more to find totals that have no label. */
  findsUnlabelledTotals = false;
  private readonly headerLine: number;
  private knownTotalsLine: number | undefined;

  /** A header index of -1 means that the first row is data. With `given` names, no row is a header. */
  constructor(sheet: Sheet, headerIndex: number, given?: string[]) {
    const header = sheet.head[headerIndex];
    this.sheet = sheet;
    this.headerIndex = headerIndex;
    this.headerLine = header?.line ?? 0;
    this.preamble = sheet.head.slice(0, Math.max(0, headerIndex));
    this.preview = sheet.head.slice(headerIndex + 1);

    const names = withoutTrailingBlanks(header?.cells ?? []);
    const width = Math.max(0, ...this.preview.map(({ cells }) => cells.length));
    const numbered = Array.from({ length: width }, (_, column) => `Column ${column + 1}`);
    this.columns = new Columns(given ?? (header ? names : numbered));
    sheet.dialect.columnNames = this.columns.names;
    sheet.dialect.decimalMark ??= detectDecimalMark(this.preview.flatMap(({ cells }) => cells));
    const last = this.preview.at(-1);
    if (last && isTotalsLabel(last.cells.find(Boolean)!) && last.line === this.totalsLine())
      this.preview.pop();
  }

  get name(): string {
    return this.sheet.source.name;
  }

  warn(warning: string): void {
    this.sheet.dialect.warnings.add(warning);
  }

  /** A column's numbers in the first rows, or in those given. NaN where a cell holds none. */
  previewNumbers(column: number, rows = this.preview.map(({ cells }) => cells)): number[] {
    const mark = this.sheet.dialect.decimalMark ?? '.';
    return rows.map((cells) => parseNumber(cells[column] ?? '', mark));
  }

  /** The preamble as text, cells joined by tabs. */
  preambleText(): string {
    return this.preamble.map(({ cells }) => cells.join('\t')).join('\n');
  }

  /** Visits the data rows. A row has the same index in every call. */
  forEachRow(visit: (row: Row, index: number) => boolean | void): void {
    const width = this.columns.names.length;
    let index = 0;
    let previousCount = width;
    splitRows(this.sheet.source.chunks(), this.sheet.dialect, (row) => {
      if (!this.isData(row)) return true;
      if ((this.findsUnlabelledTotals || hasTotalsLabel(row)) && row.line === this.totalsLine()) {
        this.warn(totalsWarning(row.line));
        return true;
      }
      if (!row.isTerminated && row.count < Math.min(width, previousCount)) {
        row.warnOfCutOff();
        return true;
      }
      if (row.count > width && !row.isBlank(width) && !this.mayBeLong(row)) {
        throw row.error(
          `the row has ${row.count} cells but the header has ${width}.`,
          'Name every column, and put quotation marks around cells that hold the separator.',
        );
      }
      previousCount = row.count;
      return visit(row, index++);
    });
  }

  private isData(row: Row): boolean {
    return row.line > this.headerLine && !row.isBlank() && !this.repeatsHeader(row);
  }

  private totalsLine(): number {
    const { source, dialect } = this.sheet;
    this.knownTotalsLine ??= findTotalsLine(
      (visit) =>
        splitRows(source.chunks(), dialect, (row) => {
          if (this.isData(row)) visit(row);
        }),
      dialect.decimalMark ?? '.',
    );
    return this.knownTotalsLine;
  }

  /** Files that were joined end to end repeat their header. */
  private repeatsHeader(row: Row): boolean {
    const { names } = this.columns;
    const last = names.length - 1;
    if (row.isEmpty(last) || row.isEmpty(0)) return false;
    const startsLikeNumber = (column: number) => {
      const byte = row.bytes[row.bounds[column]!]!;
      return byte >= 0x2d && byte <= 0x39;
    };
    if (startsLikeNumber(0) || startsLikeNumber(last)) return false;
    return names.every((name, column) => row.text(column) === name);
  }
}

/** The table whose header is the first row that passes `isHeader`. */
export function findTable(
  sheet: Sheet,
  isHeader: (columns: Columns) => boolean,
): Table | undefined {
  const index = sheet.head.findIndex(({ cells }) => isHeader(new Columns(cells)));
  return index < 0 ? undefined : new Table(sheet, index);
}
