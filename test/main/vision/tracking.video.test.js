// On the simulated study of study.js.
import { beforeAll, expect, test } from 'vitest';
import { tryUnscroll, unscroll } from '../../support/cli.js';
import { pixelsOf, readJson, scratch } from '../../support/files.js';
import { ffmpeg, makeStudy, VIEWPORT_TOP, writePage, writeVideo } from '../../support/study.js';

let at;
beforeAll(async () => {
  at = await makeStudy({ withVideo: true });
});
const track = (video, page, ...flags) =>
  unscroll(['track', video, '--page', page, '-o', at('track.csv'), ...flags]);

test('without logged input the shift is unknown', async () => {
  const gaze = scratch({ 'gaze.csv': 'Timestamp,Gaze X,Gaze Y\n0,1,2\n9000,3,4\n' })('gaze.csv');
  const { stdout } = await track(at('recordings/P1.mp4'), at('page.png'), '--data', gaze);
  expect(JSON.parse(stdout)).toMatchObject({
    time_shift: null,
    visits: [{ page: 'page', start: 1000, stop: 9000 }],
  });
  const { stderr } = await tryUnscroll([
    'correct',
    gaze,
    '--video',
    at('recordings/P1.mp4'),
    '--page',
    at('page.png'),
  ]);
  expect(stderr).toMatch(/clock shift is unknown/);
});

test('a page that was not shown is not found', async () => {
  await writePage(at('other.png'), 2);
  expect(JSON.parse((await track(at('recordings/P1.mp4'), at('other.png'))).stdout).visits).toEqual(
    [],
  );
});

test('frames of something else within a visit are left empty and counted', async () => {
  const flipped = "hflip=enable='between(n,100,102)'";
  ffmpeg(['-i', at('recordings/P1.mp4'), '-vf', flipped, at('glitch.mp4')]);
  const { stdout, stderr } = await track(at('glitch.mp4'), at('page.png'));
  expect(JSON.parse(stdout).visits).toHaveLength(1);
  expect(stderr).toMatch(/not found in 3 frames within visits\. It is left empty there/);
});

test('the viewport starts above a sticky header that a webcam picture partly hides', async () => {
  function paint(pixels) {
    for (let y = VIEWPORT_TOP; y < VIEWPORT_TOP + 70; y++) pixels.fill(90, y * 640, y * 640 + 160);
  }
  writeVideo(at('webcam.mp4'), { headerPx: 80, paint });
  const { stdout } = await track(at('webcam.mp4'), at('page.png'));
  expect(JSON.parse(stdout).calibration.top_left_y).toBe(VIEWPORT_TOP);
});

test('a sticky header is proposed, and stitched only once', async () => {
  writeVideo(at('sticky.mp4'), { headerPx: 80 });
  await track(
    at('sticky.mp4'),
    at('page.png'),
    '--calibration',
    at('calibration.json'),
    '--propose-fixed-areas',
    at('areas.json'),
  );
  const [left, top, right, bottom] = readJson(at('areas.json'))[0].areas[0].screen;
  expect([left, top, right]).toEqual([0, VIEWPORT_TOP, 639]);
  expect(Math.abs(bottom - (VIEWPORT_TOP + 79))).toBeLessThanOrEqual(12);

  await unscroll([
    'stitch',
    at('sticky.mp4'),
    '--calibration',
    at('calibration.json'),
    '-o',
    at('stitched.png'),
  ]);
  const [page, stitched] = await Promise.all([
    pixelsOf(at('page.png')),
    pixelsOf(at('stitched.png')),
  ]);
  const wrongRows = Array.from({ length: 1000 }, (_, y) => y).filter(
    (y) => Math.abs(page.at(30, y)[0] - stitched.at(30, y)[0]) > 40,
  );
  expect([stitched.height, wrongRows.length]).toEqual([1000, 0]);
});
