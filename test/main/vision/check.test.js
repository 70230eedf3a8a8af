import fs from 'node:fs';
import os from 'node:os';
import { beforeAll, expect, test } from 'vitest';
import { probeVideo } from '../../../main/media/video/probe.ts';
import { readFrames } from '../../../main/media/video/read-frames.ts';
import { SparseCopy } from '../../../main/media/video/sparse-copy.ts';
import { checkTrack } from '../../../main/vision/check-track.ts';
import { readNarrowPage } from '../../../main/vision/read-narrow-page.ts';
import { trackVideo } from '../../../main/vision/track-video.ts';
import { CheckLookup } from '../../../shared/correction/check-lookup.ts';
import { unscroll } from '../../support/cli.js';
import { readCsv, scratch } from '../../support/files.js';
import {
  CALIBRATION,
  keepsFrame,
  makeProject,
  makeStudy,
  NUMBER_BITS,
  TIME_SHIFT_MS,
  writeVariableRateVideo,
} from '../../support/study.js';

let at, request, track;

beforeAll(async () => {
  at = await makeStudy({ withVideo: true });
  const file = at('recordings/P1.mp4');
  const { grey } = await readNarrowPage(at('page.png'), Infinity);
  request = { file, video: await probeVideo(file), readPage: () => grey };
  track = await trackVideo({
    videoFile: file,
    pageFiles: [at('page.png')],
    calibration: CALIBRATION,
  });
});

/** For the screen's point (100, 200), which is at row 140 of the viewport. */
function checkAt(checked, scrollY, timeMs) {
  return new CheckLookup(checked.checks[0], checked).at(100, 200, 100, 140 + scrollY, timeMs);
}

test('the copy has the frame that is on the screen at each step, and its file has no name', async () => {
  const file = scratch()('uneven.mp4');
  writeVariableRateVideo(file);
  const video = await probeVideo(file);
  const area = { crop: [0, 0, 639, 23], size: { width: NUMBER_BITS * 4, height: 4 } };
  const before = fs.readdirSync(os.tmpdir());
  using copy = new SparseCopy({ file, video }, 250);
  await readFrames({ file, video, ...area, beside: await copy.beside(area), onFrame() {} });
  const isOwn = (name) => !before.includes(name) && name.includes(String(process.pid));
  expect(fs.readdirSync(os.tmpdir()).filter(isOwn)).toEqual([]);

  const numbers = new Map();
  const isWhole = await copy.read(area, (pixels, timeMs) => {
    const bits = Array.from(
      { length: NUMBER_BITS },
      (_, bit) => (pixels[bit * 4 + 2] > 128) << bit,
    );
    numbers.set(
      timeMs,
      bits.reduce((total, bit) => total + bit),
    );
  });
  expect(isWhole).toBe(true);
  for (let timeMs = 0; timeMs < 9750; timeMs += 250) {
    let frame = Math.floor(timeMs / 40);
    while (!keepsFrame(frame)) frame--;
    expect(numbers.get(timeMs), `at ${timeMs} ms`).toBe(frame);
  }
});

test('a changed map is checked again from the video, and an unchanged one is not', async () => {
  expect(checkAt(track, 200, 3000)).toBe('verified');
  const earlier = { track, indexes: [0] };
  const same = await checkTrack({ ...request, file: 'missing.mp4', earlier }, track);
  expect(same.checks[0]).toBe(track.checks[0]);

  const scrollY = track.scrollY.map((y) => (y === 200 ? 250 : y));
  const wrong = await checkTrack({ ...request, earlier }, { ...track, scrollY });
  expect([checkAt(wrong, 250, 3000), checkAt(wrong, 400, 5000)]).toEqual(['differs', 'verified']);
});

test('a corrected file ends with the check, and can be corrected again', async () => {
  const flags = [
    ['--video', at('recordings/P1.mp4'), '--page', at('page.png')],
    ['--calibration', at('calibration.json'), '--time-shift', String(TIME_SHIFT_MS)],
  ].flat();
  await unscroll(['correct', at('recordings/P1.csv'), ...flags, '-o', at('once.csv')]);
  const rows = await readCsv(at('once.csv'));
  expect(Object.keys(rows[0]).slice(-3)).toEqual(['Scroll.Status', 'Scroll.Layer', 'Scroll.Check']);
  const checks = new Set(rows.map((row) => row['Scroll.Check']));
  expect([checks.has('verified'), checks.has('differs')]).toEqual([true, false]);

  await unscroll(['correct', at('once.csv'), ...flags, '-o', at('twice.csv')]);
  expect(await readCsv(at('twice.csv'))).toEqual(rows);
});

test('the review and the export give the share of gaze verified', async () => {
  const study = await makeProject({ withVideo: true });
  await unscroll(['export', study('project'), '-o', study('out')]);
  const { stdout } = await unscroll(['review', study('project')]);
  expect(stdout).toContain('Gaze verified: P1 100%.');
  expect(Number((await readCsv(study('out/tables/recordings.csv')))[0].verified_share)).toBe(1);
  expect(fs.readFileSync(study('out/report.html'), 'utf8')).toContain('100% was verified');
});
