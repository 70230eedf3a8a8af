import { describe, expect, test } from 'vitest';
import { readOne } from '../../../support/correction.js';
import { FORMAT_SAMPLES } from '../../../support/format-samples.js';
import { read, rowsOf, samplesOf, tabs, trialsOf } from '../../../support/reading.js';

const PRO_LAB = 'Recording timestamp [ms],Gaze point X,Gaze point Y,Presented Stimulus name';

describe('a stimulus that is shown again is another trial', () => {
  test('after a blank, but not after a single empty row', async () => {
    const names = ['a', 'a', '', '', 'a', 'a', '', 'a'];
    const data = await readOne(rowsOf(PRO_LAB, 8, (row) => [row * 10, 5, 6, names[row]]));
    expect(trialsOf(data)).toEqual([
      ['a', 0, 10],
      ['a', 40, 70],
    ]);
  });

  test('where the file marks its end and its start', async () => {
    const events = ['ImageStimulusStart', '', 'ImageStimulusEnd', 'ImageStimulusStart', ''];
    const data = await readOne(
      rowsOf(`${PRO_LAB},Event`, 5, (row) => [row * 10, 5, 6, 'a', events[row]]),
    );
    expect(trialsOf(data)).toEqual([
      ['a', 0, 20],
      ['a', 30, 40],
    ]);
  });

  test("where Gazepoint's time starts again", async () => {
    const times = [0, 0.5, 0, 0.5];
    const data = await readOne(
      rowsOf('MEDIA_NAME,TIME,BPOGX,BPOGY,BPOGV', 4, (row) => ['a', times[row], 0.5, 0.5, 1]),
    );
    expect(trialsOf(data)).toEqual([
      ['a', 0, 500],
      ['a', 1500, 2000],
    ]);
  });
});

test.each([
  'Recording timestamp [ms],Participant name,Gaze point X,Gaze point Y,Recording resolution width,Recording resolution height\n0,a,5,6,1280,1024\n0,b,5,6,1920,1080\n',
  'RecordingTimestamp,ParticipantName,GazePointX (ADCSpx),GazePointY (ADCSpx),RecordingResolution\n0,a,5,6,1280 x 1024\n0,b,5,6,1920 x 1080\n',
])('each recording has its own screen %#', async (text) => {
  expect((await read(text)).recordings.map(({ screen }) => screen)).toEqual([
    { width: 1280, height: 1024 },
    { width: 1920, height: 1080 },
  ]);
});

describe('jsPsych', () => {
  const run = (ids) =>
    [0, 1].map((index) => ({
      ...ids,
      trial_index: index,
      time_elapsed: 1000 * (index + 1),
      webgazer_data: [{ x: 5, y: 6, t: 0 }],
    }));
  const peopleIn = async (text) =>
    (await read(text)).recordings.map(({ participant, trials }) => [participant, trials.length]);

  test.each([
    ['run_id', { run_id: 1 }, { run_id: 2 }, ['1', '2']],
    [
      'PROLIFIC_PID before run_id',
      { run_id: 1, PROLIFIC_PID: 'a' },
      { run_id: 2, PROLIFIC_PID: 'b' },
      ['a', 'b'],
    ],
    [
      'workerId behind a subject_id that was never set',
      { subject_id: 'x', workerId: 'a' },
      { subject_id: 'x', workerId: 'b' },
      ['x a', 'x b'],
    ],
    ['trials that start again', {}, {}, ['1', '2']],
  ])('participants are distinguished by %s', async (_, first, second, names) => {
    const [one, two] = [run(first), run(second)];
    const forms = [
      JSON.stringify([...one, ...two]),
      `${JSON.stringify(one)}\r\n${JSON.stringify(two)}\r\n`,
      [...one, ...two].map((trial) => JSON.stringify(trial)).join(''),
    ];
    for (const text of forms) expect(await peopleIn(text)).toEqual(names.map((name) => [name, 2]));
  });

  test('rows that a server mixed, and an id that comes late, find their person', async () => {
    const [a, b] = [run({ run_id: 'a' }), run({ run_id: 'b' })];
    expect(await peopleIn(JSON.stringify([a[0], b[0], a[1], b[1]]))).toEqual([
      ['a', 2],
      ['b', 2],
    ]);
    expect(await peopleIn(JSON.stringify([run({})[0], a[1]]))).toEqual([['a', 2]]);
  });

  test('a table has the list in a cell, and names the cell that is damaged', async () => {
    const table = (cell) =>
      `trial_index,time_elapsed,subject_id,webgazer_data\n0,500,a,\n1,1000,a,"${cell}"\n`;
    const data = await readOne(table('[{""x"":5,""y"":6,""t"":0},{""x"":7,""y"":8,""t"":30}]'));
    expect(samplesOf(data)).toEqual([
      [970, 5, 6],
      [1000, 7, 8],
    ]);
    await expect(read(table('[{""x"":5'))).rejects.toThrow(
      /line 3, column "webgazer_data": it is not valid JSON/,
    );
  });
});

