import { describe, expect, test } from 'vitest';
import { ageInMonths } from '../../../../shared/analyses/peekbank/derived-values.ts';
import { resampleAt40Hz } from '../../../../shared/analyses/peekbank/resample.ts';
import { lowDataRecordings } from '../../../../shared/analyses/trials/course-summary.ts';
import { zoneAois } from '../../../../shared/analyses/trials/presets.ts';
import { countTrial, percentOf } from '../../../../shared/analyses/trials/sample-counts.ts';
import { joinEvents } from '../../../../shared/gaze/import/join-events.ts';
import { readGazeFile } from '../../../../shared/gaze/import/read-gaze-file.ts';
import { cutByMessages } from '../../../../shared/results/trials/cut.ts';
import { matchMessages } from '../../../../shared/results/trials/patterns.ts';
import { evenSeries } from '../../../../shared/results/trials/series.ts';
import { readOne } from '../../../support/correction.js';
import { tableText, textSource } from '../../../support/files.js';
import { gorillaRows, PEOPLE } from '../../../support/trial-study.js';

const messages = (...texts) => texts.map((text, index) => ({ timeMs: index * 100, text }));

describe('patterns', () => {
  test.each([
    ['GO', 'GO 1', undefined],
    ['go', 'GO', undefined],
    ['*_{n}.*', 'a_b_7.png', { n: 'b_7' }],
    ['T{a}-{b}', 'T-1-2', { a: '', b: '1-2' }],
    ['(1+1) {x}', '(1+1) y', { x: 'y' }],
    ['a.c', 'abc', undefined],
    ['ab*bc', 'abc', undefined],
  ])('%s on %s', (pattern, text, fields) => {
    expect(matchMessages(messages(text), pattern)[0]?.fields).toEqual(fields);
  });

  test('a start whose end is lost is reported, and the others keep their own', () => {
    const { cuts, warnings } = cutByMessages(
      messages('ON 1', 'OFF 1', 'ON 2', 'ON 3', 'OFF 3'),
      { start: 'ON *', end: 'OFF *' },
      900,
    );
    expect(cuts.map(({ startMs, stopMs }) => [startMs, stopMs])).toEqual([
      [0, 100],
      [300, 400],
    ]);
    expect(warnings).toEqual(['No end message was found for ON 2.']);
  });

  test('a lone start runs to the end', () => {
    expect(cutByMessages(messages('x', 'ON'), { start: 'ON' }, 900).cuts).toMatchObject([
      { startMs: 100, stopMs: 900 },
    ]);
  });
});

describe('the even series', () => {
  const series = (pairs, maxTimeMs) =>
    evenSeries(
      pairs.map(([startMs, stopMs]) => ({ startMs, stopMs })),
      20,
      maxTimeMs,
    ).map(({ timeMs, index }) => [timeMs, index]);

  test('rounds up, and the later fixation wins', () => {
    expect(
      series([
        [1, 41],
        [49, 69],
      ]),
    ).toEqual([
      [20, 0],
      [40, 0],
      [60, 1],
      [80, 1],
    ]);
    expect(
      series(
        [
          [1, 41],
          [49, 69],
        ],
        30,
      ),
    ).toEqual([
      [20, 0],
      [40, 0],
    ]);
    expect(series([[1, 2]])).toEqual([[20, 0]]);
  });

  test('refuses fixations that overlap', () => {
    expect(() =>
      series([
        [1, 41],
        [41, 69],
      ]),
    ).toThrow(/starts before the one before/);
  });
});

test('lost gaze is counted separately from gaze off the screen', async () => {
  const data = await readOne(
    'Timestamp,Gaze X,Gaze Y\n100,0,0.5\n200,-5,900\n300,,\n300,,\n500,800,600\n',
  );
  expect(countTrial(data, { startMs: 100, stopMs: 500 }, { width: 800, height: 600 })).toEqual({
    samples: 5,
    distinctTimes: 4,
    isFixationList: false,
    maxTimeMs: 400,
    rateHz: 10,
    lost: 2,
    absent: 0,
    offScreen: 1,
    xOffScreen: 1,
    yOffScreen: 1,
  });
});

test('a recording has low data from half of its planned trials', () => {
  const trials = [false, false, true].map((isLowData) => ({ recording: 'a', isLowData }));
  const judged = (planned) =>
    lowDataRecordings(trials, {
      min_good_share: 0.3,
      max_low_trial_share: 0.5,
      planned_trials: planned,
    });
  expect([judged(undefined), judged(4)]).toEqual([[], ['a']]);
});

