import { gzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readOne } from '../../support/correction.js';
import { gazeCsv } from '../../support/study.js';

const TEXT = Buffer.from(gazeCsv());

test('a file of several members reads as one', async () => {
  const members = [TEXT.subarray(0, 5000), TEXT.subarray(5000), Buffer.alloc(0)].map((part) =>
    gzipSync(part),
  );
  expect(await readOne(Buffer.concat(members))).toEqual(await readOne(TEXT));
});

test('a changed digit is found by the checksum', async () => {
  const stored = Buffer.from(gzipSync(TEXT, { level: 0 }));
  stored.write('9', stored.lastIndexOf('230'));
  await expect(readOne(stored)).rejects.toThrow(/data.txt: the gzip file is damaged/);
});

test('a file that unpacks to a thousand times its size is refused', async () => {
  const rows = Buffer.alloc(20 * 2 ** 20, `${' '.repeat(60_000)}\n`);
  const packed = [gzipSync(TEXT), ...Array(8).fill(gzipSync(rows))];
  await expect(readOne(Buffer.concat(packed))).rejects.toThrow(/unpacks to more than/);
});

test('a start that is hardly packed does not excuse such a rest', async () => {
  const rows = Buffer.alloc(20 * 2 ** 20, `${' '.repeat(60_000)}\n`);
  const start = gzipSync(Buffer.concat([TEXT, rows.subarray(0, 2 ** 20)]), { level: 0 });
  await expect(readOne(Buffer.concat([start, gzipSync(rows)]))).rejects.toThrow(
    /unpacks to more than/,
  );
});
