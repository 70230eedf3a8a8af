// Layouts that a format's sample in format-samples.js does not show.
import { describe, expect, test } from 'vitest';
import { readOne } from '../../../support/correction.js';
import { read, samplesOf, tabs, trialsOf } from '../../../support/reading.js';

const messagesOf = ({ events }) => events.map(({ timeMs, text }) => [timeMs, text]);

describe('RealEye', () => {
  const COLUMNS =
    'participant_id,participant_age,item_id,test_browser_width_px,test_browser_height_px,test_item_display_order';
  const SAMPLES =
    'gaze_x_percents,gaze_y_percents,gaze_timestamp_ms,mouse_x_percents,mouse_y_percents,mouse_has_clicked';
  const [second, first] = ['ann,30,shop,800,400,2', 'ann,30,news,800,400,1'];
  const inRows = (before, after) =>
    `${COLUMNS},${SAMPLES}\n${second},,,,,,\n${before}50,25,40,10,10,1${after}\n` +
    `${first},,,,,,\n${before}25,50,30,10,10,${after}\n${before}75,50,60,10,10,${after}\n`;

  test.each([
    ['rows with a cell fewer', inRows(',,,,,', '')],
    ['the same, filled up by a spreadsheet', inRows(',,,,,', ',')],
    ['rows under their names', inRows(',,,,,,', '')],
    [
      'rows that each name their trial',
      `${COLUMNS},${SAMPLES}\n${second},50,25,40,10,10,1\n${first},25,50,30,10,10,\n${first},75,50,60,10,10,\n`,
    ],
    [
      'a list in a cell',
      `${COLUMNS},test_raw_data\n${second},"[[400,100,40,0,80,40,true]]"\n${first},"[[200,200,30,0,80,40],[600,200,60,0,80,40]]"\n`,
    ],
  ])('%s', async (_, text) => {
    const data = await readOne(text);
    // The second trial starts a second after the last sample of the first.
    expect(samplesOf(data)).toEqual([
      [30, 200, 200],
      [60, 600, 200],
      [1100, 400, 100],
    ]);
    expect(trialsOf(data)).toEqual([
      ['news', 0, 60],
      ['shop', 1060, 1100],
    ]);
    expect(data).toMatchObject({
      participant: 'ann',
      screen: { width: 800, height: 400 },
      variables: { participant_age: '30' },
      events: [{ kind: 'click', timeMs: 1100, x: 80, y: 40 }],
    });
  });

  test('the commas of a list do not hide the semicolons between the cells', async () => {
    const list = JSON.stringify(Array.from({ length: 9 }, (_, row) => [5, 6, row * 30, 0, 1, 1]));
    const cells = (text) => text.replaceAll(',', ';');
    const data = await readOne(`${cells(COLUMNS)};test_raw_data\n${cells(first)};${list}\n`);
    expect(data.timeMs).toHaveLength(9);
  });

  test('the list gives the scroll position', async () => {
    const data = await readOne(`${COLUMNS},test_raw_data\n${first},"[[5,6,30,0],[5,6,60,120]]"\n`);
    expect([...data.scrollY]).toEqual([0, 120]);
  });
});

describe('Labvanced', () => {
  const COLUMNS = 'exp_subject_id,Task_Name,Task_Nr,times,Trial_Nr,variable_name';
  const rows = (join) => [
    `7,read,2,1700000009030,1,Eyes,${join([300, 200, 1_700_000_009_000, 1])}`,
    `7,read,2,1700000009040,1,Dot,${join([1, 2, 205, 3])}`,
    '7,grid,1,1700000001000,1,Picture,cat.png',
    `7,grid,1,1700000001030,1,Eyes,${join([100, 150, 1_700_000_001_000, 1])}`,
    `7,grid,1,1700000001070,1,Eyes,${join(['NaN', 'NaN', 'NaN', 'NaN'])}`,
  ];

  test.each([
    ['named columns', 'x,y,t,c', (values) => values.join()],
    ['values that go on past the header', 'values', (values) => values.join()],
    ['values in one cell', 'values', (values) => `"${values.join()}"`],
  ])('%s', async (_, names, join) => {
    const file = await read([`${COLUMNS},${names}`, ...rows(join), ''].join('\n'));
    const [data] = file.recordings;
    expect(samplesOf(data).map(([ms, x, y]) => [ms - 1_700_000_000_000, x, y])).toEqual([
      [1000, 100, 150],
      [1040, NaN, NaN],
      [9000, 300, 200],
    ]);
    expect(data.trials).toMatchObject([
      { label: '1.1', variables: { Task_Name: 'grid' } },
      { label: '2.1', variables: { Task_Name: 'read' } },
    ]);
    expect(messagesOf(data)).toEqual([[1_700_000_001_000, 'Picture cat.png']]);
    expect(file.warnings[0]).toBe('The gaze was read from "Eyes". These were left out: "Dot".');
  });

  test('two variables that could be the gaze are refused', async () => {
    const text = `${COLUMNS},x,y\n7,a,1,10,1,A,5,6\n7,a,1,20,1,B,5,6\n`;
    await expect(read(text)).rejects.toThrow(/\("A", "B"\) is clearly the gaze/);
  });
});

