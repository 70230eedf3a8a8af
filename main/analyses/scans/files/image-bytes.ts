import fs from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { fileError } from '../../../../shared/common/errors.ts';
import { joinBytes } from '../../../../shared/common/table/byte-source.ts';
import { explainFileError, onFile } from '../../../system/files/file-errors.ts';
import { statFile } from '../../../system/files/read-file.ts';

const CHUNK_BYTES = 2 ** 20;
/** The highest compression ratio that deflate can reach. */
const MAX_GZIP_RATIO = 1032;

function fourBytesAt(file: string, position: number): Buffer {
  const bytes = Buffer.alloc(4);
  const descriptor = onFile(file, () => fs.openSync(file, 'r'));
  try {
    onFile(file, () => fs.readSync(descriptor, bytes, 0, 4, Math.max(0, position)));
    return bytes;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Checks the content, because browsers may unpack a file and keep its name. */
function isGzipped(file: string): boolean {
  return fourBytesAt(file, 0).readUInt16BE() === 0x1f8b;
}

/** The file's bytes, unpacked. A checksum is tested at their end. */
export async function* chunksOf(file: string, chunkBytes = CHUNK_BYTES): AsyncGenerator<Buffer> {
  statFile(file);
  const isPacked = isGzipped(file);
  const raw = fs.createReadStream(file, { highWaterMark: chunkBytes });
  try {
    yield* isPacked ? pipeline(raw, createGunzip({ chunkSize: chunkBytes }), () => {}) : raw;
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('Z_'))
      throw explainFileError(error, file);
    throw fileError(file, 'the gzip file is damaged or cut off.', 'Copy it again.');
  } finally {
    raw.destroy();
  }
}

export async function readStart(file: string, maxBytes: number): Promise<Uint8Array> {
  const parts: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunksOf(file, 4096)) {
    parts.push(chunk);
    if ((length += chunk.length) >= maxBytes) break;
  }
  return joinBytes(parts).subarray(0, maxBytes);
}

export function cutOff(file: string, neededBytes: number, held: number | string) {
  return fileError(
    file,
    `it is cut off, or its header is wrong: the header claims ${neededBytes} bytes, and the file holds ${held}.`,
    'Copy it again.',
  );
}

/** Checks the file's length before memory is allocated for the size that the header claims. */
export async function checkLength(file: string, neededBytes: number): Promise<void> {
  const { size } = statFile(file);
  let held = size;
  if (isGzipped(file)) {
    if (neededBytes > size * MAX_GZIP_RATIO) throw cutOff(file, neededBytes, 'far fewer');
    // A gzip file ends with its unpacked length. Unpack and count only if that length differs.
    if (fourBytesAt(file, size - 4).readUInt32LE() === neededBytes % 2 ** 32) return;
    held = 0;
    for await (const chunk of chunksOf(file)) if ((held += chunk.length) > neededBytes) return;
  }
  if (held < neededBytes) throw cutOff(file, neededBytes, held);
}
