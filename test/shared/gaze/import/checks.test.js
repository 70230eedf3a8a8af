import { describe, expect, test } from 'vitest';
import { openSheet } from '../../../../shared/common/table/table.ts';
import { guessMapping } from '../../../../shared/gaze/import/mapping/guess-mapping.ts';
import { mappingSchema } from '../../../../shared/gaze/import/parsing/mapping.ts';
import { summarise } from '../../../../shared/gaze/samples/summary.ts';
import { readOne } from '../../../support/correction.js';
import { textSource } from '../../../support/files.js';
import { read, rowsOf, scatter, trialsOf, warningsOf } from '../../../support/reading.js';

const PLAIN = 'Timestamp,Gaze X,Gaze Y';
const pointOf = (row) => [scatter(row, 300.1, 900.3), scatter(row, 200.2, 700.7, 53)];
const guess = (text) => guessMapping(openSheet(textSource(text))).mapping;
const readGuessed = (text) => read(text, { mapping: mappingSchema.parse(guess(text)) });
const lostRows = (values) => [...values.keys()].filter((row) => Number.isNaN(values[row]));

describe('times as dates or times of day', () => {
  test.each([
    ['2024-02-06 22:45:59.980000', '2024-02-06 22:46:00', '2024-02-06 22:46:00.020000'],
    ['2024-02-06T23:59:59.980Z', '2024-02-07T00:00:00.000Z', '2024-02-07T01:00:00.020+01:00'],
    ['23:59:59.98', '00:00:00.00', '00:00:00.02'],
    ['14:30:19:980', '14:30:20:000', '14:30:20:020'],
    ['"06.02.2024 23:59:59,98"', '07.02.2024 00:00:00', '"07.02.2024 00:00:00,02"'],
    ['2/6/2024 11:59:59.980 AM', '2/6/2024 12:00:00.000 PM', '2/6/2024 12:00:00.020 PM'],
    ['6 Feb 2024 22:45:59.98', '6 Feb 2024 22:46:00', '06-Feb-2024 22:46:00.02'],
    ['59:59.98', '00:00.00', '00:00.02'],
  ])('%s is followed by steps of 20 ms, also through a guess', async (...times) => {
    const rows = (header) => rowsOf(header, 3, (row) => [times[row], ...pointOf(row)]);
    for (const file of [await read(rows(PLAIN)), await readGuessed(rows('when,x,y'))]) {
      const { timeMs } = file.recordings[0];
      expect([...timeMs].map((ms) => Math.round(ms - timeMs[0]))).toEqual([0, 20, 40]);
    }
  });

  test('a date is Unix time, and a cell that is no time is named', async () => {
    const text = `${PLAIN}\n1970-01-02 00:00:01.5,5,6\n1970-01-02 00:00:01.6,5,6\n`;
    expect((await readOne(text)).timeMs[0]).toBe(86_401_500);
    await expect(read(`${text}soon,5,6\n`)).rejects.toThrow(/line 4: "soon" in column "Timestamp"/);
  });
});

describe('a row of totals', () => {
  // The times are 1000 to 1180, and their sum is 10,900.
  const rows = (header, first) => rowsOf(header, 10, (row) => [...first, 1000 + row * 20, 5, 6]);

  test.each([
    ['under the time', `${rows(PLAIN, [])}Total,50,60\n`],
    ['under a name', `${rows(`Participant,${PLAIN}`, ['Ann'])}Total,10900,50,60\n`],
    ['as a mean', `${rows(`Participant,${PLAIN}`, ['Ann'])}Mean,1090,5,6\n`],
    ['without a label', `${rows(PLAIN, [])}10900,50,60\n`],
  ])('%s is left out', async (_, text) => {
    const { recordings, warnings } = await read(text);
    expect(recordings.map(({ timeMs }) => timeMs.length)).toEqual([10]);
    expect(warnings).toEqual([expect.stringMatching(/line 12\) holds the totals/)]);
  });

  test('a sample after a gap is kept, though its time is the sum of those before', async () => {
    const { timeMs } = await readOne(`${rows(PLAIN, [])}10900,5,6\n10920,5,6\n`);
    expect([...timeMs.subarray(-3)]).toEqual([1180, 10_900, 10_920]);
  });
});

describe('values of a lost eye', () => {
  const HEADER = `${PLAIN},PupilLeft`;
  const isBlink = (row) => row >= 10 && row < 14;
  const BLINK = [10, 11, 12, 13];
  const pupilOf = (row) => scatter(row, 3, 4);

  test('a pupil size that is held while gaze is lost is missing', async () => {
    const data = await readOne(
      rowsOf(HEADER, 30, (row) =>
        isBlink(row) ? [row * 10, '', '', pupilOf(9)] : [row * 10, ...pointOf(row), pupilOf(row)],
      ),
    );
    expect(lostRows(data.pupilLeft)).toEqual(BLINK);
  });

  test('a pupil size that goes on changing is kept', async () => {
    const cells = (row) => [row * 10, ...(isBlink(row) ? ['', ''] : pointOf(row)), pupilOf(row)];
    expect(lostRows((await readOne(rowsOf(HEADER, 30, cells))).pupilLeft)).toEqual([]);
  });

  test('gaze that is held while the pupil is lost is lost', async () => {
    const data = await readOne(
      rowsOf(HEADER, 30, (row) =>
        isBlink(row) ? [row * 10, ...pointOf(9), 0] : [row * 10, ...pointOf(row), pupilOf(row)],
      ),
    );
    expect(lostRows(data.gaze.x)).toEqual(BLINK);
  });

  test('gaze that stands still with no other sign gets a warning', async () => {
    const cells = (row) => [row * 50, ...pointOf(isBlink(row) ? 9 : row)];
    const { warnings } = await read(rowsOf(PLAIN, 30, cells));
    expect(warnings).toEqual([expect.stringMatching(/exactly one point.*first at 500 ms/)]);
  });

  test('one centred point at (0, 0) is lost without a pupil, and is gaze with one', async () => {
    const text = rowsOf('time,x,y,pupil', 300, (row) => {
      if (row === 100 || row === 200) return [row * 10, 0, 0, row === 100 ? 0 : 3.5];
      return [row * 10, scatter(row, -600, 600), scatter(row, -400, 400, 53), pupilOf(row)];
    });
    const mapping = { ...guess(text), missing_codes: [] };
    expect(lostRows((await readOne(text, { mapping })).gaze.x)).toEqual([100]);
    expect(guess(text).missing_codes).toEqual([0]);
  });
});

