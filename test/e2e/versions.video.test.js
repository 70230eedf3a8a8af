import fs from 'node:fs';
import { expect, test } from 'vitest';
import { unscroll } from '../support/cli.js';
import { expectAccessible, withBrowser } from '../support/e2e.js';
import { makeFeedStudy } from '../support/feed-study.js';
import { readProject } from '../support/study.js';

const open = withBrowser();

test("cards are marked once, and checked on each person's own page", async () => {
  const at = await makeFeedStudy();
  for (const extension of ['csv', 'mp4']) fs.rmSync(at('study', `P3.${extension}`));
  await unscroll(['add', at('project'), at('study'), '--find-visits']);
  const ui = await open(at('project'));
  const cell = (name) => ui.page.getByRole('button', { name: `${name} · P2` });
  const decisions = () => readProject(at('project')).recordings[1].versions[0].decisions;

  await ui.press('P2');
  await ui.see("This person's own version");
  await ui.press('Pages');
  await ui.press('Versions');
  await ui.see('No items to look for yet');
  await ui.press('AOIs');
  await ui.menu('Cards', 'Add an AOI for every card');
  // Six posts of P1, and the one that only P2 had.
  await ui.see('Found 7 cards, and added 7 AOIs.');

  await ui.press('Versions');
  await expect.poll(() => cell('Card 5').textContent()).toContain('Found, position 1');
  expect(await cell('Card 3').textContent()).toContain('Not on their page');
  await expectAccessible(ui);
  await cell('Card 5').click();
  await ui.keys('x');
  await cell('Card 1').click();
  await ui.keys('c');
  await cell('Card 3').click();
  await ui.keys('m');
  await ui.fill('Top', 70);
  await expect
    .poll(() => decisions().map(({ aoi, kind, box }) => [aoi, kind, box.top]))
    .toEqual([
      ['Card 5', 'rejected', 70],
      ['Card 1', 'confirmed', 670],
      ['Card 3', 'moved', 70],
    ]);
  await ui.keys('m');
  expect(await cell('Card 3').textContent()).toContain('Confirmed, position 1');

  await ui.press('Measures');
  await ui.page.getByRole('combobox', { name: 'Measures' }).selectOption('positions');
  await expect.poll(() => ui.page.getByRole('row').count()).toBe(1 + 6);
});
