import { gzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { UserError } from '../../../../shared/common/errors.ts';
import { openSheet } from '../../../../shared/common/table/table.ts';
import { joinEvents } from '../../../../shared/gaze/import/join-events.ts';
import { guessMapping } from '../../../../shared/gaze/import/mapping/guess-mapping.ts';
import { summarise } from '../../../../shared/gaze/samples/summary.ts';
import {
  inScreenPixels,
  makeCalibration,
} from '../../../../shared/screen-map/calibration/calibration.ts';
import { readOne } from '../../../support/correction.js';
import { tableText, textSource } from '../../../support/files.js';
import { FORMAT_SAMPLES } from '../../../support/format-samples.js';
import { read } from '../../../support/reading.js';
import { gazeCsv } from '../../../support/study.js';

const WHOLE_SCREEN = makeCalibration({ width: 1000, height: 1000 }, [0, 0, 999, 999], null);

test.each(Object.entries(FORMAT_SAMPLES))(
  '%s: time unit, origin and lost gaze',
  async (format, text) => {
    const file = await read(text);
    const { timeMs, gaze, isSample } = inScreenPixels(file.recordings[0], WHOLE_SCREEN);
    const samples = [...timeMs.keys()]
      .filter((row) => isSample[row])
      .map((row) =>
        [timeMs[row], gaze.x[row], gaze.y[row]].map((value) => Number(value.toFixed(6))),
      );
    expect(file.format).toBe(format);
    expect(samples).toEqual([
      [1000, 100.5, 200],
      [1020, NaN, NaN],
    ]);
  },
);

test('events, marks and pupil are kept', async () => {
  expect(summarise(await readOne(FORMAT_SAMPLES['iMotions 9']))).toMatchObject({
    wheelEvents: 1,
    videoStartMs: 990,
  });
  expect((await readOne(FORMAT_SAMPLES['Tobii Studio 2'])).events).toMatchObject([
    { kind: 'click', x: 7, y: 8 },
  ]);
  expect((await readOne(FORMAT_SAMPLES['SMI IDF Converter'])).events).toMatchObject([
    { kind: 'message', text: 'go' },
  ]);
  const tobii = await readOne(FORMAT_SAMPLES['Tobii Pro Lab']);
  expect(tobii.pupilLeft[0]).toBe(3.25);
  expect(summarise(tobii).warnings.join()).toMatch(/the wheel method will be wrong/);
});

test("Pro Lab's press and release of a button are one click, where the pointer last was", async () => {
  const { events } = await readOne(
    tableText(
      [
        [
          'Recording timestamp [ms]',
          'Sensor',
          'Event',
          'Event value',
          'Gaze point X [DACS px]',
          'Gaze point Y [DACS px]',
          'Mouse position X [DACS px]',
          'Mouse position Y [DACS px]',
        ],
        [1000, 'Eye Tracker', '', '', 100, 200, '', ''],
        [1005, 'Mouse', '', '', '', '', 30, 40],
        [1010, '', 'MouseEvent', 'Down, Left', '', '', '', ''],
        [1020, 'Eye Tracker', '', '', 100, 200, '', ''],
        [1090, '', 'MouseEvent', 'Up, Left', '', '', '', ''],
      ],
      '\t',
    ),
  );
  expect(events.filter(({ kind }) => kind === 'click')).toMatchObject([
    { timeMs: 1010, x: 30, y: 40 },
  ]);
});

test("the rows of iMotions' other sensors are not lost gaze", async () => {
  const data = await readOne(
    '#DATA\nTimestamp,ET_GazeLeftx,ET_GazeLefty,GSR\n0,5,6,\n4,,,0.3\n8,-1,-1,\n',
  );
  expect(summarise(data)).toMatchObject({ samples: 2, validGaze: 1 });
});

const FIXATION_REPORT = tableText(
  [
    [
      'RECORDING_SESSION_LABEL',
      'TRIAL_INDEX',
      'CURRENT_FIX_START',
      'CURRENT_FIX_END',
      'CURRENT_FIX_X',
      'CURRENT_FIX_Y',
    ],
    ['a', 1, 10, 200, 5, 6],
    ['a', 2, 20, 300, 7, 8],
    ['b', 1, 30, 400, 9, 10],
  ],
  '\t',
);

test('a report splits into participants and trials, and takes the messages of a second file', async () => {
  const messages =
    'RECORDING_SESSION_LABEL\tTRIAL_INDEX\tCURRENT_MSG_TIME\tCURRENT_MSG_TEXT\na\t1\t50\tgo\na\t2\t100\tgo\nb\t1\t30\tgo\n';
  const { recordings } = joinEvents(
    await read(FIXATION_REPORT),
    await read(messages),
    'messages.txt',
  );
  expect(recordings.map(({ participant, trials }) => [participant, trials.length])).toEqual([
    ['a', 2],
    ['b', 1],
  ]);
  expect(recordings[0].events[1].timeMs - recordings[0].trials[1].zeroMs).toBe(100);
});

test('events on another clock are not joined', async () => {
  const events = await read('Timestamp,Data\n999999,Key:Down\n');
  const gaze = await read(gazeCsv());
  expect(() => joinEvents(gaze, events, 'keys.csv')).toThrow(
    /keys.csv: none of its events falls within/,
  );
});

test("BeGaze's events give one eye's fixations", async () => {
  const data = await readOne(`Table Header for Fixations:
Event Type,Trial,Number,Start,End,Duration,Location X,Location Y
Fixation L,1,1,1000000,1200000,200000,100.5,200
Fixation R,1,1,1000000,1200000,200000,110,210
`);
  expect(data.fixations).toEqual([{ startMs: 1000, endMs: 1200, x: 100.5, y: 200 }]);
});

test.each([
  ['gaze_timestamp,norm_pos_x,norm_pos_y\n1,0.5,0.5\n', /scene camera/],
  ['time_stamp,type,x_pred,y_pred\n1,calibration,0,0\n', /only a calibration/],
  ['CURRENT_FIX_X,CURRENT_FIX_Y,CURRENT_FIX_DURATION\n1,2,3\n', /no times/],
  ['', /empty/],
  ['Timestamp,Gaze X,Gaze Y\n', /no data row/],
  ['Timestamp,Gaze X\n1,2\n', /no matching column for the other axis/],
  [
    'Timestamp,Gaze X,Gaze Y\n1,2,3\n2,oops,3\n',
    /line 3: "oops" in column "Gaze X" is not a number/,
  ],
  ['Timestamp;Gaze X;Gaze Y\n1,234;2;3\n', /decimals or thousands/],
  ['Timestamp,Gaze X,Gaze X,Gaze Y\n1,2,9,3\n', /both called "Gaze X" but hold different values/],
  ['when,a,b\n1,2,3\n', /\{remedy:mapping\}/],
  [Buffer.from('89504e470d0a1a0a0000000d', 'hex'), /an image, not a table/],
  [gzipSync(Buffer.from(gazeCsv())).subarray(0, 500), /cut off/],
  [`${'['.repeat(5000)}`, /nested/],
])('refusal %#: names the file and the cause', async (content, cause) => {
  const error = await read(content).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UserError);
  expect(error.message).toMatch(/^data\.txt: /);
  expect(error.message).toMatch(cause);
});

