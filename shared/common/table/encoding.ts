import { UserError } from '../errors.ts';
import { remedy } from '../text/remedies.ts';
import { readHead, startsWithBytes, type ByteSource } from './byte-source.ts';

function wideEncodingOf(head: Uint8Array): string | undefined {
  if (startsWithBytes(head, 0xff, 0xfe)) return 'utf-16le';
  if (startsWithBytes(head, 0xfe, 0xff)) return 'utf-16be';

  // Without a byte-order mark: Latin text in UTF-16 has a zero in every second byte.
  const zeros = [0, 0];
  head.forEach((byte, index) => (zeros[index % 2]! += byte === 0 ? 1 : 0));
  const [even, odd] = zeros.map((count) => count / (head.length / 2)) as [number, number];
  if (odd > 0.7 && even < 0.1) return 'utf-16le';
  if (even > 0.7 && odd < 0.1) return 'utf-16be';
  return undefined;
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new UserError(
      `"${encoding}" is not a known encoding. Use a name such as windows-1250 or shift_jis.`,
    );
  }
}

function* transcode(source: ByteSource, encoding: string): Generator<Uint8Array> {
  const decoder = decoderFor(encoding);
  const encoder = new TextEncoder();
  for (const chunk of source.chunks()) {
    yield encoder.encode(decoder.decode(chunk, { stream: true }));
  }
}

export function* skipBytes(source: ByteSource, count: number): Generator<Uint8Array> {
  let left = count;
  for (const chunk of source.chunks()) {
    yield chunk.subarray(left);
    left = Math.max(0, left - chunk.length);
  }
}

/** The text without a byte-order mark, in UTF-8 if the file or the user names its encoding. */
export function asText(source: ByteSource, encoding?: string): ByteSource {
  const { name } = source;
  const head = readHead(source, 512);
  if (startsWithBytes(head, 0xef, 0xbb, 0xbf))
    return { ...source, chunks: () => skipBytes(source, 3) };
  const known = wideEncodingOf(head) ?? encoding;
  return known ? { name, chunks: () => transcode(source, known) } : source;
}

const utf8 = new TextDecoder('utf-8', { fatal: true });
const windows1252 = new TextDecoder('windows-1252');

export const CODE_PAGE_WARNING =
  'The file is not UTF-8, so its text was read as Windows-1252. Numbers are not affected. ' +
  `Names may look wrong. ${remedy('encoding')} Or save the file as UTF-8.`;

/** Text that is not UTF-8 is decoded as Windows-1252, and `onCodePage` is called. */
export function decodeText(bytes: Uint8Array, onCodePage?: () => void): string {
  try {
    return utf8.decode(bytes);
  } catch {
    onCodePage?.();
    return windows1252.decode(bytes);
  }
}
