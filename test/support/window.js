import fs from 'node:fs';
import path from 'node:path';
import { serveApp } from './cli.js';

/** The app in a browser window, with the actions of a user. */
export async function openWindow(browser, project, settings = {}) {
  const { env, command, pathInApp = (file) => file, ...options } = settings;
  const app = await serveApp(project, { env, command });
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options });
  const page = await context.newPage();
  const faults = [];
  page.setDefaultTimeout(60_000);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'console',
    (message) => message.text().includes('Content Security Policy') && faults.push(message.text()),
  );
  page.on(
    'request',
    (request) =>
      request.url().startsWith('http') &&
      !request.url().startsWith(app.origin) &&
      faults.push(request.url()),
  );
  await page.goto(app.address);

  const field = (label) => page.getByLabel(label, { exact: true });
  const press = (name) => page.getByRole('button', { name, exact: true }).first().click();

  async function fill(label, value) {
    await field(label).fill(String(value));
    await page.keyboard.press('Enter');
  }

  return {
    app,
    page,
    faults,
    pathInApp,
    field,
    press,
    fill,
    choose: (label, option) => field(label).selectOption({ label: option }),
    see: (text) => page.getByText(text).first().waitFor(),

    async menu(name, item) {
      await press(name);
      await page.getByRole('menuitem', { name: item }).click();
    },

    async keys(...keys) {
      await page.evaluate(() => document.activeElement.blur());
      for (const key of keys) await page.keyboard.press(key);
    },

    async pick(file) {
      await fill('Path', pathInApp(file));
      if (fs.statSync(file).isDirectory()) await press('Choose this folder');
    },

    async saveAs(file) {
      await fill('Path', pathInApp(path.dirname(file)));
      await field('File name').fill(path.basename(file));
      await press('Save');
    },

    async drag([fromX, fromY], [toX, toY]) {
      await page.mouse.move(fromX, fromY);
      await page.mouse.down();
      await page.mouse.move(toX, toY, { steps: 5 });
      await page.mouse.up();
    },

    /** The window position of a point in an SVG. */
    pointIn(selector, x, y) {
      return page.locator(selector).evaluate(
        (svg, point) => {
          const moved = DOMPoint.fromPoint(point).matrixTransform(svg.getScreenCTM());
          return [moved.x, moved.y];
        },
        { x, y },
      );
    },

    /** A real drop of files or folders from the disk. */
    async drop(...files) {
      const session = await context.newCDPSession(page);
      for (const type of ['dragEnter', 'dragOver', 'drop']) {
        await session.send('Input.dispatchDragEvent', {
          type,
          x: 600,
          y: 400,
          data: { items: [], files, dragOperationsMask: 1 },
        });
      }
    },

    /** The project as it is stored, once the window has saved. */
    async stored() {
      await page.getByText('Saved', { exact: true }).waitFor();
      return (await app.query('project.get')).project;
    },

    async close() {
      await context.close();
      await app.stop();
    },
  };
}

/** The frame number drawn in the current frame of the simulated video. Runs in the window. */
export function readFrameNumber(bits) {
  const video = document.querySelector('video');
  if (!video || video.seeking || video.readyState < 2) return null;
  const context = new OffscreenCanvas(bits * 8, 1).getContext('2d');
  context.drawImage(video, 0, 8, video.videoWidth, 8, 0, 0, bits * 8, 1);
  const { data } = context.getImageData(0, 0, bits * 8, 1);
  return Array.from({ length: bits }, (_, bit) =>
    data[(bit * 8 + 4) * 4] > 128 ? 2 ** bit : 0,
  ).reduce((a, b) => a + b);
}
