import crc32 from 'crc-32';
import { Gunzip } from 'fflate';
import { fileError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { joinBytes, readHead, startsWithBytes, type ByteSource } from './byte-source.ts';

// Small input steps limit how much memory one step can unpack to.
const STEP_BYTES = 8 * 1024;
/** The ratio is checked for each stretch of this size, so a good start cannot hide a huge rest. */
const STRETCH_BYTES = 8 * 2 ** 20;

function holdsChecksum(bytes: Uint8Array, checksum: number): boolean {
  const view = new DataView(bytes.buffer);
  for (let at = bytes.length - 4; at >= 0; at--) {
    if (view.getInt32(at, true) === checksum) return true;
  }
  return false;
}

function tooLarge({ name }: ByteSource) {
  return fileError(
    name,
    `it unpacks to more than ${LIMITS.gzipRatio} times its size, or past the size limit.`,
    'If it really is gaze data, unpack it yourself and open the result.',
  );
}

/** After each stretch, `onEstimate` gets the size that the whole file is expected to unpack to. */
function* gunzipChunks(
  source: ByteSource,
  onEstimate: (bytes: number) => void,
): Generator<Uint8Array> {
  const unpacked: Uint8Array[] = [];
  let stretch = { packedBytes: 0, unpackedBytes: 0 };
  let [packedBytes, unpackedBytes] = [0, 0];
  let checksum = 0;
  let recent = new Uint8Array(0);

  // fflate does not verify the CRC-32 at the end of each gzip member, so we do.
  function endMember() {
    if (!holdsChecksum(recent, checksum)) throw new Error('Wrong checksum');
    checksum = 0;
  }

  function endStretch() {
    const expectedBytes = ((source.sizeBytes ?? 0) * unpackedBytes) / packedBytes;
    const isTooDense = stretch.unpackedBytes > stretch.packedBytes * LIMITS.gzipRatio;
    if (isTooDense || expectedBytes > LIMITS.dataFileBytes) throw tooLarge(source);
    onEstimate(expectedBytes);
    stretch = { packedBytes: 0, unpackedBytes: 0 };
  }

  const gunzip = new Gunzip((chunk) => {
    unpacked.push(chunk);
    unpackedBytes += chunk.length;
    stretch.unpackedBytes += chunk.length;
    checksum = crc32.buf(chunk, checksum);
  });
  gunzip.onmember = endMember;

  function push(bytes: Uint8Array, isLast: boolean) {
    recent = joinBytes([recent.subarray(-1024), bytes]);
    packedBytes += bytes.length;
    stretch.packedBytes += bytes.length;
    try {
      gunzip.push(bytes, isLast);
      if (isLast) endMember();
    } catch {
      throw fileError(source.name, 'the gzip file is damaged or cut off.', 'Copy it again.');
    }
    if (unpackedBytes > LIMITS.dataFileBytes) throw tooLarge(source);
    if (stretch.unpackedBytes >= STRETCH_BYTES) endStretch();
    return unpacked.splice(0);
  }

  for (const chunk of source.chunks()) {
    for (let from = 0; from < chunk.length; from += STEP_BYTES) {
      yield* push(new Uint8Array(chunk.subarray(from, from + STEP_BYTES)), false);
    }
  }
  yield* push(new Uint8Array(0), true);
}

export function unpackGzip(source: ByteSource): ByteSource {
  if (!startsWithBytes(readHead(source, 2), 0x1f, 0x8b)) return source;
  let expectedBytes = 0;
  return {
    name: source.name,
    expectedBytes: () => expectedBytes,
    chunks: () => gunzipChunks(source, (bytes) => (expectedBytes = bytes)),
  };
}
