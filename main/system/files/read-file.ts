import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { fileError } from '../../../shared/common/errors.ts';
import { parseJson } from '../../../shared/common/json.ts';
import { LIMITS } from '../../../shared/common/limits.ts';
import { readDocument, type ByteSource } from '../../../shared/common/table/byte-source.ts';
import { asText, decodeText } from '../../../shared/common/table/encoding.ts';
import { onFile } from './file-errors.ts';

const CHUNK_BYTES = 256 * 1024;

/** Called with the share of the work that is done, from 0 to 1. */
export type Progress = (share: number) => void;

/** Devices and pipes are refused: they cannot be read twice, and some never end. */
export function statFile(file: string): fs.Stats {
  const stats = onFile(file, () => fs.statSync(file));
  if (stats.isFile()) return stats;
  const kind = stats.isDirectory() ? 'a folder' : 'a pipe or a device';
  throw fileError(file, `this is ${kind}, not a file.`, 'Name a file on the disk.');
}

/** A chunk is valid only until the next one is read. */
export function* readChunks(file: string, size = 1, progress?: Progress): Generator<Uint8Array> {
  const descriptor = onFile(file, () => fs.openSync(file, 'r'));
  try {
    const buffer = new Uint8Array(CHUNK_BYTES);
    for (let done = 0, length; (length = fs.readSync(descriptor, buffer)) > 0; done += length) {
      progress?.(done / size);
      yield buffer.subarray(0, length);
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

export function fileSource(file: string, progress?: Progress): ByteSource {
  const { size } = statFile(file);
  if (size > LIMITS.dataFileBytes) {
    throw fileError(
      file,
      `it is larger than the limit of ${LIMITS.dataFileBytes / 2 ** 30} GB.`,
      'Export fewer columns, or one participant per file.',
    );
  }
  return { name: file, sizeBytes: size, chunks: () => readChunks(file, size, progress) };
}

export function readJsonFile(file: string): unknown {
  return parseJson(file, decodeText(readDocument(asText(fileSource(file)))));
}

export function sha256Of(file: string, progress?: Progress): string {
  const hash = createHash('sha256');
  for (const chunk of readChunks(file, statFile(file).size, progress)) hash.update(chunk);
  return hash.digest('hex');
}
