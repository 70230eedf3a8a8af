// On the simulated study of study.js.
import { beforeAll, expect, test } from 'vitest';
import { unscroll } from '../../support/cli.js';
import { readCsv } from '../../support/files.js';
import {
  FRAME_MS,
  keepsFrame,
  makeStudy,
  TIME_SHIFT_MS,
  trueScrollY,
  VISIT,
  writeVariableRateVideo,
} from '../../support/study.js';

let at;
beforeAll(async () => {
  at = await makeStudy({ withVideo: true });
});
const track = (video, page, ...flags) =>
  unscroll(['track', video, '--page', page, '-o', at('track.csv'), ...flags]);

test('correct --video finds the shift and flags gaze on a blank screen', async () => {
  await unscroll([
    'correct',
    at('recordings/P1.csv'),
    '--video',
    at('recordings/P1.mp4'),
    '--page',
    at('page.png'),
    '-o',
    at('out.csv'),
  ]);
  const rows = await readCsv(at('out.csv'));
  const rowAt = (videoMs) => rows.find(({ Timestamp }) => Timestamp === videoMs + TIME_SHIFT_MS);
  expect(Math.abs(rowAt(5000)['Timestamp.Shifted'] - 5000)).toBeLessThan(40);
  expect(rowAt(5000)).toMatchObject({
    Scroll: 400,
    'Corrected.Gaze.Y': 600,
    'Scroll.Status': 'ok',
  });
  expect(rowAt(500)).toMatchObject({
    Scroll: null,
    'Corrected.Gaze.Y': null,
    'Scroll.Status': 'unknown',
  });
});

test('a variable frame rate keeps every real time', async () => {
  writeVariableRateVideo(at('uneven.mkv'));
  await track(at('uneven.mkv'), at('page.png'), '--calibration', at('calibration.json'));
  const timesMs = Array.from({ length: 250 }, (_, frame) => frame)
    .filter(keepsFrame)
    .map((frame) => frame * FRAME_MS);
  const offsetAt = (ms) => (ms >= VISIT.startMs && ms < VISIT.stopMs ? trueScrollY(ms) : null);
  expect((await readCsv(at('track.csv'))).map((row) => [row.time_ms, row.scroll_y])).toEqual(
    timesMs.map((ms) => [ms, offsetAt(ms)]),
  );
});
