import fs from 'node:fs';
import { expect, test } from 'vitest';
import { tryUnscroll, unscroll } from '../../support/cli.js';
import { Picture, writeFrames } from '../../support/drawing.js';
import { pixelsOf, scratch, tableText } from '../../support/files.js';
import {
  evenSteps,
  frameAt,
  pageWithClearTop,
  SCREEN,
  textPage,
} from '../../support/scrolling-frames.js';
import { ffmpeg, readProject } from '../../support/study.js';

const FRAME_MS = 100;

function record(frames, files) {
  const at = scratch(files);
  writeFrames(at('video.mp4'), frames, FRAME_MS);
  return at;
}

async function stitch(at, video, ...flags) {
  const { stderr } = await unscroll(['stitch', at(video), '-o', at('page.png'), ...flags]);
  return { image: await pixelsOf(at('page.png')), stderr };
}

/** Of the page's pixels that have this grey, the share that the image has too. */
function shareKept(page, image, grey) {
  let [count, kept] = [0, 0];
  for (let at = 0; at < image.height * page.width; at += 7) {
    if (page.pixels[at] !== grey) continue;
    count++;
    if (Math.abs(image.at(at % page.width, Math.floor(at / page.width))[0] - grey) < 100) kept++;
  }
  return kept / count;
}

test('a scaled video with large steps gives the whole page', async () => {
  const page = textPage(4000);
  const at = record(evenSteps(142, 24).map((y) => frameAt(page, y)));
  ffmpeg(['-i', at('video.mp4'), '-vf', 'scale=480:300', '-crf', '32', at('small.mp4')]);
  const { image, stderr } = await stitch(at, 'small.mp4');
  // (24 × 142 + 400) × 0.75. Each step is 106.5 rows of the video.
  expect(Math.abs(image.height - 2856)).toBeLessThanOrEqual(1);
  expect(stderr).not.toContain('another page');
});

test.each([0, 0.4])(
  'text over a background of speed %f is kept, by stitch and by the search for pages',
  async (speed) => {
    const page = pageWithClearTop(1100);
    const gaze = Array.from({ length: 150 }, (_, row) => [row * 20, 300, 200]);
    const at = record(
      evenSteps(50, 12).map((y) => frameAt(page, y, speed)),
      { 'video.csv': tableText([['Timestamp', 'Gaze.X', 'Gaze.Y'], ...gaze]) },
    );
    const { image, stderr } = await stitch(at, 'video.mp4');
    expect(image.height).toBe(1000);
    expect(shareKept(page, image, 255)).toBeGreaterThan(0.98);
    expect(stderr).not.toContain('another page');

    await tryUnscroll(['add', at('project'), at('video.csv'), at('video.mp4'), '--find-visits']);
    expect(readProject(at('project')).pages).toMatchObject([{ imageHeight: 1000 }]);
  },
);

test('rows that are left out are reported with their time, and can be stitched alone', async () => {
  const page = textPage(3000);
  const offsets = [...evenSteps(50, 10), ...evenSteps(50, 4).map((y) => 2000 + y)];
  const at = record(offsets.map((y) => frameAt(page, y)));
  const { image, stderr } = await stitch(at, 'video.mp4');
  expect(image.height).toBe(900);
  expect(stderr).toContain('That content is not in the image. It is shown from 3000 to 5400 ms.');

  const rest = await stitch(at, 'video.mp4', '--start', '3000', '--stop', '5400');
  expect(rest.image.height).toBe(600);
  expect(rest.stderr).not.toContain('another page');
});

test('a larger window beside the calibrated viewport does not hold the page still', async () => {
  const page = textPage(1000);
  const desktop = new Picture(1600, SCREEN.height).write([0, 0, 1600, SCREEN.height], 4);
  const frames = evenSteps(50, 10).map((y) =>
    new Picture(1600, SCREEN.height)
      .paste([0, 0, 1600, SCREEN.height], desktop)
      .paste([0, 0, SCREEN.width, SCREEN.height], frameAt(page, y)),
  );
  const calibration = {
    screen_width: 1600,
    screen_height: 400,
    top_left_x: 0,
    top_left_y: 0,
    bottom_right_x: 639,
    bottom_right_y: 399,
    scroll_pixels: 100,
  };
  const at = record(frames, { 'calibration.json': JSON.stringify(calibration) });
  const { image } = await stitch(at, 'video.mp4', '--calibration', at('calibration.json'));
  expect([image.width, image.height]).toEqual([640, 900]);
  expect(shareKept(page, image, 40)).toBeGreaterThan(0.98);
});

test('frames that cannot be decoded do not shift the later ones', async () => {
  const page = textPage(1000);
  const at = record(evenSteps(50, 10).map((y) => frameAt(page, y)));
  ffmpeg(['-i', at('video.mp4'), '-g', '1', '-crf', '20', at('damaged.mp4')]);
  // The 30 frames are about equally large, so this wipes out three or four of the first ten.
  const bytes = fs.readFileSync(at('damaged.mp4'));
  fs.writeFileSync(at('damaged.mp4'), bytes.fill(0, bytes.length >> 3, bytes.length >> 2));
  const { image } = await stitch(at, 'damaged.mp4');
  expect(image.height).toBe(900);
  expect(shareKept(page, image, 40)).toBeGreaterThan(0.98);
});
