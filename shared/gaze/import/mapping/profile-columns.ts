import { UserError } from '../../../common/errors.ts';
import { clockTimeParser, holdsClockTimes } from '../../../common/table/clock-times.ts';
import { isMissingText } from '../../../common/table/numbers.ts';
import type { Table } from '../../../common/table/table.ts';

/** At a high sampling rate the first rows are one fixation, so later rows are sampled too. */
const KEPT_ROWS = 2000;
const READ_ROWS = 200_000;
/** A few bad cells do not rule out a column. Reading the file then reports them by line. */
const MIN_READABLE = 0.95;

/** What is known about a column, for guessing its role. */
export interface ColumnProfile {
  index: number;
  /** Its name in lower case, split into words. Empty without a header. */
  words: string[];
  /** From all over the table. */
  cells: string[];
  numbers: number[];
  /** Of the first rows, one after another. */
  firstNumbers: number[];
  /** Whether it has numbers, and nearly all other cells are missing values. */
  isNumeric: boolean;
  distinctNumbers: number;
  /** Whether it holds dates or times of day. Its numbers are then their milliseconds. */
  hasClockTimes: boolean;
}

function wordsOf(name: string): string[] {
  const spaced = name
    .replace(/(?<=CS)(?=px|mm)/, ' ')
    .replaceAll(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, ' ')
    .replaceAll('%', ' percent ')
    .replaceAll('°', ' deg ');
  return spaced.toLowerCase().match(/[23]d|\p{L}+|\d+/gu) ?? [];
}

function spreadRows(table: Table): string[][] {
  let [rows, step]: [string[][], number] = [[], 1];
  try {
    table.forEachRow((row, index) => {
      if (index % step === 0) rows.push(row.texts());
      if (rows.length === KEPT_ROWS) {
        rows = rows.filter((_, at) => at % 2 === 0);
        step *= 2;
      }
      return index < READ_ROWS;
    });
  } catch (error) {
    // The error is reported later, when the whole table is read.
    if (!(error instanceof UserError)) throw error;
  }
  return rows.length < table.preview.length ? table.preview.map(({ cells }) => cells) : rows;
}

export function profileColumns(table: Table): ColumnProfile[] {
  const rows = spreadRows(table);
  return table.columns.names.map((name, index) => {
    const cells = rows.map((row) => row[index] ?? '');
    const hasClockTimes = holdsClockTimes(cells);
    const firstCells = table.preview.map((row) => row.cells[index] ?? '');
    const [numbers, firstNumbers] = hasClockTimes
      ? [cells.map(clockTimeParser()), firstCells.map(clockTimeParser())]
      : [table.previewNumbers(index, rows), table.previewNumbers(index)];
    const distinctNumbers = new Set(numbers.filter(Number.isFinite)).size;
    const isReadable = (cell: string, row: number) =>
      isMissingText(cell) || !Number.isNaN(numbers[row]);
    return {
      index,
      words: table.headerIndex < 0 ? [] : wordsOf(name),
      cells,
      numbers,
      firstNumbers,
      hasClockTimes,
      isNumeric:
        distinctNumbers > 0 && cells.filter(isReadable).length >= cells.length * MIN_READABLE,
      distinctNumbers,
    };
  });
}

export function hasWord({ words }: Pick<ColumnProfile, 'words'>, pattern: RegExp): boolean {
  return words.some((word) => pattern.test(word));
}

export function eyeOf(column: Pick<ColumnProfile, 'words'>): 'left' | 'right' | undefined {
  if (hasWord(column, /^(l|le|gauche|izq\w*|link\w*)$|left/)) return 'left';
  return hasWord(column, /^(r|re|droite?|derech\w*|recht\w*)$|(?<!b)right/) ? 'right' : undefined;
}

/** The share of the first rows in which the column increases. 0 if it goes up and down. */
export function risingShare({ firstNumbers, isNumeric }: ColumnProfile): number {
  const known = firstNumbers.filter(Number.isFinite);
  const steps = known.slice(1).map((value, index) => value - known[index]!);
  const [rises, falls] = [1, -1].map((sign) => steps.filter((step) => step * sign > 0).length) as [
    number,
    number,
  ];
  // A table that was sorted in reverse still has a time column.
  const [most, fewest] = [Math.max(rises, falls), Math.min(rises, falls)];
  if (!isNumeric || fewest > most * 0.12) return 0;
  return most / Math.max(1, firstNumbers.length - 1);
}
