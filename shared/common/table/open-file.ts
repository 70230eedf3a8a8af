import { fileError } from '../errors.ts';
import { readHead, startsWithBytes, type ByteSource } from './byte-source.ts';
import { asText } from './encoding.ts';
import { unpackGzip } from './gzip.ts';
import { workbookAsCsv } from './workbook.ts';

const OTHER_KINDS: [kind: string, signature: RegExp][] = [
  ['an image', /^(\x89PNG|\xff\xd8\xff|GIF8|RIFF....WEBP)/s],
  ['a video', /^(....ftyp|.E\xdf\xa3|RIFF....AVI |0&\xb2u)/s],
  ['a PDF', /^%PDF/],
  ['an old binary Excel workbook', /^\xd0\xcf.\xe0/s],
  ['an EyeLink EDF file, which edf2asc can convert', /^SR_RESEARCH/],
];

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
