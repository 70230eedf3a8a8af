import { fileError } from '../errors.ts';
import { plural } from '../text/names.ts';
import { readHead, type ByteSource } from './byte-source.ts';
import { decodeText, skipBytes } from './encoding.ts';

const HEADER_BYTES = 64 * 1024;
const LINE_BREAK = Uint8Array.of(0x0a);

function headerOf(source: ByteSource): Uint8Array {
  const head = readHead(source, HEADER_BYTES);
  const end = head.findIndex((byte) => byte === 0x0a || byte === 0x0d);
  return end < 0 ? head : head.subarray(0, end);
}

/** Tables whose first line is the same header, read as one. */
export function stackTables(sources: readonly ByteSource[]): ByteSource {
  const [first, ...others] = sources as [ByteSource, ...ByteSource[]];
  if (others.length === 0) return first;
  const header = headerOf(first);
  const odd = others.find((other) => decodeText(headerOf(other)) !== decodeText(header));
  if (odd)
    throw fileError(
      odd.name,
      `its header differs from that of ${first.name}.`,
      'Use the files as they were exported, or add this one on its own.',
    );
  return {
    name: `${first.name} (with ${plural(others.length, 'more file')})`,
    *chunks() {
      yield* first.chunks();
      for (const other of others) {
        yield LINE_BREAK;
        yield* skipBytes(other, header.length);
      }
    },
  };
}
