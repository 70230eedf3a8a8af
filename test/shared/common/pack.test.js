import { expect, test } from 'vitest';
import { pack, unpack } from '../../../shared/common/pack.ts';

const repacked = (value) => unpack(pack(value).buffer);

test('typed arrays and numbers that JSON lacks come back', () => {
  const value = { timeMs: new Float64Array([1.5, NaN]), limits: [-Infinity, NaN], name: 'Ünï' };
  expect(repacked(value)).toStrictEqual(value);
});

test('a long list of records comes back with the fields that each had', () => {
  const records = Array.from({ length: 40 }, (_, index) => ({
    x: index === 3 ? NaN : index / 3,
    layer: index % 2 ? 'page' : null,
    ...(index === 7 && { beneath: { left: 0, right: Infinity } }),
    ...(index > 30 && { rows: new Uint8Array([index]), shiftY: index }),
  }));
  expect(repacked({ records })).toStrictEqual({ records });
});

test('a long list of numbers in records takes less room than its text', () => {
  const records = Array.from({ length: 1000 }, (_, index) => ({ startMs: index / 7 }));
  expect(pack(records).length).toBeLessThan(8 * 1000 + 200);
});

test.each(['$number', '$array', '$records', '$entries', '__proto__', 'constructor', 'toJSON'])(
  'a key named %s is an ordinary key',
  (name) => {
    const one = Object.fromEntries([
      [name, 'Uint8Array'],
      ['length', 3],
      ['inner', { [name]: NaN }],
    ]);
    const value = { one, many: Array.from({ length: 20 }, () => ({ ...one })) };
    const asText = (each) => JSON.stringify(each, (_, item) => (Number.isNaN(item) ? 'NaN' : item));
    expect(asText(repacked(value))).toBe(asText(value));
  },
);
