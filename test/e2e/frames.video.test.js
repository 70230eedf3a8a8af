import fs from 'node:fs';
import { expect, test } from 'vitest';
import { parseTime } from '../../shared/common/text/time.ts';
import { unscroll } from '../support/cli.js';
import { withBrowser } from '../support/e2e.js';
import {
  ffmpeg,
  FRAME_MS,
  keepsFrame,
  makeStudy,
  NUMBER_BITS,
  writeVariableRateVideo,
  writeVideo,
} from '../support/study.js';
import { readFrameNumber } from '../support/window.js';

const open = withBrowser();

async function openWithVideo(name, write) {
  const at = await makeStudy();
  write(at(`recordings/${name}`), at);
  await unscroll(['add', at('project'), at('recordings'), '--calibration', at('calibration.json')]);
  const ui = await open(at('project'));
  await ui.press('P1');
  const shown = () => ui.page.evaluate(readFrameNumber, NUMBER_BITS);
  await expect.poll(shown).toBe(0);
  return { ...ui, shown, timeMs: async () => parseTime(await ui.field('Playhead').inputValue()) };
}

const VIDEOS = [
  ['P1.mp4', (file) => writeVideo(file), () => true],
  ['P1.mkv', writeVariableRateVideo, keepsFrame],
  [
    'P1.webm',
    (file) =>
      writeVideo(file, {
        options: ['-c:v', 'libvpx', '-deadline', 'realtime', '-pix_fmt', 'yuv420p'],
      }),
    () => true,
  ],
  ['P1.mov', (file) => writeVideo(file, { options: ['-c:v', 'mjpeg'] }), () => true],
  ['P1.avi', (file) => writeVideo(file, { options: ['-c:v', 'mpeg4', '-q:v', '5'] }), () => true],
  ['P1.wmv', (file) => writeVideo(file, { options: ['-c:v', 'wmv2', '-q:v', '5'] }), () => true],
];

test.each(VIDEOS)(
  'stepping, seeking and playing %s show the frame of their time',
  async (name, write, isKept) => {
    const ui = await openWithVideo(name, write);
    const frames = Array.from({ length: 250 }, (_, frame) => frame).filter(isKept);

    for (const frame of frames.slice(1, 8)) {
      await ui.keys('.');
      await expect.poll(ui.shown).toBe(frame);
      expect(await ui.timeMs()).toBe(frame * FRAME_MS);
    }
    await ui.keys(',');
    await expect.poll(ui.shown).toBe(frames[6]);

    for (const timeMs of [7000, 6999, 3333, 9990, 1240]) {
      await ui.fill('Playhead', timeMs);
      await expect.poll(ui.shown).toBe(frames.findLast((frame) => frame * FRAME_MS <= timeMs));
    }

    await ui.keys('Space');
    await expect.poll(ui.timeMs).toBeGreaterThan(1800);
    await ui.keys('k');
    await expect.poll(async () => (await ui.shown()) * FRAME_MS - (await ui.timeMs())).toBe(0);
  },
);

test('a long video with its index at the end seeks without being read whole', async () => {
  let size;
  const ui = await openWithVideo('P1.mp4', (file, at) => {
    writeVideo(at('short.mp4'), {
      options: ['-c:v', 'libx264', '-g', '25', '-pix_fmt', 'yuv420p'],
    });
    ffmpeg(['-stream_loop', '359', '-i', at('short.mp4'), '-c', 'copy', file]);
    const bytes = fs.readFileSync(file);
    size = bytes.length;
    expect(bytes.lastIndexOf('moov')).toBeGreaterThan(size * 0.9);
  });
  const ranges = [];
  ui.page.on('request', (request) =>
    ranges.push(parseInt(request.headers().range?.slice('bytes='.length), 10)),
  );

  for (const [time, frame] of [
    ['59:07', 175],
    ['20:02', 50],
    ['41:09.96', 249],
  ]) {
    await ui.fill('Playhead', time);
    await expect.poll(ui.shown).toBe(frame);
  }
  expect(ranges.some((start) => start > size / 4)).toBe(true);
});
