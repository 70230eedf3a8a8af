import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { expect, test } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { openSheet } from '../../../../shared/common/table/table.ts';
import { textSource } from '../../../support/files.js';
import { FORMAT_SAMPLES } from '../../../support/format-samples.js';
import { read, samplesOf, tabs } from '../../../support/reading.js';

const TABLES = {
  ...FORMAT_SAMPLES,
  'jsPsych WebGazer':
    'trial_index,time_elapsed,webgazer_data\n0,500.5,\n1,1000.5,"[{""x"":5.5,""y"":6,""t"":0}]"\n',
  psychopy_tobii_controller: tabs(`Recording resolution:|2000 x 1000
Session Start
TimeStamp|GazePointXLeft|GazePointYLeft|PupilLeft|ValidityLeft
0.0|-300.5|200|3.25|1
20.0|nan|nan|nan|0
TimeStamp|Event
10.0|go
Session End
`),
};
// A full ASC file is lines of text, not a table.
delete TABLES['EyeLink ASC'];

const NUMBER = /^-?\d+(\.\d+)?$/;
const ENCODERS = [
  (text) => text,
  (text) => `\ufeff${text}`,
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => gzipSync(Buffer.from(text)),
];
const saveOptions = fc.record({
  encode: fc.constantFrom(...ENCODERS),
  separator: fc.constantFrom(',', ';', '\t'),
  mark: fc.constantFrom('.', ','),
  lineEnd: fc.constantFrom('\n', '\r\n', '\n\n'),
  title: fc.constantFrom([], [['Study 1']]),
  isPadded: fc.boolean(),
  quotesAll: fc.boolean(),
});

const cellsOf = (text) => openSheet(textSource(text)).head.map(({ cells }) => cells);

function saveAgain(text, { encode, separator, mark, lineEnd, title, isPadded, quotesAll }) {
  const rows = [...title, ...cellsOf(text)];
  const width = Math.max(...rows.map(({ length }) => length));
  const write = (cell = '') => {
    const spelt = /^-?\d+[.,]\d+$/.test(cell) ? cell.replace(/[.,]/, mark) : cell;
    const needsQuotes = quotesAll || spelt.includes(separator) || spelt.includes('"');
    return needsQuotes ? `"${spelt.replaceAll('"', '""')}"` : spelt;
  };
  const lines = rows.map((cells) =>
    Array.from({ length: isPadded ? width : cells.length }, (_, at) => write(cells[at])),
  );
  return encode(lines.map((cells) => cells.join(separator) + lineEnd).join(''));
}

async function contentOf(content) {
  const { format, recordings } = await read(content);
  const [data] = recordings;
  const { events, trials, screen, pupilLeft, pupilRight } = data;
  return { format, samples: samplesOf(data), events, trials, screen, pupilLeft, pupilRight };
}

test.each(Object.entries(TABLES))(
  '%s is the same however it is saved again',
  async (format, text) => {
    const clean = await contentOf(text);
    expect(clean.format).toBe(format);
    const property = fc.asyncProperty(saveOptions, async (options) => {
      expect(await contentOf(saveAgain(text, options))).toEqual(clean);
    });
    await fc.assert(property, { seed: 20_240_601, numRuns: 40 });

    const typed = cellsOf(text).map((cells) =>
      cells.map((cell) => (NUMBER.test(cell) ? Number(cell) : cell || null)),
    );
    expect(await contentOf(await writeXlsxFile(typed).toBuffer())).toEqual(clean);
  },
);
