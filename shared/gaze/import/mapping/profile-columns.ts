import { UserError } from '../../../common/errors.ts';
import { isMissingText } from '../../../common/table/numbers.ts';
import type { Table } from '../../../common/table/table.ts';

/** The first rows of a fast tracker are a single fixation, so rows from further on are added. */
const KEPT_ROWS = 2000;
const READ_ROWS = 200_000;
/** A stray cell is better named by the reading than left out with its whole column. */
const MIN_READABLE = 0.95;

/** What a guess can know of a column. */
export interface ColumnProfile {
  index: number;
  /** Its name in small letters, cut into words. Empty without a header. */
  words: string[];
  /** From all over the table. */
  cells: string[];
  numbers: number[];
  /** Of the first rows, one after another. */
  firstNumbers: number[];
  /** Whether it has numbers, and little else but missing values. */
  isNumeric: boolean;
  distinctNumbers: number;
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
    // Reading the table in earnest says what is wrong with it.
    if (!(error instanceof UserError)) throw error;
  }
  return rows.length < table.preview.length ? table.preview.map(({ cells }) => cells) : rows;
}

export function profileColumns(table: Table): ColumnProfile[] {
  const rows = spreadRows(table);
  return table.columns.names.map((name, index) => {
    const cells = rows.map((row) => row[index] ?? '');
    const numbers = table.previewNumbers(index, rows);
    const distinctNumbers = new Set(numbers.filter(Number.isFinite)).size;
    const isReadable = (cell: string, row: number) =>
      isMissingText(cell) || !Number.isNaN(numbers[row]);
    return {
      index,
      words: table.headerIndex < 0 ? [] : wordsOf(name),
      cells,
      numbers,
      firstNumbers: table.previewNumbers(index),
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

/** The share of the first rows in which it grows. 0 where it often falls or is empty. */
export function risingShare({ firstNumbers, isNumeric }: ColumnProfile): number {
  const known = firstNumbers.filter(Number.isFinite);
  const steps = known.slice(1).map((value, index) => value - known[index]!);
  const [rises, falls] = [1, -1].map((sign) => steps.filter((step) => step * sign > 0).length) as [
    number,
    number,
  ];
  // A table that was sorted backwards has a time all the same.
  const [most, fewest] = [Math.max(rises, falls), Math.min(rises, falls)];
  if (!isNumeric || fewest > most * 0.12) return 0;
  return most / Math.max(1, firstNumbers.length - 1);
}
