// Spreadsheets often add a last row with the sum or the mean of each column.
import { parseNumber, type DecimalMark } from './numbers.ts';
import type { Row } from './row.ts';

const SUM_LABEL = /^((grand )?totals?|sum(me|ma)?|gesamt\p{L}*|ergebnis|totaal|totale|somme):?$/iu;
const MEAN_LABEL = /^(mean|average|mittelwert|moyenne|gemiddelde):?$/i;
const LABEL_INITIALS = new Set([...'"TSGEMAtsgema'].map((letter) => letter.charCodeAt(0)));
const MAX_LABEL_BYTES = 20;
/** A spreadsheet rounds what it shows. */
const TOLERANCE = { share: 0.005, absolute: 0.01 };

export function isTotalsLabel(text: string): boolean {
  return SUM_LABEL.test(text) || MEAN_LABEL.test(text);
}

/** Decodes a cell only if it can be such a label, because this is asked of every row. */
export function hasTotalsLabel(row: Row): boolean {
  let column = 0;
  while (column < row.count && row.isEmpty(column)) column++;
  const start = row.bounds[column]!;
  return (
    LABEL_INITIALS.has(row.bytes[start]!) &&
    row.bounds[column + 1]! - start <= MAX_LABEL_BYTES &&
    isTotalsLabel(row.text(column))
  );
}

/** The line of the last row if it holds the totals of the rows above, and otherwise 0. */
export function findTotalsLine(
  forEachRow: (visit: (row: Row) => void) => void,
  mark: DecimalMark,
): number {
  let last: { line: number; cells: string[] } | undefined;
  forEachRow((row) => {
    last = hasTotalsLabel(row) ? { line: row.line, cells: row.texts() } : undefined;
  });
  if (!last) return 0;
  const { line, cells } = last;
  const totals = cells
    .map((cell, column) => ({ column, stated: parseNumber(cell, mark), sum: 0, count: 0 }))
    .filter(({ stated }) => !Number.isNaN(stated));
  forEachRow((row) => {
    for (const total of row.line < line ? totals : []) {
      const value = parseNumber(row.text(total.column), mark);
      if (Number.isNaN(value)) continue;
      total.sum += value;
      total.count++;
    }
  });
  const isMean = MEAN_LABEL.test(cells.find(Boolean)!);
  const fits = totals.every(({ stated, sum, count }) => {
    const expected = isMean ? sum / count : sum;
    const allowed = Math.abs(expected) * TOLERANCE.share + TOLERANCE.absolute;
    return Math.abs(stated - expected) <= allowed;
  });
  return fits && totals.some(({ count }) => count > 0) ? line : 0;
}

export function totalsWarning(line: number): string {
  return `The last row (line ${line}) holds the totals of the other rows, and is left out.`;
}
