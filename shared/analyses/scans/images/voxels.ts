import { ARRAY_TYPES, storageOf, type Header } from './header.ts';

function swapBytes(bytes: Uint8Array, width: number): void {
  for (let start = 0; start < bytes.length; start += width) {
    for (let low = start, high = start + width - 1; low < high; low++, high--) {
      const byte = bytes[low]!;
      bytes[low] = bytes[high]!;
      bytes[high] = byte;
    }
  }
}

/** Fills `values` from a volume's bytes, which must start at offset 0 and may be overwritten. */
export function decodeVolume(
  header: Header,
  volume: number,
  bytes: Uint8Array<ArrayBuffer>,
  values: Float64Array,
): void {
  const { datatype, slope, intercept } = storageOf(header, volume);
  const ArrayType = ARRAY_TYPES[datatype];
  if (!header.isLittleEndian) swapBytes(bytes, ArrayType.BYTES_PER_ELEMENT);
  const stored = new ArrayType(bytes.buffer, 0, values.length);
  if (stored instanceof BigInt64Array || stored instanceof BigUint64Array)
    for (let at = 0; at < values.length; at++) values[at] = Number(stored[at]);
  else values.set(stored);
  if (slope === 1 && intercept === 0) return;
  for (let at = 0; at < values.length; at++) values[at] = values[at]! * slope + intercept;
}

/** The values at these indices. */
export function gather(values: ArrayLike<number>, indices: Uint32Array): Float64Array {
  const picked = new Float64Array(indices.length);
  for (let at = 0; at < indices.length; at++) picked[at] = values[indices[at]!]!;
  return picked;
}

/** A whole volume with the values at these indices, and 0 elsewhere. */
export function scatter(values: ArrayLike<number>, indices: Uint32Array, length: number) {
  const volume = new Float32Array(length);
  for (let at = 0; at < indices.length; at++) volume[indices[at]!] = values[at]!;
  return volume;
}
