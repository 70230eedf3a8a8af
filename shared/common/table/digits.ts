const POINT = 0x2e;
const ZERO = 0x30;

/** The characters of 000 to 999. Writing three digits at once needs fewer divisions. */
const TRIPLES = new TextEncoder().encode(
  Array.from({ length: 1000 }, (_, value) => String(value).padStart(3, '0')).join(''),
);

function putTriple(bytes: Uint8Array, at: number, value: number): number {
  bytes[at] = TRIPLES[value * 3]!;
  bytes[at + 1] = TRIPLES[value * 3 + 1]!;
  bytes[at + 2] = TRIPLES[value * 3 + 2]!;
  return at + 3;
}

/** Writes a whole number under 2³¹, and returns where it ends. */
export function putWhole(bytes: Uint8Array, at: number, value: number): number {
  if (value >= 1000) {
    const thousands = (value / 1000) | 0;
    return putTriple(bytes, putWhole(bytes, at, thousands), value - thousands * 1000);
  }
  if (value >= 100) return putTriple(bytes, at, value);
  if (value >= 10) bytes[at++] = TRIPLES[value * 3 + 1]!;
  bytes[at] = TRIPLES[value * 3 + 2]!;
  return at + 1;
}

/** Writes a point and the decimals without trailing zeros, and returns where they end. */
export function putFraction(bytes: Uint8Array, at: number, billionths: number): number {
  bytes[at] = POINT;
  let end = at + 1;
  for (let rest = billionths; rest > 0;) {
    const triple = (rest / 1e6) | 0;
    end = putTriple(bytes, end, triple);
    rest = Math.imul(rest - triple * 1e6, 1000);
  }
  while (bytes[end - 1] === ZERO) end--;
  return end;
}
