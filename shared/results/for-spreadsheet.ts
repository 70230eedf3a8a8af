// Formats a table for the clipboard. Spreadsheets read the HTML, and other programs the text.
import { defuseFormula } from '../common/table/csv-writer.ts';
import type { DecimalMark } from '../common/table/numbers.ts';
import type { Unit } from './columns.ts';
import { inWords, type Value, type ValueTable } from './readable.ts';

type SheetCell = string | number;

/** Numbers are copied in the unit that the screen shows them in. */
const SHOWN_UNITS: Partial<Record<Unit, { symbol: string; factor: number }>> = {
  ms: { symbol: 's', factor: 0.001 },
  s: { symbol: 's', factor: 1 },
  share: { symbol: '%', factor: 100 },
  percent: { symbol: '%', factor: 1 },
  px: { symbol: 'px', factor: 1 },
  Hz: { symbol: 'Hz', factor: 1 },
  ppm: { symbol: 'ppm', factor: 1 },
};
/** Spreadsheets keep 15 digits. Further digits are only rounding error from changing the unit. */
const DIGITS = 15;

function headingOf(title: string, unit: Unit): string {
  const symbol = SHOWN_UNITS[unit]?.symbol;
  return !symbol || title.endsWith(`(${symbol})`) ? title : `${title} (${symbol})`;
}

function cellOf(value: Value, unit: Unit): SheetCell {
  if (value === null) return '';
  if (typeof value !== 'number') return inWords(value, unit);
  return Number((value * (SHOWN_UNITS[unit]?.factor ?? 1)).toPrecision(DIGITS));
}

function numberText(value: number, mark: DecimalMark): string {
  return String(value).replace('.', mark);
}

function textCell(cell: SheetCell, mark: DecimalMark): string {
  if (typeof cell === 'number') return numberText(cell, mark);
  const text = defuseFormula(cell);
  return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function escaped(text: string): string {
  return text.replaceAll(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** Excel reads `x:` and `mso-`, and LibreOffice `sd`. They set the cell's type in any locale. */
function htmlCell(cell: SheetCell, mark: DecimalMark): string {
  if (cell === '') return '<td></td>';
  if (typeof cell === 'number')
    return `<td x:num="${cell}" sdval="${cell}" sdnum="1033;">${numberText(cell, mark)}</td>`;
  const lines = escaped(defuseFormula(cell)).split(/\r\n|\r|\n/);
  const text = lines.join('<br style="mso-data-placement:same-cell">');
  return `<td x:str sdnum="1033;0;@" style="mso-number-format:'\\@';white-space:pre-wrap">${text}</td>`;
}

export function forSpreadsheet(
  { header, units, values }: ValueTable,
  mark: DecimalMark,
): { text: string; html: string } {
  const rows: SheetCell[][] = [
    header.map((title, column) => headingOf(title, units[column]!)),
    ...values.map((row) => row.map((value, column) => cellOf(value, units[column]!))),
  ];
  const lines = rows.map((row) => row.map((cell) => textCell(cell, mark)).join('\t'));
  const htmlRows = rows.map(
    (row) => `<tr>${row.map((cell) => htmlCell(cell, mark)).join('')}</tr>`,
  );
  return {
    text: lines.join('\n'),
    html: `<html xmlns:x="urn:schemas-microsoft-com:office:excel"><head><meta charset="utf-8"></head><body><table>${htmlRows.join('')}</table></body></html>`,
  };
}
