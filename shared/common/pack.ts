import { ownValue } from './own-value.ts';
const ARRAY_TYPES = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
};
type ArrayType = keyof typeof ARRAY_TYPES;
type Fields = Record<string, unknown>;
/** For each key, the values of all records by their index. */
type Columns = Record<string, Record<number, unknown>>;
type Tagged =
  | { $array: ArrayType; offset: number; length: number }
  | { $number: string }
  | { $entries: [string, unknown][] }
  | { $map: [unknown, unknown][] }
  | { $records: Columns; length: number };

const ALIGNMENT = 8;
const MIN_RECORDS = 16;

function aligned(bytes: number): number {
  return Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
}

function isLongListOfRecords(item: unknown): item is Fields[] {
  return (
    Array.isArray(item) &&
    item.length >= MIN_RECORDS &&
    item.every((each) => each?.constructor === Object)
  );
}

/** A key can be the name of a user's variable. Such a key must not be read as one of the tags. */
function hasKeyLikeTag(item: unknown): item is Fields {
  if (typeof item !== 'object' || item === null || Array.isArray(item)) return false;
  for (const key in item) if (key.startsWith('$')) return true;
  return false;
}

/** Stores records by column. As JSON text, page fixations take several times their memory. */
function toColumns(records: Fields[]): Columns | undefined {
  const keys = new Set<string>();
  for (const record of records) for (const key in record) keys.add(key);
  if (keys.has('__proto__')) return undefined;
  const columnOf = (key: string) => {
    const values = records.map((record) => ownValue(record, key));
    if (values.every((value) => typeof value === 'number')) return new Float64Array(values);
    // JSON would put null in the gaps of an array.
    return values.includes(undefined) ? { ...values } : values;
  };
  return Object.fromEntries([...keys].map((key) => [key, columnOf(key)]));
}

function toRecords(columns: Columns, length: number): Fields[] {
  const records = Array.from({ length }, (): Fields => ({}));
  for (const [key, values] of Object.entries(columns)) {
    for (let index = 0; index < length; index++)
      if (values[index] !== undefined) records[index]![key] = values[index];
  }
  return records;
}

/** JSON that also holds typed arrays, maps, NaN and infinities, for the cache and the app's window. */
export function pack(value: unknown): Uint8Array<ArrayBuffer> {
  const arrays: { offset: number; bytes: Uint8Array }[] = [];
  const offsets = new Map<ArrayBufferView, number>();
  let size = 0;
  const json = JSON.stringify(value, (_, item: unknown) => {
    if (typeof item === 'number' && !Number.isFinite(item)) return { $number: String(item) };
    if (item instanceof Map) return { $map: [...item] };
    if (isLongListOfRecords(item)) {
      const columns = toColumns(item);
      return columns ? { $records: columns, length: item.length } : item;
    }
    if (!ArrayBuffer.isView(item))
      return hasKeyLikeTag(item) ? { $entries: Object.entries(item) } : item;
    // An array that is referenced several times is stored once.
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
  // Walking the parsed value is several times faster than a JSON.parse reviver.
  function restore(item: unknown): unknown {
    if (typeof item !== 'object' || item === null) return item;
    const tagged = item as Tagged;
    if ('$number' in tagged) return Number(tagged.$number);
    if ('$array' in tagged)
      return new ARRAY_TYPES[tagged.$array](buffer, start + tagged.offset, tagged.length);
    if ('$entries' in tagged)
      return Object.fromEntries(tagged.$entries.map(([key, each]) => [key, restore(each)]));
    if ('$map' in tagged) return new Map(restore(tagged.$map) as typeof tagged.$map);
    if ('$records' in tagged) return toRecords(restore(tagged.$records) as Columns, tagged.length);
    const fields = item as Fields;
    for (const key of Object.keys(fields)) {
      if (typeof fields[key] === 'object') fields[key] = restore(fields[key]);
    }
    return item;
  }
  return restore(
    JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 4, headerLength))),
  ) as Value;
}
