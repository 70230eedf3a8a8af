import { unzipSync } from 'fflate';
import { fileError, UserError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import {
  documentTooLarge,
  readDocument,
  readHead,
  sourceOfBytes,
  startsWithBytes,
  type ByteSource,
} from './byte-source.ts';
import { asText } from './encoding.ts';
import { unpackGzip } from './gzip.ts';

const OTHER_KINDS: [kind: string, signature: RegExp][] = [
  ['an image', /^(\x89PNG|\xff\xd8\xff|GIF8|RIFF....WEBP)/s],
  ['a video', /^(....ftyp|.E\xdf\xa3|RIFF....AVI |0&\xb2u)/s],
  ['a PDF', /^%PDF/],
  ['an old binary Excel workbook', /^\xd0\xcf.\xe0/s],
  ['an EyeLink EDF file, which edf2asc can convert', /^SR_RESEARCH/],
];

function cellAsCsv(cell: unknown): string {
  if (cell === null) return '';
  if (typeof cell === 'number') return String(cell);
  const text = cell instanceof Date ? cell.toISOString() : String(cell);
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

async function workbookAsCsv(source: ByteSource): Promise<ByteSource> {
  const bytes = readDocument(source);
  const { default: readWorkbook } = await import('read-excel-file/universal');
  let sheets;
  try {
    let unpackedBytes = 0;
    unzipSync(bytes, {
      filter: (entry) => {
        unpackedBytes += entry.originalSize;
        return false;
      },
    });
    if (unpackedBytes > LIMITS.documentBytes) throw documentTooLarge(source.name);
    sheets = await readWorkbook(bytes.buffer);
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw fileError(
      source.name,
      'it is a zip archive, but not a readable Excel workbook.',
      'Unpack it, or save the workbook again as xlsx or CSV.',
    );
  }
  const filled = sheets.filter(({ data }) => data.length > 0);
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

/** Returns the text of a file, which may be gzip, xlsx or UTF-16. */
export async function openAsText(file: ByteSource, encoding?: string): Promise<ByteSource> {
  const source = unpackGzip(file);
  const head = readHead(source, 16);
  if (head.length === 0) throw fileError(file.name, 'the file is empty.', 'Export it again.');
  if (startsWithBytes(head, 0x50, 0x4b, 3, 4)) return workbookAsCsv(source);

  const text = asText(source, encoding);
  const start = String.fromCharCode(...head);
  const kind = OTHER_KINDS.find(([, signature]) => signature.test(start))?.[0];
  if (kind || readHead(text, 4096).includes(0)) {
    throw fileError(
      file.name,
      `this is ${kind ?? 'a binary file'}, not a table of data.`,
      'Choose a text export (CSV, TSV, ASC, JSON) or an xlsx workbook.',
    );
  }
  return text;
}
