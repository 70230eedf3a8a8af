import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { tryUnscroll, unscroll } from '../../support/cli.js';
import { pixelsOf, readCsv } from '../../support/files.js';
import { CALIBRATION, ffmpeg, makeStudy, TIME_SHIFT_MS, writePage } from '../../support/study.js';

const VIDEOS = {
  'bars.mp4': 'pad=640:600:0:60',
  'right.mp4': 'split[a][b];[a]hflip,vflip,negate[c];[c][b]hstack',
  'still-left.mp4': 'pad=1280:480:640:0:0x3060a0',
  'twice.mp4': 'split[a][b];[a][b]hstack',
  'stretched.mp4': 'scale=854:480,setsar=1',
};

let at;
beforeAll(async () => {
  at = await makeStudy({ withVideo: true });
  for (const [name, filter] of Object.entries(VIDEOS)) {
    const encoding = ['-preset', 'ultrafast', '-g', '5'];
    ffmpeg([
      '-i',
      at('recordings/P1.mp4'),
      '-filter_complex',
      `fps=5,${filter}`,
      ...encoding,
      at(name),
    ]);
  }
  await writePage(at('other.png'), 2);
});

const calibrated = () => ['--calibration', at('calibration.json')];

function correct(video, flags, page = 'page.png') {
  const files = ['--video', at(video), '--page', at(page), '-o', at('out.csv')];
  const shift = ['--time-shift', String(TIME_SHIFT_MS)];
  return tryUnscroll(['correct', at('recordings/P1.csv'), ...files, ...shift, ...flags]);
}

/** At 5 s the eye is at 360, 260 on the screen, and the page is scrolled by 400 px. */
async function expectTrueGaze() {
  const rows = await readCsv(at('out.csv'));
  expect(rows.find(({ Timestamp }) => Timestamp === 5000 + TIME_SHIFT_MS)).toMatchObject({
    Scroll: 400,
    'Corrected.Gaze.X': 360,
    'Corrected.Gaze.Y': 600,
    'Scroll.Status': 'ok',
  });
}

test.each([
  ['bars.mp4', false, /black bars\. The part at 0,60,640,480 /],
  ['bars.mp4', true, /black bars\. The part at 0,60,640,480 /],
  ['right.mp4', false, /more than one monitor\. The part at 640,0,640,480 /],
  ['right.mp4', true, /more than one monitor\. The part at 640,0,640,480 /],
])('the screen is found in %s (calibrated: %s)', async (video, isCalibrated, note) => {
  expect((await correct(video, isCalibrated ? calibrated() : [])).stderr).toMatch(note);
  await expectTrueGaze();
});

test('a stretched video is all screen', async () => {
  expect((await correct('stretched.mp4', calibrated())).stderr).not.toMatch(/screen-in-video/);
  await expectTrueGaze();
});

test('a page on both monitors is asked about, and the answer is taken', async () => {
  expect((await correct('twice.mp4', [])).stderr).toMatch(/is uncertain.*--screen-in-video/);
  const { stderr } = await correct('twice.mp4', ['--screen-in-video', '640,0,640,480']);
  expect(stderr).not.toMatch(/screen-in-video/);
  await expectTrueGaze();
});

test('the image is not blamed where the screen is unknown', async () => {
  const { stderr } = await correct('right.mp4', calibrated(), 'other.png');
  expect(stderr).toMatch(/right\.mp4: it may show several monitors.*--screen-in-video/);
  expect(stderr).not.toMatch(/Check that the image/);
});

test("a calibration's place for the screen must lie within the video", async () => {
  const stated = { ...CALIBRATION, screen_in_video: { x: 640, y: 0, width: 640, height: 480 } };
  fs.writeFileSync(at('stated.json'), JSON.stringify(stated));
  const flags = ['--calibration', at('stated.json')];
  expect((await correct('bars.mp4', flags)).stderr).toMatch(/bars\.mp4: .*is only 640×600/);
  await correct('twice.mp4', flags);
  await expectTrueGaze();
});

test('a page is stitched from the monitor that scrolls', async () => {
  await unscroll(['stitch', at('still-left.mp4'), ...calibrated(), '-o', at('stitched.png')]);
  const [page, stitched] = [await pixelsOf(at('page.png')), await pixelsOf(at('stitched.png'))];
  const wrongRows = Array.from({ length: 1000 }, (_, y) => y).filter(
    (y) => Math.abs(page.at(30, y)[0] - stitched.at(30, y)[0]) > 40,
  );
  expect([stitched.width, stitched.height, wrongRows.length]).toEqual([640, 1000, 0]);
});

test("a clip's dot is drawn on the study's monitor", async () => {
  fs.mkdirSync(at('wide'));
  fs.copyFileSync(at('recordings/P1.csv'), at('wide/P1.csv'));
  fs.copyFileSync(at('still-left.mp4'), at('wide/P1.mp4'));
  const segments = `recording,start,stop,time_shift\nP1,5200,6000,${TIME_SHIFT_MS}\n`;
  fs.writeFileSync(at('segments.csv'), segments);
  const files = [at('wide'), '--page', at('page.png'), '--segments', at('segments.csv')];
  await unscroll(['add', at('project'), ...files, ...calibrated()]);
  await unscroll(['clip', at('project'), '--recording', 'P1', '-o', at('clip.mp4')]);
  ffmpeg(['-i', at('clip.mp4'), '-frames:v', '1', at('clip.png')]);
  const [red, , blue] = (await pixelsOf(at('clip.png'))).at(640 + 360, 260);
  expect(red - blue).toBeGreaterThan(100);
});
