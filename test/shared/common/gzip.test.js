import { gzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readDocument } from '../../../shared/common/table/byte-source.ts';
import { unpackGzip } from '../../../shared/common/table/gzip.ts';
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

test('a file that will unpack past the size limit is refused after its start', () => {
  // About 4 to 1, so 10 GB would unpack to about 40.
  const rows = Array.from({ length: 10_000 }, (_, row) => `${(row * 7919) % 10_007},500,600\n`);
  const member = gzipSync(Buffer.from(rows.join('')));
  const source = { name: 'big.gz', sizeBytes: 10e9, chunks: () => Array(100).fill(member) };
  expect(() => [...unpackGzip(source).chunks()]).toThrow(/past the size limit/);
  const smaller = () => unpackGzip({ ...source, sizeBytes: 1e9 });
  expect(() => [...smaller().chunks()]).not.toThrow();
  expect(() => readDocument(smaller())).toThrow(/more than 400 MB/);
});