describe("Gorilla's screens", () => {
  const [header, ...first] = gorillaRows(PEOPLE[0], 1, 2);
  const text = tableText([
    header,
    ...first,
    first.at(-1),
    ...gorillaRows(PEOPLE[0], 1, 3).slice(1),
  ]);

  test('are filtered before repeated times are dropped', async () => {
    const data = await readOne(text, { onStage: true, gorillaScreen: 3 });
    expect([data.timeMs.length, data.trials.map(({ label }) => label)]).toEqual([41, ['1']]);
  });

  test('are kept apart otherwise', async () => {
    const data = await readOne(text, { onStage: true });
    expect([data.timeMs.length, data.trials.map(({ label }) => label)]).toEqual([
      82,
      ['1/2', '1/3'],
    ]);
  });
});

test('a zone with two positions gets a warning', () => {
  const zone = { name: 'A', x: 0.1, y: 0.5, width: 0.2, height: 0.25 };
  const { aois, warnings } = zoneAois([zone, zone, { ...zone, x: 0.11 }], {
    width: 1000,
    height: 800,
  });
  expect(aois).toMatchObject([
    { name: 'A', x: 100, y: 200, height: 200 },
    { name: 'A 2', x: 110 },
  ]);
  expect(warnings).toHaveLength(1);
});

describe('Data Viewer reports', () => {
  const read = (rows) => readGazeFile(textSource(tableText(rows, '\t')));
  const KEYS = ['RECORDING_SESSION_LABEL', 'TRIAL_INDEX', 'word'];
  const fixations = () =>
    read([
      [...KEYS, 'CURRENT_FIX_START', 'CURRENT_FIX_END', 'CURRENT_FIX_X', 'CURRENT_FIX_Y'],
      ['a', 1, 'cat', 10, 90, 5, 5],
      ['a', 3, 'cow', 10, 90, 5, 5],
    ]);
  const join = async (...rows) =>
    joinEvents(
      await fixations(),
      await read([
        [...KEYS, 'CURRENT_MSG_TIME', 'CURRENT_MSG_TEXT'],
        ...rows.map((row) => ['a', ...row, 5000, 'GO']),
      ]),
      'messages.txt',
    );

  test('keep a trial that has no fixation', async () => {
    const { trials } = (await join([1, 'cat'], [2, 'dog'], [3, 'cow'])).recordings[0];
    expect(trials.map(({ label, variables }) => [label, variables.word])).toEqual([
      ['1', 'cat'],
      ['3', 'cow'],
      ['2', 'dog'],
    ]);
  });

  test('that disagree are refused, with the level', async () => {
    await expect(join([1, 'cat'], [3, 'hen'])).rejects.toThrow(
      /messages.txt: at the level of trials, "word" is "hen"/,
    );
    await expect(join([1, 'cat'], [2, 'dog'])).rejects.toThrow(/lacks trial 3/);
  });
});

test('ages become months', () => {
  const months = (...rows) =>
    rows
      .map(([age, units]) => ({ lab_age: age, lab_age_units: units }))
      .map((row, _, all) => ageInMonths(row, all));
  expect(months([2, 'years'], [487, 'days'], [9, 'months'])).toEqual([30, 16, 9]);
  expect(months([2, 'years'], [2.5, 'years'])).toEqual([24, 30]);
});

test('the 40 Hz grid starts below the first sample, and leaves gaps missing', () => {
  expect(
    resampleAt40Hz([-40, -20, 0, 20, 90, 110]).map(({ timeMs, sample }) => [timeMs, sample]),
  ).toEqual([
    [-50, 0],
    [-25, 0],
    [0, 2],
    [25, null],
    [50, null],
    [75, null],
    [100, 4],
  ]);
  expect(() => resampleAt40Hz([0, 0])).toThrow(/must increase/);
});

test('gaze in fractions is off the screen beyond 0 and 1, separately on each axis', async () => {
  const raw = await readOne(
    'Timestamp,Gaze X,Gaze Y\n0,1.1,0.5\n10,0.5,-0.1\n20,1,0.01\n30,1.2,0.5\n',
  );
  const counts = countTrial({ ...raw, frame: 'fraction' }, { startMs: 0, stopMs: 30 });
  expect(
    ['offScreen', 'xOffScreen', 'yOffScreen'].map((field) => percentOf(counts, field)),
  ).toEqual([75, 50, 25]);
});