test("E-Prime's own columns become variables, and its subject number does not", async () => {
  const file = await read(FORMAT_SAMPLES['E-Prime gazedata']);
  expect(file.experiment).toEqual({ Word: 'dog' });
});

test("Titta's columns, with the clock that a spreadsheet has not rounded", async () => {
  const point = 'left_gaze_point_on_display_area';
  const header = `system_time_stamp,device_time_stamp,${point}_x,${point}_y,left_gaze_point_valid`;
  const withClock = (times) =>
    rowsOf(header, 2, (row) => [times[row], 5_000_100 + row * 10_000, 0.25, 0.5, 'True']);
  expect(samplesOf(await readOne(withClock([7_000_100, 7_010_100])))).toEqual([
    [7000.1, 500, 500],
    [7010.1, 500, 500],
  ]);
  expect([...(await readOne(withClock(['7.0E+06', '7.0E+06']))).timeMs].map(Math.round)).toEqual([
    5000, 5010,
  ]);
});

test("PyGaze's messages and screen are kept, and a second calibration is skipped", async () => {
  const again = `${FORMAT_SAMPLES['PyGaze with Tobii']}pygaze calibration report start\naccuracy (degrees): LX=0.4\n`;
  for (const text of [again, FORMAT_SAMPLES['PyGaze with EyeTribe']]) {
    expect(await readOne(text)).toMatchObject({
      screen: { width: 1000, height: 1000 },
      events: [{ timeMs: 990, text: 'go' }],
    });
  }
});

describe('psychopy_tobii_controller', () => {
  const HEADER = 'TimeStamp|GazePointXLeft|GazePointYLeft|PupilLeft|ValidityLeft';
  const fileOf = (...blocks) =>
    tabs(
      `Recording resolution:|2000 x 1000\n\n${blocks.map((lines) => `Session Start\n${lines.join('\n')}\nSession End\n`).join('\n')}`,
    );
  const separate = [
    HEADER,
    '0.0|0.25|0.1|3.1|1',
    '20.0|nan|nan|nan|0',
    'TimeStamp|Event',
    '10.0|go',
  ];
  const embedded = [
    `${HEADER}|Event`,
    '0.0|0.25|0.1|3.1|1|',
    '10.0|nan|nan|nan|nan|go',
    '20.0|nan|nan|nan|0|',
  ];

  test.each([
    ['height', [1250, 400]],
    ['norm', [1250, 450]],
    ['pix', [1000.25, 499.9]],
  ])('in %s, blocks follow one another with their events', async (windowUnit, point) => {
    const data = await readOne(fileOf(separate, embedded), { windowUnit });
    expect(samplesOf(data)).toEqual([
      [0, ...point],
      [20, NaN, NaN],
      [1020, ...point],
      [1040, NaN, NaN],
    ]);
    expect(data.events.map(({ timeMs, text }) => [timeMs, text])).toEqual([
      [10, 'go'],
      [1030, 'go'],
    ]);
  });

  test('asks for the unit, unless only pixels are that large', async () => {
    expect((await readOne(fileOf(separate))).frameProblem).toMatch(
      /PsychoPy window.*\{remedy:windowUnit\}/,
    );
    expect(samplesOf(await readOne(fileOf([HEADER, '0.0|-300|200|3.1|1'])))).toEqual([
      [0, 700, 300],
    ]);
  });
});
