import path from 'node:path';
import { expect, test } from 'vitest';
import { unscroll } from '../support/cli.js';
import { expectAccessible, expectVisible, withBrowser } from '../support/e2e.js';
import { readCsv } from '../support/files.js';
import { makeSiteStudy, SESSIONS, SITE, swapVideos } from '../support/site-study.js';
import { scoreStudy } from '../support/study-truth.js';

const open = withBrowser();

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
  await ui.fill('Clock shift (ms)', 'soon');
  await expectVisible(ui.page.getByRole('dialog').getByRole('alert'));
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