test('a cut-off last row is a warning', async () => {
  const file = await read('Timestamp,Gaze X,Gaze Y\n1,2,3\n2,4');
  expect(file.recordings[0].timeMs).toHaveLength(1);
  expect(file.warnings).toEqual(['The last row (line 3) is cut off and was left out.']);
});

test('the summary warns of gaze that ends early or misses the screen', async () => {
  const data = await readOne(
    'Timestamp,Gaze X,Gaze Y\n0,1900,5\n10,1900,5\n280000,1900,5\n400000,,\n',
  );
  expect(summarise(data, { width: 1280, height: 720 }).warnings.join()).toMatch(
    /does not fit this screen size.*Gaze ends at 280 s/,
  );
});

test('a table with no header is read by a guessed mapping', async () => {
  const rows = Array.from({ length: 40 }, (_, row) => [
    (row / 100).toFixed(2),
    ...(row === 5 ? [-1, -1] : [300 + ((row * 37) % 90), 200 + ((row * 11) % 70)]),
  ]);
  const { mapping } = guessMapping(openSheet(textSource(tableText(rows))));
  expect(mapping).toEqual({
    header_row: 0,
    columns: { time: 1, gaze_x: 2, gaze_y: 3 },
    time_unit: 's',
    coordinates: 'screen',
    missing_codes: [-1],
  });
  expect(summarise(await readOne(tableText(rows), { mapping }))).toMatchObject({
    samples: 40,
    validGaze: 39,
    samplingRateHz: 100,
  });
});
