import { describe, expect, test } from 'vitest';
import { joinEvents } from '../../../../shared/gaze/import/join-events.ts';
import { placingProblem } from '../../../../shared/gaze/samples/gaze-data.ts';
import { summarise } from '../../../../shared/gaze/samples/summary.ts';
import { readOne } from '../../../support/correction.js';
import { analyse } from '../../../support/pupil.js';
import { read, tabs, trialsOf } from '../../../support/reading.js';

const asc = (...lines) => tabs(`** CONVERTED FROM made_up.edf\n${lines.flat(2).join('\n')}\n`);
const sample = (timeMs) => `${timeMs}|10.0|20.0|${900 + (timeMs % 7)}.0|...`;

/** Samples every 10 ms from `startMs` to 40 ms later, and then the other lines. */
function block(startMs, lines = [], { eye = 'RIGHT', events = 'GAZE', samples = 'GAZE' } = {}) {
  return [
    `START|${startMs} |${eye}|SAMPLES|EVENTS`,
    `EVENTS|${events}|${eye}|RATE|100.00`,
    `SAMPLES|${samples}|${eye}|RATE|100.00`,
    [0, 10, 20, 30, 40].map((ms) => sample(startMs + ms)),
    lines,
    `END|${startMs + 41}`,
  ].flat();
}

describe('at 2000 Hz', () => {
  const stamps = [100, 101, 101, 102, 102, 103, 103, 104, 104, 105, 105];
  const times = stamps.map((_, row) => 100.5 + row / 2);

  test('the second sample of each time is half a millisecond later, and so is a lone first', async () => {
    const data = await readOne(
      asc('START|100 |LEFT', 'SAMPLES|GAZE|LEFT|RATE|2000.00', stamps.map(sample), 'END|105'),
    );
    expect([...data.timeMs]).toEqual(times);
    expect(trialsOf(data)).toEqual([['Block 1', 100.5, 105.5]]);
    expect(analyse(data, {}).blocks[0].raw).toMatchObject({ rateHz: 2000, pupil: { length: 11 } });
  });

  test('the same applies in a file of samples alone, and in a sample report', async () => {
    const report = `TRIAL_INDEX,TIMESTAMP,LEFT_GAZE_X,LEFT_GAZE_Y\n${stamps.map((ms) => `1,${ms},5,6\n`).join('')}`;
    for (const text of [tabs(`${stamps.map(sample).join('\n')}\n`), report])
      expect([...(await readOne(text)).timeMs]).toEqual(times);
  });
});

test('an offset is taken from the time, and a number alone is the message', async () => {
  const messages = ['MSG|110 -12 picture on', 'MSG|120 15 sound', 'MSG|130 42', 'MSG|135 1.5 s'];
  const { events } = await readOne(asc(block(100, messages)));
  expect(events.map(({ timeMs, text }) => [timeMs, text])).toEqual([
    [105, 'sound'],
    [122, 'picture on'],
    [130, '42'],
    [135, '1.5 s'],
  ]);
});

test('each block has the fixations of its own eye', async () => {
  const file = await read(
    asc(
      block(100, ['EFIX L 100|140|50|1.0|2.0|900'], { eye: 'LEFT' }),
      block(200, ['EFIX R 200|240|50|3.0|4.0|900']),
    ),
  );
  expect(file.recordings[0].fixations).toEqual([
    { startMs: 100, endMs: 150, stampMs: 140, x: 1, y: 2 },
    { startMs: 200, endMs: 250, stampMs: 240, x: 3, y: 4 },
  ]);
  expect(file.warnings).toEqual([]);
});

test('HREF events have the screen pair second, and a corrupt duration is replaced by the end time', async () => {
  const lines = [
    'EFIX R 100|120|4294967326|-2400.0|-1600.0|5.0|6.0|900',
    'ESACC R 130|140|20|-2400|-1600|-2000|-1500|1.1|99|5.0|6.0|70.0|80.0|1.5|120',
  ];
  const data = await readOne(asc(block(100, lines, { events: 'HREF' })));
  expect(data.fixations).toEqual([{ startMs: 100, endMs: 120, stampMs: 120, x: 5, y: 6 }]);
  expect(data.trackerEvents).toEqual([
    {
      kind: 'saccade',
      startMs: 130,
      stopMs: 150,
      stampMs: 140,
      from: { x: 5, y: 6 },
      to: { x: 70, y: 80 },
      amplitudeDeg: 1.5,
      peakDegPerS: 120,
    },
  ]);
});

