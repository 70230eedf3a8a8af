import { expect, test } from 'vitest';
import { expectAccessible, saveFigure, withBrowser } from '../support/e2e.js';
import { makeOverlayProject, markOverlays } from '../support/overlay-study.js';
import { makeProject } from '../support/study.js';

const open = withBrowser();

async function openOverlays(at) {
  const ui = await open(at('project'));
  await ui.press('Pages');
  await ui.press('Overlays');
  return ui;
}

test('overlays are listed, measured and renamed, and a name can be undone', async () => {
  const at = await makeOverlayProject();
  markOverlays(at('project'));
  const ui = await openOverlays(at);
  const list = ui.page.getByRole('list', { name: 'Overlays' });
  const names = () => list.locator('.grow').allTextContents();
  const cells = () => ui.page.locator('tbody td').allTextContents();

  await expect.poll(names).toEqual(['Overlay 1', 'Overlay 2']);
  await ui.page.locator('canvas.heat').waitFor();
  expect((await cells()).slice(2)).toEqual(['2', '2', '100%', '1.40 s', '0.80 s', '0.25 s', '0']);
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
});

test('without overlays, the tab says how to get some', async () => {
  const ui = await openOverlays(await makeProject());
  await expect.poll(() => ui.page.locator('.empty').textContent()).toMatch(/mark it as an overlay/);
});
