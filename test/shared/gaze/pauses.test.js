import { expect, test } from 'vitest';
import { blocksOf } from '../../../shared/analyses/pupil/blocks.ts';
import { countTrial, wholeRecording } from '../../../shared/analyses/trials/sample-counts.ts';
import { readOne } from '../../support/correction.js';

/** 100 Hz from 0 to 990 ms, and from 5000 to 5990 ms. 400 samples would fit between. */
function withGap(messages) {
  const timesMs = [0, 5000].flatMap((fromMs) =>
    Array.from({ length: 100 }, (_, row) => fromMs + row * 10),
  );
  const rows = [
    ...timesMs.map((ms) => `${ms},500,600,${3 + (ms % 70) / 100},`),
    ...messages.map(([ms, text]) => `${ms},,,,${text}`),
  ];
  return readOne(`Timestamp,Gaze X,Gaze Y,PupilLeft,MarkerText\n${rows.join('\n')}\n`);
}

test.each([
  ['no message', [], 400],
  [
    'other messages',
    [
      [995, 'picture_off'],
      [4995, 'picture_on'],
    ],
    400,
  ],
  [
    'a stop and a start',
    [
      [995, 'stop_recording'],
      [4995, 'start_recording'],
    ],
    0,
  ],
  [
    'both logged among the samples',
    [
      [950, 'STOP_TRIAL'],
      [5040, 'START_TRIAL 2'],
    ],
    0,
  ],
  [
    'a tracker that needs 300 ms to start',
    [
      [995, 'stop_trial'],
      [4700, 'start_trial'],
    ],
    0,
  ],
  ['only a stop', [[960, 'stop_trial']], 0],
  [
    'the first trial after it',
    [
      [5400, 'TRIALSTART 1'],
      [5900, 'TRIALEND 1'],
    ],
    0,
  ],
  ['only a start', [[5020, 'start_trial']], 0],
  [
    'a start 2 s before the gaze',
    [
      [995, 'stop_trial'],
      [3000, 'start_trial'],
    ],
    199,
  ],
  [
    'a stop 1 s after the gaze',
    [
      [1990, 'stop_trial'],
      [4995, 'start_trial'],
    ],
    99,
  ],
  [
    'a pause somewhere else',
    [
      [300, 'stop_trial'],
      [400, 'start_trial'],
    ],
    400,
  ],
])('a gap with %s', async (_, messages, absent) => {
  const data = await withGap(messages);
  expect(countTrial(data, wholeRecording(data))).toMatchObject({ samples: 200, absent });
});

test('a stop in the row of a sample may have been sent before the gap', async () => {
  const rows = ['0,', '0.01,', '0.02,', '5,STOP_TRIAL', '5.01,'].map((row) => `0.5,0.5,1,${row}\n`);
  const data = await readOne(`BPOGX,BPOGY,BPOGV,TIME,USER\n${rows.join('')}`);
  expect(countTrial(data, wholeRecording(data)).absent).toBe(0);
});

test("the time between a file's trials is not lost", async () => {
  const data = await readOne(
    'Timestamp,StimulusName,Gaze X,Gaze Y\n0,a,5,6\n10,a,5,6\n5000,b,5,6\n5010,b,5,6\n',
  );
  expect(countTrial(data, wholeRecording(data)).absent).toBe(0);
});

test('pupil size is not filled in across a stop', async () => {
  const data = await withGap([
    [995, 'stop_recording'],
    [4995, 'start_recording'],
  ]);
  const blocks = blocksOf(data, 'left');
  expect(blocks.map(({ timeMs }) => timeMs.length)).toEqual([100, 100]);
});
