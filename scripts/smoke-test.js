// Opens a packaged app, plays the sample study and exports it.
//   node scripts/smoke-test.js EXECUTABLE
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import readline from 'node:readline';
import { chromium } from 'playwright-core';

const TIMEOUT_MS = 180_000;
const home = fs.mkdtempSync(path.join(os.tmpdir(), 'unscroll-smoke-'));

// The fuses shut out Playwright's Electron driver, so the window is reached as a browser.
const app = spawn(path.resolve(process.argv[2]), ['--remote-debugging-port=0'], {
  env: { ...process.env, UNSCROLL_HOME: home },
  stdio: ['ignore', 'inherit', 'pipe'],
  timeout: TIMEOUT_MS * 2,
});

async function debuggingAddress() {
  for await (const line of readline.createInterface({ input: app.stderr })) {
    console.error(line);
    const address = /ws:\S+/.exec(line)?.[0];
    if (address) return address;
  }
  throw new Error('The app ended before it opened a window.');
}

try {
  const browser = await chromium.connectOverCDP(await debuggingAddress());
  const [context] = browser.contexts();
  const page = context.pages()[0] ?? (await context.waitForEvent('page'));
  const press = (name) => page.getByRole('button', { name }).first().click();
  page.setDefaultTimeout(TIMEOUT_MS);

  await press(/^Open the sample study/);
  assert.equal(await page.evaluate(() => typeof window.native?.pick), 'function');
  await press(/^Replay$/);
  await page.getByText(/^Scrolled/).waitFor();
  await page.screenshot({ path: 'release/smoke-test.png' });
  assert.ok(await page.locator('video').evaluate((video) => video.videoWidth));
  await press(/^Export$/);
  await press('Export the project');
  await page.getByText(/files in/).waitFor();
  assert.equal(await page.getByText('Exported', { exact: true }).count(), 7);
  await browser.close();
} finally {
  app.kill();
}
