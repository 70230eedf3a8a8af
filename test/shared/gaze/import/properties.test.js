import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { expect, test } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { UserError } from '../../../../shared/common/errors.ts';
import { CsvWriter, writeCsv } from '../../../../shared/common/table/csv-writer.ts';
import { readGazeFile } from '../../../../shared/gaze/import/read-gaze-file.ts';
import { summarise } from '../../../../shared/gaze/samples/summary.ts';
import { WHEEL_DOWN } from '../../../support/correction.js';
import { tableText, textSource } from '../../../support/files.js';
import { FORMAT_SAMPLES } from '../../../support/format-samples.js';

const SEEDED = { seed: 20_240_601, numRuns: 150 };

const coordinate = fc.integer({ min: 4, max: 7600 }).map((quarters) => quarters / 4);
const sampleRows = fc
  .array(
    fc.tuple(
      fc.integer({ min: 1, max: 40 }),
      fc.option(fc.tuple(coordinate, coordinate)),
      fc.constantFrom('', '', WHEEL_DOWN, 'Key:Ä'),
    ),
    { minLength: 3, maxLength: 30 },
  )
  .map((rows) => {
    let timeMs = 0.5;
    return rows.map(([stepMs, point, input]) => [
      (timeMs += stepMs),
      input,
      ...(point ?? [null, null]),
    ]);
  });

const ENCODERS = {
  utf8: (text) => Buffer.from(text),
  bom: (text) => Buffer.from(`\ufeff${text}`),
  utf16le: (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  utf16be: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  windows1252: (text) => Buffer.from(text, 'latin1'),
  gzip: (text) => gzipSync(Buffer.from(text)),
};
const HEADERS = [
  ['Timestamp', 'Data', 'Gaze.X', 'Gaze.Y'],
  ['TIMESTAMP', 'DATA', 'GAZE X', 'GAZE Y'],
  ['timestamp', 'data', 'gaze_x', 'gaze_y'],
];
const saveOptions = fc.record({
  encoding: fc.constantFrom(...Object.keys(ENCODERS)),
  header: fc.constantFrom(...HEADERS),
  separator: fc.constantFrom(',', ';', '\t'),
  mark: fc.constantFrom('.', ','),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  missing: fc.constantFrom('', 'NA', 'NaN'),
  columns: fc.shuffledSubarray([0, 1, 2, 3, 2], { minLength: 5 }),
  title: fc.constantFrom([], ['Study 1'], ['Study 1', '', 'Lab']),
  hasGaps: fc.boolean(),
  isReversed: fc.boolean(),
  quotesAll: fc.boolean(),
  chunkBytes: fc.integer({ min: 2, max: 300 }),
});

function resave(rows, options) {
  const cell = (value) => {
    const text =
      typeof value === 'number'
        ? String(value).replace('.', options.mark)
        : (value ?? options.missing);
    return options.quotesAll || text.includes(options.separator) ? `"${text}"` : text;
  };
  const lines = [options.header, ...(options.isReversed ? rows.toReversed() : rows)].map((row) =>
    options.columns.map((column) => cell(row[column])).join(options.separator),
  );
  const text = [...options.title, ...lines]
    .map((line) => line + options.lineEnd.repeat(options.hasGaps ? 2 : 1))
    .join('');
  const bytes = new Uint8Array(ENCODERS[options.encoding](text));
  return {
    name: 'resaved.csv',
    *chunks() {
      for (let at = 0; at < bytes.length; at += options.chunkBytes)
        yield bytes.subarray(at, at + options.chunkBytes);
    },
  };
}

async function contentOf(source) {
  const { timeMs, gaze, events, isSample } = (await readGazeFile(source)).recordings[0];
  return { timeMs, gaze, events, isSample };
}

const clean = (rows) => textSource(tableText([HEADERS[0], ...rows]));

test('saving a table another way changes nothing', async () => {
  const property = fc.asyncProperty(sampleRows, saveOptions, async (rows, options) => {
    expect(await contentOf(resave(rows, options))).toEqual(await contentOf(clean(rows)));
  });
  await fc.assert(property, SEEDED);
});

test('nor does saving it as a workbook', async () => {
  const property = fc.asyncProperty(sampleRows, async (rows) => {
    const workbook = await writeXlsxFile([HEADERS[1], ...rows]).toBuffer();
    expect(await contentOf(textSource(workbook))).toEqual(await contentOf(clean(rows)));
  });
  await fc.assert(property, { ...SEEDED, numRuns: 10 });
});

const damage = fc.array(
  fc.tuple(
    fc.nat(),
    fc.nat(30),
    fc.oneof(
      fc.uint8Array({ maxLength: 6 }),
      fc.constantFrom('"', '\n', ',', '\t', '-', 'e999', '{').map((text) => Buffer.from(text)),
    ),
  ),
  { minLength: 1, maxLength: 4 },
);

test.each(Object.entries(FORMAT_SAMPLES))(
  'a damaged %s file is read or refused by name',
  async (_, text) => {
    const property = fc.asyncProperty(damage, fc.boolean(), async (cuts, isPacked) => {
      const bytes = [...(isPacked ? gzipSync(Buffer.from(text), { mtime: 0 }) : Buffer.from(text))];
      for (const [at, length, added] of cuts)
        bytes.splice(at % (bytes.length + 1), length, ...added);
      try {
        const { recordings } = await readGazeFile(textSource(bytes));
        for (const data of recordings) expect(summarise(data).samples).toBeLessThan(10);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        expect(error.message).toMatch(/^data\.txt: /);
      }
    });
    await fc.assert(property, SEEDED);
  },
);

test('repeated numbers are written like any others, also across a flush or a row put aside', () => {
  const number = fc.constantFrom(0, -1.5, 774.604, 3e9, NaN);
  const row = fc.tuple(fc.tuple(number, number), fc.constantFrom('end', 'flush', 'aside'));
  const textOf = (rows, write) => {
    let text = '';
    const writer = new CsvWriter((bytes) => (text += Buffer.from(bytes)));
    for (const [values, then] of rows) {
      write(writer, values);
      if (then === 'aside') text += Buffer.from(writer.takeRow());
      else writer.endRow();
      if (then === 'flush') writer.flush();
    }
    writer.flush();
    return text;
  };
  const property = fc.property(fc.array(row), (rows) => {
    expect(textOf(rows, (writer, values) => writer.numbers(Float64Array.from(values)))).toBe(
      textOf(rows, (writer, values) => writer.cells(values)),
    );
  });
  fc.assert(property, SEEDED);
});

test('written numbers read back as they were', () => {
  const property = fc.property(fc.double({ min: -1e9, max: 1e9, noNaN: true }), (value) => {
    let text = '';
    writeCsv((bytes) => (text += Buffer.from(bytes)), ['n'], [[value]]);
    expect(Math.abs(Number(text.split('\n')[1]) - value)).toBeLessThanOrEqual(1e-6);
  });
  fc.assert(property, SEEDED);
});