test('blinks and the port are kept, also outside a block', async () => {
  const data = await readOne(
    asc('INPUT|90|127', block(100, ['EBLINK R 110|120|20', 'INPUT|130|111'])),
  );
  expect(data.trackerEvents).toEqual([
    { kind: 'input', startMs: 90, stopMs: 90, value: 127 },
    { kind: 'blink', startMs: 110, stopMs: 130, stampMs: 120 },
    { kind: 'input', startMs: 130, stopMs: 130, value: 111 },
  ]);
});

test.each([
  'DISPLAY_COORDS   0   0  1280  1024',
  'DISPLAY_COORDS = 0 0 1279 1023',
  '0 GAZE_COORDS 0.00, 0.00, 1279.00, 1023.00',
])('the screen of "%s"', async (message) => {
  expect((await readOne(asc(`MSG|90 ${message}`, block(100)))).screen).toEqual({
    width: 1280,
    height: 1024,
  });
});

test('samples relative to the head have a pupil size, and no position', async () => {
  const data = await readOne(asc(block(100, [], { samples: 'HREF' })));
  expect(placingProblem(data)).toMatch(/HREF coordinates.*Convert the EDF file again/);
  expect([...analyse(data, {}).blocks[0].raw.pupil]).toEqual([902, 905, 901, 904, 900]);
});

describe('trials', () => {
  const withVariables = ({ trials }) => trials.map(({ label, variables }) => [label, variables]);

  test('take their label from before the block and their variables from either side', async () => {
    const data = await readOne(
      asc(
        ['MSG|80 TRIALID aborted', 'MSG|90 TRIALID 7', 'MSG|91 !V TRIAL_VAR word red car'],
        block(100),
        ['MSG|150 !V TRIAL_VAR rt 512', 'MSG|151 TRIAL_RESULT 0'],
        block(200),
        ['MSG|290 TRIALID 8', block(300), 'MSG|350 0 !V TRIAL_VAR rt 600'],
      ),
    );
    expect(withVariables(data)).toEqual([
      ['7', { word: 'red car', rt: '512' }],
      ['Block 2', undefined],
      ['8', { rt: '600' }],
    ]);
  });

  test('last over several blocks until their result', async () => {
    const data = await readOne(
      asc('MSG|90 TRIALID 1', block(100), block(200), 'MSG|250 TRIAL_RESULT 0'),
    );
    expect(trialsOf(data)).toEqual([
      ['1', 100, 140],
      ['1', 200, 240],
    ]);
  });

  test('cut one block where they have variables, which leaves it one block of pupil sizes', async () => {
    const marks = ['MSG|100 TRIALID a', 'MSG|112 TRIAL_RESULT 0', 'MSG|125 TRIALID b'];
    expect(trialsOf(await readOne(asc(block(100, marks))))).toEqual([['Block 1', 100, 140]]);
    expect((await read(asc(block(100, marks)))).warnings).toEqual([
      expect.stringMatching(/^Several TRIALID messages.*trialsFromMessages/),
    ]);
    const data = await readOne(asc(block(100, [...marks, 'MSG|139 !V TRIAL_VAR side left'])));
    expect(trialsOf(data)).toEqual([
      ['a', 100, 110],
      ['b', 130, 140],
    ]);
    expect(analyse(data, {}).blocks).toHaveLength(1);
  });

  test("with one label keep each block's messages apart", async () => {
    const data = await readOne(
      asc(
        'MSG|90 TRIALID x',
        block(100, ['MSG|110 one']),
        'MSG|190 TRIALID x',
        block(200, ['MSG|210 two']),
      ),
    );
    expect(
      analyse(data, {}).blocks.map(({ messages }) => messages.map(({ text }) => text)),
    ).toEqual([['one'], ['two']]);
  });
});

test('samples and events in two files give what one file gives', async () => {
  const lines = [
    'MSG|80 DISPLAY_COORDS 0 0 799 599',
    'MSG|90 TRIALID 7',
    ...block(100, ['MSG|110 go', 'EFIX R 100|120|30|1.0|2.0|900', 'EBLINK R 130|140|20']),
  ];
  const isSample = (line) => /^\d/.test(line);
  const [samples, events] = [
    await read(tabs(`${lines.filter(isSample).join('\n')}\n`)),
    await read(asc(lines.filter((line) => !isSample(line)))),
  ];
  const [joined] = joinEvents(samples, events, 'events.asc').recordings;
  const whole = await readOne(asc(lines));
  for (const field of [
    'timeMs',
    'gaze',
    'fixation',
    'fixations',
    'events',
    'trackerEvents',
    'screen',
    'blocks',
    'trials',
  ])
    expect(joined[field], field).toEqual(whole[field]);
  expect(summarise(joined)).toMatchObject({ samples: 5, fixations: 1, messages: 3, trials: 1 });
});
