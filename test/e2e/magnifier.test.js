import sharp from 'sharp';
import { expect, test } from 'vitest';
import { mean } from '../../shared/common/math/statistics.ts';
import { withBrowser } from '../support/e2e.js';
import { makeProject } from '../support/study.js';

const open = withBrowser();

/** The mean absolute difference of two screenshots of one size, in grey levels. */
async function meanDifference(...pngs) {
  const size = { width: 200, height: 60, left: 60, top: 20 };
  const [first, second] = await Promise.all(
    pngs.map((png) => sharp(png).extract(size).greyscale().raw().toBuffer()),
  );
  return mean(Array.from(first, (grey, at) => Math.abs(grey - second[at])));
}

test('the magnifier shows the screen and the page alike, at full size', async () => {
  const at = await makeProject({ withVideo: true });
  const ui = await open(at('project'));
  await ui.press('Replay');
  await ui.fill('Playhead', 5000);
  // At 5 s the gaze is at (360, 260), 200 px into a viewport that is scrolled by 400 px.
  const lens = ui.page.getByRole('img', { name: /^Page around the gaze/ });
  await lens.locator('img').first().waitFor();
  const [box, sheet] = [await lens.boundingBox(), await lens.locator('.lens-page').boundingBox()];
  expect(sheet.width).toBe(640);
  expect(box.x + box.width / 2 - sheet.x).toBeCloseTo(360, -0.5);
  expect(box.y + box.height / 2 - sheet.y).toBeCloseTo(600, -0.5);
  const screenshotOf = (name) => ui.page.getByRole('img', { name }).screenshot();
  await expect
    .poll(async () =>
      meanDifference(await screenshotOf(/^Screen around/), await screenshotOf(/^Page around/)),
    )
    .toBeLessThan(6);
});