describe('ioHub', () => {
  const TWO_EYES = `time,left_gaze_x,left_gaze_y,left_pupil_measure1,right_gaze_x,right_gaze_y,right_pupil_measure1,status
1.00,0.2,0.1,3,0.4,0.1,3,0
1.01,0.2,0.1,3,0.4,0.1,3,2
1.02,0.2,0.1,3,0.4,0.1,3,20
1.03,0.2,0.1,3,0.4,0.1,3,22
1.04,0,0,0,0.4,0.1,3,0
`;

  test('the status says which eye is lost', async () => {
    // On a screen of 2000 × 1000, a height of 0.1 is 100 px from the centre.
    expect(samplesOf(await readOne(TWO_EYES, { windowUnit: 'height' }))).toEqual([
      [1000, 1300, 400],
      [1010, 1200, 400],
      [1020, 1400, 400],
      [1030, NaN, NaN],
      [1040, 1400, 400],
    ]);
  });

  test("small values need the window's unit", async () => {
    const { frame, frameProblem } = await readOne(TWO_EYES);
    expect([frame, frameProblem]).toEqual(['other', expect.stringContaining('remedy:windowUnit')]);
  });
});

describe('fixations on a surface', () => {
  test('Pupil Core repeats each for every frame, from the bottom left', async () => {
    const { fixations } =
      await readOne(`world_timestamp,fixation_id,start_timestamp,duration,norm_pos_x,norm_pos_y,on_surf
-2.50,4,-2.5,100,0.24,0.75,True
-2.47,4,-2.5,100,0.25,0.75,True
-2.44,4,-2.5,100,9.00,0.75,False
-2.25,5,-2.25,150,0.5,0.25,True
`);
    expect(fixations).toEqual([
      { startMs: -2500, endMs: -2400, x: 0.25, y: 0.25 },
      { startMs: -2250, endMs: -2100, x: 0.5, y: 0.75 },
    ]);
  });

  test('Neon has times in ns and durations in ms, from the top left', async () => {
    const { recordings } =
      await read(`recording id,start timestamp [ns],duration [ms],fixation x [normalized],fixation y [normalized]
a,1000000000,200,0.25,0.75
b,9000000000,300,0.5,0.5
b,9400000000,100,0.6,0.5
`);
    expect(recordings.map(({ fixations }) => fixations.length)).toEqual([1, 2]);
    expect(recordings[0].fixations).toEqual([{ startMs: 1000, endMs: 1200, x: 0.25, y: 0.75 }]);
  });
});

describe('Gazepoint', () => {
  test('a pupil size is missing while its eye is lost, whatever its own flag says', async () => {
    const data = await readOne(`TIME,BPOGX,BPOGY,BPOGV,LPV,LPUPILD,LPUPILV,RPV,RPUPILD,RPUPILV
0.00,0.5,0.5,1,1,0.004,1,1,0.005,1
0.01,0.5,0.5,1,0,0.004,1,1,0.003,1
`);
    expect([...data.pupilLeft, ...data.pupilRight]).toEqual([4, NaN, 5, 3]);
  });

  test('pupil columns that hold nothing are passed over', async () => {
    const data = await readOne('TIME,BPOGX,BPOGY,BPOGV,LPD,LPV,LPMM,LPMMV\n0,0.5,0.5,1,22,1,0,0\n');
    expect([...data.pupilLeft]).toEqual([22]);
  });

  test('ticks that a spreadsheet has rounded give way to TIME', async () => {
    const rows = [0, 0.02, 0.04].map((time) => `${time},1.72E+12,0.5,0.5,1\n`).join('');
    const data = await readOne(`TIME,TIMETICK(f=10000000),BPOGX,BPOGY,BPOGV\n${rows}`);
    expect([...data.timeMs]).toEqual([0, 20, 40]);
  });
});

describe('messages', () => {
  const LONG = `var${'\tx'.repeat(12)}`;

  test.each([
    [
      'Tobii',
      `TimeStamp|Event|GazePointXLeft|GazePointYLeft|ValidityLeft|PupilSizeLeft\n10|var|7\n10|${LONG}\n20||5|6|1|3.5\n`,
    ],
    [
      'EyeTribe',
      `timestamp|time|fix|state|rawx|rawy\nMSG|date|10|var|7\nMSG|date|10|${LONG}\ndate|20|True|7|5|6\n`,
    ],
  ])("PyGaze's may hold tabs, with %s", async (_, text) => {
    const data = await readOne(tabs(text));
    expect(samplesOf(data)).toEqual([[20, 5, 6]]);
    expect(messagesOf(data)).toEqual([
      [10, 'var\t7'],
      [10, LONG],
    ]);
  });

  test.each([
    ['Tobii', 'TimeStamp|Event|GazePointXLeft|GazePointYLeft|PupilSizeLeft\n20||9|5|6|3.5\n'],
    ['EyeTribe', 'timestamp|time|fix|state|rawx|rawy\ndate|20|True|7|9|5|6\n'],
    ['Gazepoint', 'MEDIA_ID,TIME,BPOGX,BPOGY,BPOGV,USER\n0,0.1,0.9,0.5,0.6,1,go\n'],
  ])('a sample with a cell too many is no message, and is refused with %s', async (_, text) => {
    await expect(read(tabs(text))).rejects.toThrow(/line 2.*cells but the header has/);
  });

  test("Data Viewer joins one sample's with semicolons", async () => {
    const data = await readOne(
      tabs('TRIAL_INDEX|TIMESTAMP|LEFT_GAZE_X|LEFT_GAZE_Y|SAMPLE_MESSAGE\n1|10|5|6|TRIALID 1;go\n'),
    );
    expect(data.events.map(({ text }) => text)).toEqual(['TRIALID 1', 'go']);
  });

  test("psychopy_tobii_controller's rows of events are no samples, though they have gaze", async () => {
    const data = await readOne(
      tabs(`Session Start
TimeStamp|GazePointXLeft|GazePointYLeft|PupilLeft|ValidityLeft|Event
0.0|300|200|3.25|1|
5.0|301|200|3.25|1|go
10.0|302|200|3.25|1|
Session End
`),
    );
    expect([[...data.timeMs], messagesOf(data)]).toEqual([[0, 10], [[5, 'go']]]);
  });
});