describe('the order of rows', () => {
  const mapping = mappingSchema.parse({
    columns: { time: 't', gaze_x: 'x', gaze_y: 'y', trial: 'trial' },
  });
  const trials = (firstMs) =>
    rowsOf('trial,t,x,y', 6, (row) => [
      row < 3 ? 'b' : 'a',
      (row < 3 ? firstMs : 1000) + (row % 3) * 20,
      5,
      6,
    ]);

  test('trials that are only listed out of order are sorted, with no warning', async () => {
    const { recordings, warnings } = await read(trials(5000), { mapping });
    expect([trialsOf(recordings[0]), warnings]).toEqual([
      [
        ['a', 1000, 1040],
        ['b', 5000, 5040],
      ],
      [],
    ]);
  });

  test('trials that overlap have a clock that restarts', async () => {
    const { recordings, warnings } = await read(trials(1010), { mapping });
    expect(recordings[0].trials.map(({ label }) => label)).toEqual(['b', 'a']);
    expect(warnings).toEqual([expect.stringMatching(/Time restarts/)]);
  });

  test('a message that is written early is no disorder, but a sample is', async () => {
    const text = (cells) => `${PLAIN},MarkerText\n0,5,6,\n25,${cells}\n20,5,6,\n`;
    expect((await read(text(',,go'))).warnings).toEqual([]);
    expect((await read(text('5,6,'))).warnings).toEqual([expect.stringMatching(/out of time/)]);
  });
});

test.each([
  [
    'rows shorter than the header',
    rowsOf(`${PLAIN},Note`, 5, (row) => [row * 20, 5, 6]),
    /fewer cells than the header/,
  ],
  [
    'two sessions in one recording',
    rowsOf(PLAIN, 10, (row) => [row * 20 + (row < 5 ? 0 : 86_400_000), 5, 6]),
    /lasts 24 hours/,
  ],
  [
    'lost messages',
    'MSG 90 ERROR MESSAGES LOST 2\nSTART 100 LEFT\nSAMPLES GAZE LEFT RATE 500\n100 5 6 7\nEND 101\n',
    /lost messages, first at 90 ms/,
  ],
])('%s get a warning', async (_, text, warning) => {
  expect(warningsOf(await read(text))).toEqual([expect.stringMatching(warning)]);
});

describe('the guess', () => {
  test('judges the unit by the bulk of the points that are kept', () => {
    const text = rowsOf('time,x,y,confidence', 100, (row) =>
      row % 5 === 0
        ? [row / 100, 20 + row, -9, 0]
        : [row / 100, scatter(row, 0.1, 0.9), scatter(row, 0.1, 0.9, 53), 0.9],
    );
    expect(guess(text).coordinates).toBe('fraction');
  });

  test('fractions that are read as percent cannot be true', async () => {
    const text = rowsOf('time,x,y', 50, (row) => [row * 10, scatter(row, 0.1, 0.9), 0.5]);
    const { checks } = await readOne(text, { mapping: { ...guess(text), coordinates: 'percent' } });
    expect(checks.impossible).toEqual([expect.stringMatching(/top left corner/)]);
  });

  test.each([
    ['', 1],
    ['', 3],
    ['Unnamed: 0', 2],
  ])('does not take row numbers named "%s" in steps of %i as the time', (name, step) => {
    const text = rowsOf(`${name},X,Y`, 50, (row) => [row * step, ...pointOf(row)]);
    expect(guess(text).columns).toEqual({ gaze_x: 'X', gaze_y: 'Y' });
  });

  test('gives durations their own unit', async () => {
    const text = rowsOf('recording id,onset [s],duration,fix_x,fix_y', 8, (row) => [
      row < 4 ? 'a' : 'b',
      row * 0.3,
      250,
      ...pointOf(row),
    ]);
    const { recordings } = await readGuessed(text);
    expect(recordings.map((data) => summarise(data).fixations)).toEqual([4, 4]);
    expect(recordings[0].fixations[1]).toMatchObject({ startMs: 300, endMs: 550 });
  });

  test('says when the rows of several signals are read as gaze', async () => {
    const cells = (row) => [row * 10, row % 2 ? 'gaze' : 'mouse', ...pointOf(row)];
    const { warnings } = await readGuessed(rowsOf('time,variable_name,x,y', 30, cells));
    expect(warnings).toEqual([expect.stringMatching(/"variable_name".*"mouse", "gaze"/)]);
  });
});
