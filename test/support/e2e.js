import path from 'node:path';
import { beforeAll, expect, onTestFinished } from 'vitest';
import { safeFileName } from '../../shared/common/text/names.ts';
import { launchChromium } from './chromium.js';
import { REFERENCE, ROOT } from './cli.js';
import { readText, scratch } from './files.js';
import { openWindow } from './window.js';

/** Gives a test file its browser. A window closes with its test, which fails on any error in the page. */
export function withBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
    return () => browser.close();
  });
  return async (project, options) => {
    const ui = await openWindow(browser, project, options);
    onTestFinished(async ({ task }) => {
      if (task.result.state === 'fail')
        await ui.page
          .screenshot({ path: path.join(ROOT, 'test-results', `${safeFileName(task.name)}.png`) })
          .catch(() => {});
      const text = await ui.page.content().catch(() => '');
      await ui.close();
      expect(REFERENCE.exec(text)?.[0]).toBeUndefined();
      expect(ui.faults).toEqual([]);
    });
    return ui;
  };
}

export async function expectAccessible({ page }) {
  await page.evaluate(readText(path.join(ROOT, 'node_modules/axe-core/axe.min.js')));
  const { violations } = await page.evaluate(() => axe.run());
  expect(
    violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`)),
  ).toEqual([]);
}

/** Saves what this button shows as an SVG, and returns its caption and its labels. */
export async function saveFigure(ui, button) {
  const file = scratch()('figure.svg');
  await ui.press(button);
  await ui.page.getByAltText('The figure').waitFor();
  await ui.press('Save as SVG…');
  await ui.saveAs(file);
  await ui.see(`Saved ${file}`);
  await ui.press('Close');
  return Array.from(readText(file).matchAll(/aria-label="([^"]*)"/g), ([, text]) => text);
}

/** The position of a time on the timeline of the simulated video, before any zoom. */
export async function timelinePoint({ page }, timeMs, laneY = 10) {
  const { x, y, width } = await page.locator('.lanes').boundingBox();
  return [x + (timeMs / 10_000) * width, y + laneY];
}

/** Fails unless a user can see the element: it has a size, is in the window, and nothing covers it. */
export async function expectVisible(locator) {
  await locator.waitFor();
  const whatHides = () =>
    locator.evaluate((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      // Messages let the pointer through, and would not be found.
      const { pointerEvents } = element.style;
      element.style.pointerEvents = 'auto';
      const top = document.elementFromPoint(x + width / 2, y + height / 2);
      element.style.pointerEvents = pointerEvents;
      if (!top) return 'the edge of the window';
      return element.contains(top) ? null : top.outerHTML.slice(0, 200);
    });
  await expect.poll(whatHides, { timeout: 5000 }).toBeNull();
}
