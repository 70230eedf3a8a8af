// Spreadsheets often add a last row with the sum or the mean of each column.
import { parseNumber, type DecimalMark } from './numbers.ts';
import type { Row } from './row.ts';

const SUM_LABEL = /^((grand )?total|totaal|sum|somme|gesamt|ergebnis)/i;
const MEAN_LABEL = /^(mean|average|mittelwert|moyenne|gemiddelde):?$/i;
const LABEL_INITIALS = new Set([...'"TSGEMAtsgema'].map((letter) => letter.charCodeAt(0)));
const DIGITS = { first: 0x30, last: 0x39 };
const MAX_LABEL_BYTES = 20;
/** A spreadsheet rounds what it shows. */
const ROUNDING_SHARE = 0.005;
/** These are enough to recognise totals, also in a very wide table. */
const SUMMED_COLUMNS = 40;
/** With fewer values, the last can be the sum of the others by chance. */
const VALUES_WITHOUT_LABEL = 5;

export function isTotalsLabel(text: string): boolean {
  return SUM_LABEL.test(text) || MEAN_LABEL.test(text);
}

/** Decodes a cell only if it can be such a label, because this is asked of every row. */
export function hasTotalsLabel(row: Row): boolean {
  const firstByte = row.bytes[row.bounds[0]!]!;
  if (firstByte >= DIGITS.first && firstByte <= DIGITS.last) return false;
  let column = 0;
  while (column < row.count && row.isEmpty(column)) column++;
  const start = row.bounds[column]!;
  return (
    LABEL_INITIALS.has(row.bytes[start]!) &&
    row.bounds[column + 1]! - start <= MAX_LABEL_BYTES &&
    isTotalsLabel(row.text(column))
  );
}

/**
 * The line of the last row if it holds the totals of the rows above, and otherwise 0. It reads the
 * table twice.
 */
export function findTotalsLine(
  forEachRow: (visit: (row: Row) => void) => void,
  mark: DecimalMark,
): number {
  let line = 0;
  forEachRow((row) => {
    line = row.line;
  });
  const columns = Array.from({ length: SUMMED_COLUMNS }, () => ({ sum: 0, count: 0, nonZero: 0 }));
  let cells: string[] = [];
  forEachRow((row) => {
    cells = columns.map((_, column) => row.text(column));
    for (const [at, column] of row.line < line ? columns.entries() : []) {
      const value = parseNumber(cells[at]!, mark);
      if (Number.isNaN(value)) continue;
      column.sum += value;
      column.count++;
      if (value !== 0) column.nonZero++;
    }
  });
  const label = cells.find(isTotalsLabel);
  const totals = columns
    .map((column, at) => ({ ...column, stated: parseNumber(cells[at] ?? '', mark) }))
    .filter(({ stated }) => !Number.isNaN(stated));
  const fits = totals.every(({ stated, sum, count }) => {
    const expected = MEAN_LABEL.test(label ?? '') ? sum / count : sum;
    return Math.abs(stated - expected) <= Math.abs(expected) * ROUNDING_SHARE + 1e-9;
  });
  const neededValues = label ? 1 : VALUES_WITHOUT_LABEL;
  const isProven = totals.some(({ stated, nonZero }) => stated !== 0 && nonZero >= neededValues);
  return fits && isProven ? line : 0;
}

export function totalsWarning(line: number): string {
  return `The last row (line ${line}) holds the totals of the other rows, and is left out.`;
}
