import fs from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { mean } from '../../shared/common/math/statistics.ts';
import { unscroll } from '../support/cli.js';
import { expectAccessible, withBrowser } from '../support/e2e.js';
import { readCsv } from '../support/files.js';
import { makeSiteStudy, SESSIONS, SITE, swapVideos } from '../support/site-study.js';
import { scoreStudy } from '../support/study-truth.js';
import { AOIS, makeProject, writePage } from '../support/study.js';

const open = withBrowser();

/** The mean absolute difference of two screenshots of one size, in grey levels. */
async function meanDifference(...pngs) {
  const size = { width: 200, height: 60, left: 60, top: 20 };
  const [first, second] = await Promise.all(
    pngs.map((png) => sharp(png).extract(size).greyscale().raw().toBuffer()),
  );
  return mean(Array.from(first, (grey, at) => Math.abs(grey - second[at])));
}

const card = (ui, name) => ui.page.getByRole('listitem', { name, exact: true });

test.each([
  ['with screenshots', Object.keys(SITE)],
  ['without', []],
])('from the start screen to an export takes four actions, %s', async (_, names) => {
  const at = makeSiteStudy();
  for (const name of names) await SITE[name].save(at(`study/${name}.png`));
  const ui = await open();
  await ui.see("Drop a study's folder here");

  await ui.drop(at('study'));
  await ui.press('Add 2 recordings');
  await ui.press('Accept 2 recordings and go to the export');
  await ui.press('Export the project');

  await ui.see(/files in/);
  const output = await ui.field('Export to').inputValue();
  expect(await readCsv(path.join(output, 'tables/segments.csv'))).toHaveLength(5);
  const score = await scoreStudy(path.dirname(output), (name) => at('truth', name));
  expect(score.isGroupedRightly).toBe(true);
  expect(score.rightShare).toBeGreaterThan(0.99);
});

test('a search continues after a reload and a kill, and swapped videos are corrected', async () => {
  const at = makeSiteStudy();
  swapVideos(at);
  await unscroll(['add', at('project')]);
  const first = await open(at('project'));
  await first.press('Setup');
  await first.drop(at('study'));
  await first.press('Add 2 recordings');
  await first.see('Reading the videos');
  await first.stored();
  await first.page.reload();
  await first.see('Reading the videos');
  await first.app.stop('SIGKILL');

  const ui = await open(at('project'));
  await ui.see('It matches P2.mp4, the video of P2');
  // The swap can be known before the last search has ended.
  await expect
    .poll(() => ui.page.locator('.badge').allInnerTexts(), { timeout: 60_000 })
    .toEqual(Array(2).fill('Video does not match'));
  await expectAccessible(ui);
  await ui.press('Swap the videos');
  await ui.see('2 recordings passed every check');
  await ui.press('Setup');
  await ui.page.locator('.whole-screen image').waitFor();
  expect((await scoreStudy(at('project'), (name) => at('truth', name))).rightShare).toBeGreaterThan(
    0.99,
  );
});

test('candidate pages are offered, and are used, renamed, ignored and split', async () => {
  const at = makeSiteStudy(SESSIONS, { logs: [], shiftMs: 0 });
  await SITE.shop.save(at('study/shop.png'));
  await unscroll(['add', at('project'), at('study'), '--find-visits']);
  const ui = await open(at('project'));
  await ui.press('Set one shift for all…');
  await ui.fill('Clock shift (ms)', 0);
  await ui.press('See the pages');
  await expectAccessible(ui);
  expect(await card(ui, 'Page 1').innerText()).toMatch(/1 recording, \d+ s\s+P1 \d+ s/);
  await card(ui, 'Page 1').getByRole('button', { name: 'Use as a page' }).click();
  await ui.fill('Name of Page 1', 'home');
  await card(ui, 'Page 2').getByRole('button', { name: 'Ignore' }).click();
  await ui.press('Recordings');
  await ui.see('2 recordings passed every check');

  await ui.press('Pages');
  await card(ui, 'shop').getByRole('button', { name: 'Split…' }).click();
  await ui.page
    .getByRole('checkbox', { name: /^P2 at/ })
    .first()
    .check();
  await ui.press('Split into a new page');
  await card(ui, 'shop 2').getByRole('button', { name: 'Merge' }).click();
  await ui.page.getByRole('menuitem', { name: 'Into shop', exact: true }).click();
  await ui.see('is now part of "shop"');
  expect((await ui.stored()).pages.map(({ name }) => name)).toEqual(['home', 'shop']);
});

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

test('removing a page asks first, and is undone after a restart', async () => {
  const at = await makeProject();
  const first = await open(at('project'));
  for (const name of ['Pages', 'Image', 'Remove the page…']) await first.press(name);
  await first.see('Its 2 AOIs');
  await first.press('Remove the page');
  expect((await first.stored()).pages).toEqual([]);
  await first.app.stop();

  const ui = await open(at('project'));
  await ui.press('Undo remove a page');
  await ui.see('Undone');
  expect((await ui.stored()).pages).toMatchObject([{ aois: AOIS }]);
});

test('a dropped screenshot is accepted on any screen, and its tiles show while it is being saved', async () => {
  const at = await makeProject();
  await writePage(at('other.png'), 2);
  await writePage(at('newer.png'), 2, 2400);
  const ui = await open(at('project'));
  await ui.see('P1');
  await ui.drop(at('other.png'));
  await ui.see('Added the page other');

  await ui.page.route('**/project.edit*', (route) => setTimeout(() => route.continue(), 1000));
  for (const name of ['Pages', 'Image', 'Replace image…']) await ui.press(name);
  await ui.pick(at('newer.png'));
  await ui.see(/The image of ".*" was replaced/);
  const heightOf = () =>
    ui.page
      .locator('img.tile')
      .first()
      .evaluate((tile) => tile.naturalHeight);
  await expect.poll(heightOf).toBe(2400 / 8);
});

test('an error covers no button', async () => {
  const at = await makeProject();
  const ui = await open(at('project'));
  await ui.press('Export');
  fs.writeFileSync(at('notes.doc'), 'x');
  await ui.drop(at('notes.doc'));
  await ui.see('None of those files');
  await ui.press('Export the project');
  await ui.see(/files in/);
  expect(await ui.page.getByRole('alert').count()).toBe(1);
});
