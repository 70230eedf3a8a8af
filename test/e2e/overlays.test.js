import { expect, test } from 'vitest';
import { unscroll } from '../support/cli.js';
import { expectAccessible, expectVisible, saveFigure, withBrowser } from '../support/e2e.js';
import { makeOverlayProject, markOverlays } from '../support/overlay-study.js';
import { makeProject } from '../support/study.js';

const open = withBrowser();

async function openOverlays(at) {
  const ui = await open(at('project'), { viewport: { width: 1280, height: 720 } });
  await ui.press('Pages');
  await ui.press('Overlays');
  return ui;
}

test('overlays are listed, measured, renamed, merged and dismissed', async () => {
  const at = await makeOverlayProject();
  markOverlays(at('project'));
  const ui = await openOverlays(at);
  const list = ui.page.getByRole('list', { name: 'Overlays' });
  const names = () => list.locator('.grow').allTextContents();
  const cells = () => ui.page.locator('tbody td').allTextContents();

  await expect.poll(names).toEqual(['Overlay 1', 'Overlay 2']);
  await ui.page.locator('canvas.heat').waitFor();
  expect((await cells()).slice(2)).toEqual(['2', '2', '100%', '1.40 s', '0.80 s', '0.25 s', '0']);
  await expectVisible(ui.page.locator('tbody tr:last-child td').first());
  expect((await saveFigure(ui, 'Copy or save as a figure…'))[0]).toMatch(/^Heatmap: /);
  await expectAccessible(ui);

  await ui.choose('Participants', 'P2');
  await ui.choose('Table', 'For each segment');
  expect(await cells()).toEqual(['P2', '1', 'page', '1', '0.80 s', '1', '0.40 s', '0.00 s', '0']);
  await list.getByRole('button', { name: /Overlay 2/ }).click();
  await ui.see('None of the chosen recordings shows this overlay');

  await ui.fill('Name', 'overlay 1');
  await ui.see('Two overlays cannot both be called');
  await ui.fill('Name', 'Offer');
  await expect.poll(names).toEqual(['Overlay 1', 'Offer']);
  expect((await ui.stored()).overlays).toMatchObject([{ name: 'Offer' }]);
  await ui.keys('Control+z');
  await expect.poll(names).toEqual(['Overlay 1', 'Overlay 2']);

  // The search that follows a new name never answers, so the second name cannot wait for it.
  await ui.page.route('**/analysis.overlays*', () => {});
  await ui.fill('Name', 'Offer');
  await list.getByRole('button', { name: /Overlay 1/ }).click();
  await ui.fill('Name', 'Cookies');
  await expect.poll(names).toEqual(['Cookies', 'Offer']);

  await ui.menu('Merge', 'Into Offer');
  await expectVisible(ui.page.getByText('Cookies now counts as Offer.'));
  await expect.poll(names).toEqual(['Offer']);
  await ui.press('Dismiss');
  await expectVisible(list.getByText('Dismissed'));
  await ui.stored();
  const listed = async (...flags) =>
    (await unscroll(['overlays', at('project'), ...flags])).stdout.match(/^\w+(?=,\d)/gm);
  expect(await listed()).toBe(null);
  expect(await listed('--restore', 'Offer', '--separate', 'Offer')).toEqual(['Cookies', 'Offer']);
});

test('without overlays, the tab says how to get some', async () => {
  const ui = await openOverlays(await makeProject());
  await expect.poll(() => ui.page.locator('.empty').textContent()).toMatch(/mark it as an overlay/);
});
