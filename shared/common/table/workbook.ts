// An xlsx workbook as CSV text.
import { unzipSync } from 'fflate';
import { fileError, UserError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { documentTooLarge, readDocument, sourceOfBytes, type ByteSource } from './byte-source.ts';

const MAX_SHEET_ROWS = 1_048_576;
const DAY_MS = 86_400_000;
/** Excel counts days from 1900 or 1904. A value in that first year is a time, not a date. */
const MAX_DAYS_OF_TIME = 366;
/** The start of a row, a cell or a cell's value: its name, its attributes and the text after it. */
const SHEET_TAG = /<(?:\w+:)?(row|c|v|is)\b([^<>]*)>([^<]*)/g;

/** Rows and columns count from 1. */
interface StoredValue {
  address: string;
  row: number;
  column: number;
  text: string;
}

function addressIn(attributes: string): string {
  return /\sr\s*=\s*["'](\w+)/.exec(attributes)?.[1] ?? '';
}

function* storedValues(sheetXml: Uint8Array): Generator<StoredValue> {
  let cellAttributes = '';
  const tags = new TextDecoder().decode(sheetXml).matchAll(SHEET_TAG);
  for (const [, tag, attributes = '', text = ''] of tags) {
    if (tag === 'c') cellAttributes = attributes;
    else if (tag === 'row') {
      if (Number(addressIn(attributes)) > MAX_SHEET_ROWS) throw new Error('No such row');
    } else {
      const address = addressIn(cellAttributes);
      const digitsAt = address.search(/\d/);
      let column = 0;
      for (let at = 0; at < digitsAt; at++) column = column * 26 + address.charCodeAt(at) - 64;
      yield { address, row: Number(address.slice(digitsAt)), column, text };
    }
  }
}

function unpackSheets(name: string, bytes: Uint8Array): Uint8Array[] {
  let unpackedBytes = 0;
  unzipSync(bytes, {
    filter: (entry) => {
      unpackedBytes += entry.originalSize;
      return false;
    },
  });
  if (unpackedBytes > LIMITS.documentBytes) throw documentTooLarge(name);
  const isSheet = (entry: { name: string }) =>
    /sheet[^/]*\.xml$|sheets\/[^/]*\.xml$/i.test(entry.name);
  return Object.values(unzipSync(bytes, { filter: isSheet }));
}

/** The library fills in every empty cell up to the last value, which can take all memory. */
function refuseIfMostlyEmpty(name: string, sheetXml: Uint8Array): void {
  let valueCount = 0;
  let lowest: StoredValue | undefined;
  let rightmost: StoredValue | undefined;
  for (const value of storedValues(sheetXml)) {
    valueCount++;
    if (!lowest || value.row > lowest.row) lowest = value;
    if (!rightmost || value.column > rightmost.column) rightmost = value;
  }
  if (!lowest || !rightmost) return;
  const { cells, cellsPerValue } = LIMITS.sparseSheet;
  if (lowest.row * rightmost.column <= Math.max(cells, valueCount * cellsPerValue)) return;
  const farthest = [...new Set([rightmost.address, lowest.address])].join(' and ');
  throw fileError(
    name,
    `a sheet has values as far out as ${farthest}, so it is over the limit of ${cells / 1e6} million cells for a sheet that is nearly empty.`,
    'Delete the values that lie outside the table, or save it as CSV.',
  );
}

/** "0:01:23.500", "14:30:19" or "26:00:00". */
function timeAsText(totalMs: number): string {
  const ms = Math.abs(totalMs);
  const afterHours = new Date(ms).toISOString().slice(13, 23).replace('.000', '');
  return `${totalMs < 0 ? '-' : ''}${Math.floor(ms / 3_600_000)}${afterHours}`;
}

/** ISO text with no zone, since a workbook has none. */
function dateAsText(date: Date): string {
  return date.toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, '');
}

/** The library rounds down, so 83.5 s can become 83.499 s. The stored number of days is exact. */
function restoreTimes(rows: unknown[][], sheetXml: Uint8Array): void {
  for (const { row, column, text } of storedValues(sheetXml)) {
    const cell = rows[row - 1]?.[column - 1];
    const days = parseFloat(text);
    if (!(cell instanceof Date) || days !== Number(text)) continue;
    const ms = Math.round(days * DAY_MS);
    const epochMs = Math.round((cell.getTime() - ms) / DAY_MS) * DAY_MS;
    rows[row - 1]![column - 1] = days < MAX_DAYS_OF_TIME ? timeAsText(ms) : new Date(epochMs + ms);
  }
}

function cellAsCsv(cell: unknown): string {
  if (cell === null) return '';
  if (typeof cell === 'number') return String(cell);
  if (cell instanceof Date) return Number.isNaN(cell.getTime()) ? '' : dateAsText(cell);
  const text = String(cell);
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

async function readFilledSheets(source: ByteSource) {
  const bytes = readDocument(source);
  const { default: readWorkbook } = await import('read-excel-file/universal');
  try {
    for (const xml of unpackSheets(source.name, bytes)) refuseIfMostlyEmpty(source.name, xml);
    const filled = (await readWorkbook(bytes.buffer)).filter(({ data }) => data.length > 0);
    const rows = filled.length === 1 ? filled[0]!.data : [];
    if (rows.some((row) => row.some((cell) => cell instanceof Date)))
      for (const xml of unpackSheets(source.name, bytes)) restoreTimes(rows, xml);
    return filled;
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw fileError(
      source.name,
      'it is a zip archive, but not a readable Excel workbook.',
      'Unpack it, or save the workbook again as xlsx or CSV.',
    );
  }
}

export async function workbookAsCsv(source: ByteSource): Promise<ByteSource> {
  const filled = await readFilledSheets(source);
  if (filled.length > 1) {
    throw fileError(
      source.name,
      `the workbook has data on several sheets (${filled.map(({ sheet }) => sheet).join(', ')}).`,
      'Save the sheet that you need as a separate file.',
    );
  }
  const lines = (filled[0]?.data ?? []).map((row) => `${row.map(cellAsCsv).join(',')}\n`);
  return sourceOfBytes(source.name, new TextEncoder().encode(lines.join('')));
}
