import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { sampleFolder } from '../main/project/sample.ts';
import { median, quantile } from '../shared/common/math/statistics.ts';
import { update } from '../shared/project/edits/changes.ts';
import { launchChromium } from '../test/support/chromium.js';
import { seededRandom } from '../test/support/random.js';
import { editProject, ffmpeg, readProject } from '../test/support/study.js';
import { openWindow } from '../test/support/window.js';
import { measureCall, report, reportRatio, typical } from './measure.js';
import { buildProject } from './project.js';

const HOUR_MS = 3_600_000;
const WINDOW = { viewport: { width: 1920, height: 1080 } };

/** Runs in the window: the times from a click on the timeline, or a bare seek, to the new picture. */
async function timeSeeks({ shares, isBare }) {
  const video = document.querySelector('video');
  const lanes = document.querySelector('.lanes');
  const { left, width } = lanes.getBoundingClientRect();
  const timesMs = [];
  for (const share of shares) {
    const shown = new Promise((resolve) => video.requestVideoFrameCallback(resolve));
    const startedMs = performance.now();
    if (isBare) video.currentTime = share * video.duration;
    for (const type of isBare ? [] : ['pointerdown', 'pointerup']) {
      lanes.dispatchEvent(
        new window.PointerEvent(type, { bubbles: true, clientX: left + share * width }),
      );
    }
    await shown;
    timesMs.push(performance.now() - startedMs);
    await new Promise((resolve) => setTimeout(resolve, 150));
  }
  return timesMs;
}

/** Runs in the window: the work for each step of a zoom from the hour to single frames and back. */
async function timeZooming(isBare) {
  const lanes = document.querySelector('.lanes');
  const context = lanes.querySelector('canvas').getContext('2d');
  const timesMs = [];
  for (let step = 0; step < 120; step++) {
    await new Promise(requestAnimationFrame);
    const startedMs = performance.now();
    if (isBare) context.fillRect(0, 0, context.canvas.width, context.canvas.height);
    else
      lanes.dispatchEvent(
        new WheelEvent('wheel', { clientX: 900, deltaY: step < 60 ? -48 : 48, cancelable: true }),
      );
    // This message arrives once the browser has laid out and painted the frame.
    const { port1, port2 } = new MessageChannel();
    await new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(null);
    });
    timesMs.push(performance.now() - startedMs);
  }
  return timesMs;
}

async function replaying(browser) {
  const loop = [
    '-stream_loop',
    '-1',
    '-i',
    path.join(sampleFolder(), 'recordings/P01.mp4'),
    '-t',
    String(HOUR_MS / 1000),
  ];
  const prepare = (at) => ffmpeg([...loop, '-c', 'copy', at('recordings/P1.mp4')]);
  const at = await buildProject({ count: 1, rows: 1e6, rateHz: 1e9 / HOUR_MS, prepare });
  editProject(at('project'), ({ setups, pages }) => [
    update('setups', setups[0], { calibration: readProject(sampleFolder()).setups[0].calibration }),
    update('pages', pages[0], { imageScale: 1.2 }),
  ]);

  const ui = await openWindow(browser, at('project'), WINDOW);
  ui.page.setDefaultTimeout(HOUR_MS);
  await ui.press('P1');
  await ui.page.locator('canvas[data-filmstrip=true]').waitFor();
  while ((await ui.app.query('app.pulse')).jobs.length > 0) await sleep(1000);
  await sleep(2000);

  const random = seededRandom(1);
  const seeks = async (isBare) => ({
    ms: median(
      await ui.page.evaluate(timeSeeks, { isBare, shares: Array.from({ length: 41 }, random) }),
    ),
  });
  const seeking = await seeks(false);
  reportRatio('Seek to picture in an hour, against the bare video', seeking, await seeks(true));
  report('  median', seeking.ms, ' ms', 100);

  const stepsMs = await ui.page.evaluate(timeZooming, false);
  reportRatio(
    'A frame of timeline zoom, against filling its canvas',
    { ms: median(stepsMs) },
    { ms: median(await ui.page.evaluate(timeZooming, true)) },
  );
  report(
    '  median',
    median(stepsMs),
    ' ms',
    16,
    `95% within ${quantile(stepsMs, 0.95).toFixed(1)} ms`,
  );
  await ui.close();
}

async function opening(browser, count) {
  const at = await buildProject({ count, rows: 1200 });
  const ui = await openWindow(browser, at('project'), WINDOW);
  const result = await typical(async () => {
    await ui.press('Close the project');
    const recent = ui.page.locator('.start li button').first();
    await recent.waitFor();
    return measureCall(async () => {
      await recent.dispatchEvent('click');
      await ui.page.waitForFunction(
        (rows) => document.querySelectorAll('tbody tr').length === rows,
        count,
      );
      await ui.page.evaluate(() => new Promise(requestAnimationFrame));
    });
  });
  await ui.close();
  return result;
}

export async function workstation() {
  const browser = await launchChromium();
  const large = await opening(browser, 200);
  reportRatio('Opening 200 recordings, against one', large, await opening(browser, 1));
  report('  time', large.ms, ' ms', 1000);
  await replaying(browser);
  await browser.close();
}
