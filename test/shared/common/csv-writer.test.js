import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CsvWriter } from '../../../shared/common/table/csv-writer.ts';
import { splitRows } from '../../../shared/common/table/split-rows.ts';

function copied(line) {
  const bytes = Buffer.from(`x${line}\n`, 'latin1');
  const row = { bytes, count: 1, bounds: [1, bytes.length], dialect: { separator: ',' } };
  let text = '';
  const writer = new CsvWriter((written) => (text += Buffer.from(written).toString('latin1')));
  if (!writer.copyNumbers(row)) return undefined;
  writer.endRow();
  writer.flush();
  return text;
}

test('a row is copied as it is only if it has nothing but digits, points, commas and leading minuses', () => {
  const usual = fc.constantFrom(...'0123456789.,,');
  const odd = fc.constantFrom(...'-/+:= "e\u00ac\u00b0\u00ff\0');
  const letter = fc.oneof({ arbitrary: usual, weight: 12 }, { arbitrary: odd, weight: 1 });
  fc.assert(
    fc.property(fc.string({ unit: letter, maxLength: 24 }), (line) => {
      const isPlain = line.split(',').every((cell) => /^-?[\d.]*$/.test(cell));
      expect(copied(line)).toBe(isPlain ? `${line}\n` : undefined);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test('a cell that repeats is converted as in its first row, and anew once it changes', () => {
  const long = 'é'.repeat(80);
  const lines = [
    '1.234,5;06.05.2025',
    '1.234,5;06.05.2025',
    '1.234,6;06.05.202',
    `;${long}`,
    '1.234,6;é',
  ];
  const dialect = { separator: ';', decimalMark: ',', warnings: new Set() };
  let text = '';
  const writer = new CsvWriter((written) => (text += Buffer.from(written).toString()));
  splitRows([Buffer.from(lines.join('\n'))], dialect, (row) => {
    writer.copy(row, 0);
    writer.copy(row, 1);
    writer.endRow();
  });
  writer.flush();

  expect(text.split('\n')).toEqual([
    '1234.5,06.05.2025',
    '1234.5,06.05.2025',
    '1234.6,06.05.202',
    `,${long}`,
    '1234.6,é',
    '',
  ]);
});
