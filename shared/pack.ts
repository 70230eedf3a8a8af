const ARRAY_TYPES = { Float64Array, Float32Array, Uint32Array, Int16Array, Uint8Array };
type ArrayType = keyof typeof ARRAY_TYPES;
type Tagged = { $array: ArrayType; offset: number; length: number } | { $number: string };

const ALIGNMENT = 8;

function aligned(bytes: number): number {
  return Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
}

/** JSON that also holds typed arrays, NaN and infinities, for the cache and the app's window. */
export function pack(value: unknown): Uint8Array<ArrayBuffer> {
  const arrays: { offset: number; bytes: Uint8Array }[] = [];
  const offsets = new Map<ArrayBufferView, number>();
  let size = 0;
  const json = JSON.stringify(value, (_, item: unknown) => {
    if (typeof item === 'number' && !Number.isFinite(item)) return { $number: String(item) };
    if (!ArrayBuffer.isView(item)) return item;
    // An array that stands in several places is kept once.
    const offset = offsets.get(item) ?? size;
    if (!offsets.has(item)) {
      offsets.set(item, offset);
      arrays.push({ offset, bytes: new Uint8Array(item.buffer, item.byteOffset, item.byteLength) });
      size += aligned(item.byteLength);
    }
    return { $array: item.constructor.name, offset, length: (item as Uint8Array).length };
  });
  const header = new TextEncoder().encode(json);
  const start = aligned(4 + header.length);
  const packed = new Uint8Array(start + size);
  new DataView(packed.buffer).setUint32(0, header.length, true);
  packed.set(header, 4);
  for (const { offset, bytes } of arrays) packed.set(bytes, start + offset);
  return packed;
}

export function unpack<Value>(buffer: ArrayBuffer): Value {
  const headerLength = new DataView(buffer).getUint32(0, true);
  const start = aligned(4 + headerLength);
  // A walk after parsing is several times faster than a reviver.
  function restore(item: unknown): unknown {
    if (typeof item !== 'object' || item === null) return item;
    const tagged = item as Tagged;
    if ('$number' in tagged) return Number(tagged.$number);
    if ('$array' in tagged)
      return new ARRAY_TYPES[tagged.$array](buffer, start + tagged.offset, tagged.length);
    const fields = item as Record<string, unknown>;
    for (const key of Object.keys(fields)) {
      if (typeof fields[key] === 'object') fields[key] = restore(fields[key]);
    }
    return item;
  }
  return restore(
    JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 4, headerLength))),
  ) as Value;
}
