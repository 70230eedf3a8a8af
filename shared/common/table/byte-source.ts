import { fileError, UserError } from '../errors.ts';
import { LIMITS } from '../limits.ts';

/** A file that can be read many times. A chunk is valid only until the next one is read. */
export interface ByteSource {
  name: string;
  /** Set if the size is known without reading the file. */
  sizeBytes?: number;
  /** Of a packed file: its size, as estimated from the part that has been read. At first 0. */
  expectedBytes?(): number;
  chunks(): Iterable<Uint8Array>;
}

export function sourceOfBytes(name: string, bytes: Uint8Array): ByteSource {
  return { name, chunks: () => [bytes] };
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

export function readHead(source: ByteSource, maxBytes: number): Uint8Array<ArrayBuffer> {
  const parts: Uint8Array[] = [];
  let length = 0;
  for (const chunk of source.chunks()) {
    parts.push(Uint8Array.from(chunk.subarray(0, maxBytes - length)));
    length += chunk.length;
    if (length >= maxBytes) break;
  }
  return joinBytes(parts);
}

/** Counts without keeping, so that a file that is too large is refused in little memory. */
function documentSize(source: ByteSource): number {
  let size = 0;
  for (const chunk of source.chunks()) {
    size += chunk.length;
    const expected = Math.max(size, source.expectedBytes?.() ?? 0);
    if (expected > LIMITS.documentBytes) return expected;
  }
  return size;
}

export function readDocument(source: ByteSource): Uint8Array<ArrayBuffer> {
  const size = source.sizeBytes ?? documentSize(source);
  if (size > LIMITS.documentBytes) throw documentTooLarge(source.name);
  return readHead(source, size);
}

export function documentTooLarge(name: string): UserError {
  return fileError(
    name,
    `it holds more than ${LIMITS.documentBytes / 2 ** 20} MB, the limit for workbooks and JSON.`,
    'Export it as CSV, or one participant per file.',
  );
}

export function startsWithBytes(bytes: Uint8Array, ...signature: number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}
