import fs from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { PICTURE_KINDS } from '../../shared/export/figures/kinds.ts';
import { unscroll } from '../support/cli.js';
import { expectAccessible, withBrowser } from '../support/e2e.js';
import { readText } from '../support/files.js';
import { makeProject } from '../support/study.js';

const open = withBrowser();
const OPEN_FIGURE = 'Copy or save as a figure…';

async function openPages() {
  const at = await makeProject({ names: ['P1', 'P2'] });
  const ui = await open(at('project'), { permissions: ['clipboard-read', 'clipboard-write'] });
  await ui.press('Pages');
  async function save(button, name) {
    await ui.press(button);
    await ui.saveAs(at(name));
    await ui.see(`Saved ${at(name)}`);
  }
  return { ...ui, at, save, preview: () => ui.page.getByAltText('The figure').waitFor() };
}

test('every picture is shown, and saved as the figure that the export writes', async () => {
  const ui = await openPages();
  await unscroll([
    'export',
    ui.at('project'),
    '-o',
    ui.at('out'),
    '--figures',
    'all',
    '--no-report',
  ]);
  // Everyone saw the same page here, so positions are not offered.
  const kinds = Object.entries(PICTURE_KINDS).filter(([, { needs }]) => needs !== 'versions');
  for (const [kind, { title }] of kinds) {
    await ui.choose('Picture', title);
    await ui.press(OPEN_FIGURE);
    await ui.preview();
    await ui.save('Save as PNG…', `${kind}.png`);
    const files = [`${kind}.png`, `out/figures/page_${kind}_figure.png`];
    const [saved, exported] = files.map((name) => fs.readFileSync(ui.at(name)));
    expect([kind, saved.equals(exported)]).toEqual([kind, true]);
    await ui.press('Close');
  }
});

test('a figure of a group and a dragged area is copied and saved', async () => {
  const ui = await openPages();
  await ui.choose('Participants', 'P2');
  await ui.fill('To (s)', 4);
  await ui.press(OPEN_FIGURE);
  await ui.fill('Title', 'Our page');
  await ui.choose('Show', 'Drag an area…');
  await ui.drag(
    await ui.pointIn('.sheet > svg', 100, 100),
    await ui.pointIn('.sheet > svg', 500, 200),
  );
  await ui.preview();
  await expectAccessible(ui);

  await ui.save('Save as SVG…', 'area.svg');
  const svg = readText(ui.at('area.svg'));
  expect(svg).toContain(
    '<title>Our page</title><desc>n = 1 · P2 · First 4 s after the page appeared</desc>',
  );
  const part = await sharp(Buffer.from(/base64,([^"]+)/.exec(svg)[1], 'base64')).metadata();
  expect(part.width / part.height).toBeCloseTo(4, 1);

  await ui.press('Copy');
  await ui.see('Copied.');
  const copiedWidth = await ui.page.evaluate(async () => {
    const [item] = await navigator.clipboard.read();
    return (await createImageBitmap(await item.getType('image/png'))).width;
  });
  expect(copiedWidth).toBe(1.5 * Number(/ width="(\d+)"/.exec(svg)[1]));
});

test('the measures are shown with intervals, by participant and as transitions', async () => {
  const ui = await openPages();
  const heading = (name) => ui.page.getByRole('columnheader', { name }).first().waitFor();
  await ui.press('Measures');
  await ui.choose('Show', 'Total fixation time, with interval');
  await heading('95% interval, upper');
  const cells = ui.page.getByRole('row').nth(1).getByRole('cell');
  expect(await cells.allTextContents()).toEqual([
    'Top',
    'All',
    '2',
    '0.50 s',
    '0.00 s',
    '0.50 s',
    '0.50 s',
  ]);
  const view = ui.page.getByRole('combobox', { name: 'Measures' });
  await view.selectOption({ label: 'A row for each participant' });
  await heading('Top: visits');
  await view.selectOption({ label: 'Transitions between AOIs' });
  await heading('Direct');
  await view.selectOption({ label: 'Across participants, by tag' });
  await ui.see('No AOI has a tag yet.');
});
