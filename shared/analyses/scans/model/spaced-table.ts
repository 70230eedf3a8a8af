// SPM, FSL and AFNI separate their numbers by runs of spaces.
import {
  readDocument,
  readHead,
  sourceOfBytes,
  type ByteSource,
} from '../../../common/table/byte-source.ts';
import { decodeText } from '../../../common/table/encoding.ts';
import { isMissingText, looksNumeric } from '../../../common/table/numbers.ts';

const HEAD_BYTES = 64 * 1024;

function linesOf(bytes: Uint8Array): string[] {
  return decodeText(bytes)
    .split(/\r\n?|\n/)
    .map((line) => line.trim());
}

function isComment(line: string): boolean {
  return line.startsWith('#');
}

function hasSpacedNumbers(line: string): boolean {
  const isValue = (text: string) => looksNumeric(text) || isMissingText(text);
  // "1 234" is one number with a thousands separator.
  const holdsSeveral = (cell: string) =>
    / /.test(cell) && !/^-?\d{1,3} \d{3}([.,]\d+)?$/.test(cell);
  return line.split(/ *\t */).some(holdsSeveral) && line.split(/[ \t]+/).every(isValue);
}

/** The same table with tabs, if spaces separate its numbers. Lines keep their numbers. */
export function withTabsForSpaces(text: ByteSource): ByteSource {
  const head = linesOf(readHead(text, HEAD_BYTES)).filter((line) => line && !isComment(line));
  if (head.filter(hasSpacedNumbers).length * 2 < Math.max(1, head.length)) return text;
  const lines = linesOf(readDocument(text)).map((line) =>
    isComment(line) ? '' : line.replaceAll(/[ \t]+/g, '\t'),
  );
  return sourceOfBytes(text.name, new TextEncoder().encode(lines.join('\n')));
}
