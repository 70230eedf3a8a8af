// Every entry of the cache ends with a checksum of its name and content. It is in the file itself,
// so that one rename stores both. Readers of images ignore what follows an image's end.
import fs from 'node:fs';
import path from 'node:path';
import { crc32 } from 'node:zlib';
import { fileError } from '../../shared/common/errors.ts';
import { readChunks } from '../system/files/read-file.ts';
import { changeStampOf } from '../system/files/watch-files.ts';
import { writeAtomically } from '../system/files/write-file.ts';

export const CHECKSUM_BYTES = 4;
/** The CRC-32 of any bytes that end with their own CRC-32. */
const CRC_OF_WHOLE_ENTRY = 0x2144df1c;
/** An entry's modification time is its last use, to within this time. */
const NOTE_USE_EVERY_MS = 10 * 60_000;

/** Each entry that was found whole, with its change stamp. A video is asked for at every seek. */
const checkedStamps = new Map<string, string>();

function crcOf(file: string, chunks: Iterable<Uint8Array>): number {
  let crc = crc32(path.basename(file));
  for (const chunk of chunks) if (chunk.length > 0) crc = crc32(chunk, crc);
  return crc;
}

function appendChecksum(temporary: string, crc: number): void {
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32LE(crc);
  fs.appendFileSync(temporary, checksum);
}

export function writeEntry(file: string, content: Uint8Array): Promise<void> {
  return writeAtomically(file, (temporary) => {
    fs.writeFileSync(temporary, content);
    appendChecksum(temporary, crcOf(file, [content]));
  });
}

/** For an entry that another program writes, such as ffmpeg. */
export function makeEntry(
  file: string,
  make: (temporary: string) => Promise<unknown>,
): Promise<void> {
  return writeAtomically(file, async (temporary) => {
    await make(temporary);
    appendChecksum(temporary, crcOf(file, readChunks(temporary)));
  });
}

/** False if there is no entry. A symbolic link, which someone else's project could hold, is none. */
function noteUse(file: string): boolean {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) return false;
  try {
    const now = new Date();
    if (now.getTime() - stats.mtimeMs > NOTE_USE_EVERY_MS) fs.utimesSync(file, now, now);
  } catch {
    // Another user's entry can still be read.
  }
  return true;
}

/** The content without the checksum. Throws if the entry is missing or damaged. */
export function readEntry(file: string): Buffer<ArrayBuffer> {
  const bytes = noteUse(file) ? fs.readFileSync(file) : undefined;
  if (bytes && crcOf(file, [bytes]) === CRC_OF_WHOLE_ENTRY)
    return bytes.subarray(0, -CHECKSUM_BYTES);
  throw fileError(
    file,
    'this file of the cache was removed or damaged during the work.',
    'Try again. It is then made again.',
  );
}

/** Checks an entry, with a pause after each chunk. */
function* checkInSteps(file: string): Generator<void, boolean> {
  try {
    if (!noteUse(file)) return false;
    const stamp = changeStampOf(file);
    if (checkedStamps.get(file) === stamp) return true;
    let crc = crcOf(file, []);
    for (const chunk of readChunks(file)) {
      crc = crc32(chunk, crc);
      yield;
    }
    if (crc === CRC_OF_WHOLE_ENTRY) checkedStamps.set(file, stamp);
    return crc === CRC_OF_WHOLE_ENTRY;
  } catch {
    return false;
  }
}

/** Whether the entry is there and whole. */
export function isCached(file: string): boolean {
  const check = checkInSteps(file);
  let step = check.next();
  while (!step.done) step = check.next();
  return step.value;
}

/** As `isCached`, for the server, which must answer other requests while it checks a video. */
export async function isCachedWithoutBlocking(file: string): Promise<boolean> {
  const check = checkInSteps(file);
  let step = check.next();
  for (; !step.done; step = check.next()) await new Promise(setImmediate);
  return step.value;
}
