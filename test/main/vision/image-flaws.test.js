import fs from 'node:fs';
import sharp from 'sharp';
import { beforeAll, expect, test } from 'vitest';
import { TABLES_ONLY, unscroll } from '../../support/cli.js';
import { readCsv, readJson } from '../../support/files.js';
import { drawPage, ffmpeg, makeStudy, TIME_SHIFT_MS } from '../../support/study.js';

const [WIDTH, HEIGHT, LIMIT] = [640, 12_000, 8192];
const REPEATS = /tall\.(png|jpg) repeats itself from row 8,192 on: the browser .* in parts/;
/** The video rests for a second on each. */
const OFFSETS = [0, 1000, 7000, 9000];

let at;
beforeAll(async () => {
  at = await makeStudy();
  const page = drawPage(1, HEIGHT);
  const copied = Buffer.from(page);
  page.copy(copied, LIMIT * WIDTH, 0);
  const image = () => sharp(copied, { raw: { width: WIDTH, height: HEIGHT, channels: 1 } });
  await image().toFile(at('tall.png'));
  await image().jpeg({ quality: 60 }).toFile(at('tall.jpg'));
  await image().resize(512).toFile(at('small.png'));

  const frames = OFFSETS.flatMap((offset) => {
    const frame = Buffer.alloc(WIDTH * 480, 200);
    page.copy(frame, 60 * WIDTH, offset * WIDTH, (offset + 400) * WIDTH);
    return Array(5).fill(frame);
  });
  const input = ['-f', 'rawvideo', '-pix_fmt', 'gray', '-s', '640x480', '-r', '5', '-i', '-'];
  ffmpeg([...input, '-pix_fmt', 'yuv420p', at('tall.mp4')], Buffer.concat(frames));
});

const calibrated = () => ['--calibration', at('calibration.json')];
const correct = (image, ...flags) =>
  unscroll(
    ['correct', at('recordings/P1.csv'), '--page', at(image), '-o', at('out.csv')].concat(
      calibrated(),
      flags,
    ),
  );

test.each(['tall.png', 'tall.jpg'])('correct says that %s repeats', async (image) => {
  expect((await correct(image)).stderr).toMatch(REPEATS);
});

test('the row is that of the image, at whatever scale it was saved', async () => {
  // 8,192 × 0.8 = 6,553.6
  const { stderr } = await correct('small.png', '--image-scale', '0.8');
  expect(stderr).toMatch(/small.png repeats itself from row 6,55[34] on/);
});

test('a view of the top is not put on its copy, and one past the limit has no position', async () => {
  const flags = ['--page', at('tall.png'), '-o', at('track.csv'), ...calibrated()];
  const { stderr } = await unscroll(['track', at('tall.mp4'), ...flags]);
  expect(stderr).toMatch(REPEATS);
  const rows = await readCsv(at('track.csv'));
  expect([2, 7, 12, 17].map((frame) => rows[frame].scroll_y)).toEqual([0, 1000, 7000, null]);
});

test('correct --video says it once', async () => {
  const flags = ['--video', at('tall.mp4'), '--time-shift', String(TIME_SHIFT_MS)];
  const { stderr } = await correct('tall.png', ...flags);
  expect(stderr.match(/repeats itself/g)).toHaveLength(1);
});

test('it is said when the page is added, and in the export', async () => {
  const segments = at('segments.csv');
  fs.writeFileSync(segments, 'recording,start,stop\nP1,6000,14000\n');
  const files = [at('recordings'), '--page', at('tall.png'), '--segments', segments];
  const added = await unscroll(['add', at('project'), ...files, ...calibrated()]);
  expect(added.stderr).toMatch(REPEATS);
  await unscroll(['export', at('project'), '-o', at('export'), ...TABLES_ONLY]);
  expect(JSON.stringify(readJson(at('export/manifest.json')))).toMatch(REPEATS);
});
