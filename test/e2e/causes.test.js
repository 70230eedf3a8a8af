import fs from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { unscroll } from '../support/cli.js';
import { expectAccessible, withBrowser } from '../support/e2e.js';
import { drawPage, ffmpeg, makeProject, makeStudy } from '../support/study.js';

const open = withBrowser();

test('a screenshot that repeats is reported when it is added, and on its page', async () => {
  const at = await makeProject();
  const top = drawPage(3, 8192);
  const raw = { width: 640, height: 9000, channels: 1 };
  await sharp(Buffer.concat([top, top], 640 * 9000), { raw }).toFile(at('tall.png'));
  const ui = await open(at('project'));
  await ui.press('Pages');
  await ui.drop(at('tall.png'));
  await ui.see('tall.png repeats itself from row 8,192 on');
  const notices = ui.page.locator('.screen > .notice');
  expect(await notices.count()).toBe(0);
  await ui.choose('Page', 'tall');
  await expect.poll(() => notices.allTextContents()).toEqual([expect.stringMatching(/repeats/)]);
  await expectAccessible(ui);
});

test('the replay draws on the monitor that was found, or on the one that is stated', async () => {
  const at = await makeStudy({ withVideo: true });
  ffmpeg(['-i', at('recordings/P1.mp4'), '-vf', 'pad=1280:480:640:0:0x3060a0', at('P1.mp4')]);
  fs.renameSync(at('P1.mp4'), at('recordings/P1.mp4'));
  const files = ['--page', at('page.png'), '--calibration', at('calibration.json')];
  await unscroll(['add', at('project'), at('recordings'), ...files, '--find-visits']);
  const ui = await open(at('project'));
  /** The left edge and the width of the drawing, as shares of the video's width. */
  async function drawnPart() {
    const video = await ui.page.locator('.video-box').boundingBox();
    const drawing = await ui.page.locator('.video-box > svg').boundingBox();
    return [drawing.x - video.x, drawing.width].map((px) => (px / video.width).toFixed(2));
  }

  await ui.press('Replay');
  await expect.poll(drawnPart).toEqual(['0.50', '0.50']);
  await ui.press('Setup');
  await ui.fill('Screen in the video', '640x480');
  await ui.see('Give x, y, width and height');
  await ui.fill('Screen in the video', '0,0,640,480');
  const [{ calibration }] = (await ui.stored()).setups;
  expect(calibration.screen_in_video).toEqual({ x: 0, y: 0, width: 640, height: 480 });
  await ui.press('Replay');
  await expect.poll(drawnPart).toEqual(['0.00', '0.50']);
});
