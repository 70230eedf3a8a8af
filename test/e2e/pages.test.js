import sharp from 'sharp';
import { expect, test } from 'vitest';
import { fileSource } from '../../main/system/files/read-file.ts';
import { readAois } from '../../shared/aois/aoi-files.ts';
import { PICTURE_KINDS } from '../../shared/export/figures/kinds.ts';
import { update } from '../../shared/project/edits/changes.ts';
import { rowByName, setupOf } from '../../shared/project/lookup.ts';
import { withBrowser } from '../support/e2e.js';
import { pixelsOf } from '../support/files.js';
import { AOIS, editProject, makeProject, VIEWPORT_TOP, writePage } from '../support/study.js';

const open = withBrowser();
const SHEET = '.sheet > svg';
const near = (value) => expect.closeTo(value, -0.8);

async function openPages(tab, options) {
  const at = await makeProject(options);
  const ui = await open(at('project'));
  await ui.press('Pages');
  await ui.press(tab);
  const dragIn = async (svg, from, to) =>
    ui.drag(await ui.pointIn(svg, ...from), await ui.pointIn(svg, ...to));
  return {
    ...ui,
    at,
    dragIn,
    storedPage: async (name = 'page') => rowByName(await ui.stored(), 'pages', name),
  };
}

test('AOIs are drawn, named, moved, copied, exported and imported', async () => {
  const ui = await openPages('AOIs');
  await ui.press('Ellipse');
  await ui.dragIn(SHEET, [300, 320], [500, 420]);
  await ui.fill('Name', 'Logo');
  await ui.fill('Tags', 'brand, round');
  await ui.press('Select and move');
  await ui.dragIn(SHEET, [400, 370], [420, 400]);
  await ui.press('Polygon');
  for (const corner of [
    [20, 340],
    [200, 340],
    [20, 500],
    [20, 340],
  ])
    await ui.page.mouse.click(...(await ui.pointIn(SHEET, ...corner)));
  await ui.press('Rectangle');
  await ui.dragIn(SHEET, [50, 50], [150, 100]);
  await ui.dragIn(SHEET, [150, 100], [250, 200]);
  const { aois } = await ui.storedPage();
  expect(aois.slice(2)).toMatchObject([
    {
      name: 'Logo',
      tags: ['brand', 'round'],
      shape: 'ellipse',
      x: near(320),
      y: near(350),
      width: near(200),
    },
    { shape: 'polygon', points: { length: 3 } },
    { shape: 'rectangle', x: near(50), width: near(200), height: near(150) },
  ]);

  await ui.menu('File', 'Export as CSV…');
  await ui.saveAs(ui.at('saved.csv'));
  await ui.menu('File', 'Export for Excel…');
  await ui.saveAs(ui.at('saved.xlsx'));
  await ui.see(`Saved ${ui.at('saved.xlsx')}`);
  expect((await readAois(fileSource(ui.at('saved.xlsx')))).aois).toEqual(aois);
  await writePage(ui.at('other.png'), 2);
  await ui.drop(ui.at('other.png'));
  await ui.see('Added the page other');
  await ui.choose('Page', 'other');
  await ui.menu('File', 'Import…');
  await ui.pick(ui.at('saved.csv'));
  await ui.see('5 AOIs put on other');
  expect((await ui.storedPage('other')).aois).toEqual(aois);
  await ui.press('Add an AOI by numbers');
  await ui.menu('Copy', 'AOI 6 to other pages…');
  await ui.press('Copy 1 AOI to 1 page');
  expect((await ui.storedPage()).aois).toHaveLength(6);
});

test("measures follow edits, and pictures are saved at the page's own size", async () => {
  const ui = await openPages('Measures', { names: ['P1', 'P2'] });
  const firstRow = () => ui.page.locator('tbody tr').first().innerText();
  await expect.poll(firstRow).toMatch(/Top\s+All\s+2\s+2\s+2\s+100%\s+100%\s+0.50 s/);
  editProject(ui.at('project'), ({ segments }) =>
    segments.map((segment) => update('segments', segment, { startMs: 1800 })),
  );
  await expect.poll(firstRow).toMatch(/0.20 s/);
  await ui.choose('Participants', 'P2');
  await ui.fill('From (s into segment)', 0.1);
  await expect.poll(firstRow).toMatch(/Top\s+All\s+1\s.*0.10 s/s);

  await ui.press('Pictures');
  await ui.choose('Participants', 'All (2)');
  await ui.page.getByText("At the page's own size").click();
  for (const kind of ['heatmap', 'side-by-side', 'reach', 'aois']) {
    await ui.choose('Picture', PICTURE_KINDS[kind].title);
    await ui.press('Save the picture…');
    await ui.saveAs(ui.at(`${kind}.png`));
    await ui.see(`Saved ${ui.at(`${kind}.png`)}`);
    expect((await pixelsOf(ui.at(`${kind}.png`))).width).toBe(kind === 'side-by-side' ? 1304 : 640);
  }

  await ui.field('As a transparent layer').check();
  await ui.choose('Picture', PICTURE_KINDS.scanpath.title);
  await ui.press('Save the picture…');
  await ui.saveAs(ui.at('layer.png'));
  await ui.see(`Saved ${ui.at('layer.png')}`);
  expect(await ui.field('As a transparent layer').isChecked()).toBe(true);
});

test('fixed areas are drawn on a frame, placed on the page, given a rule, and proposed', async () => {
  const ui = await openPages('Fixed areas', { withVideo: true, headerPx: 80 });
  await ui.page.locator('video').waitFor();
  await ui.dragIn('.video-box > svg', [500, 360], [620, 440]);
  await ui.dragIn(SHEET, [560, 340], [360, 740]);
  await ui.fill('Scrolled from (px)', 200);
  expect((await ui.storedPage()).fixedAreas).toMatchObject([
    {
      when: { scroll_min: 200 },
      areas: [{ screen: [500, 360, 619, 439].map(near), page: [300, 700, 419, 779].map(near) }],
    },
  ]);
  await ui.press('Propose');
  await ui.see('for you to check');
  expect((await ui.storedPage()).fixedAreas[1].areas[0].screen.slice(0, 3)).toEqual([
    0,
    VIEWPORT_TOP,
    639,
  ]);
});

test('a page is stitched from a video', async () => {
  const ui = await openPages('Image', { withVideo: true });
  await ui.press('Stitch from a video…');
  await ui.press('Stitch');
  await ui.see('Added the page Stitched page');
  expect(await ui.storedPage('Stitched page')).toMatchObject({
    imageWidth: 640,
    imageHeight: 1000,
  });
});

test('a very tall page at another scale is offered its scale, and pans and zooms in tiles', async () => {
  const ui = await openPages('Image');
  await writePage(ui.at('tall.png'), 3, 48_000, 1280);
  await ui.drop(ui.at('tall.png'));
  await ui.see('Added the page tall');
  await ui.choose('Page', 'tall');
  await ui.press('Set the scale to 2');
  await ui.fill('Scrollable height (px)', 23_000);
  expect(await ui.storedPage('tall')).toMatchObject({ imageScale: 2, scrollHeight: 23_000 });

  for (let step = 0; step < 3; step++) await ui.press('Zoom the page in');
  await ui.page.locator('.page-frame').evaluate((pane) => (pane.scrollTop = pane.scrollHeight));
  const last = ui.page.locator('img.tile[src*="/1/93?"]');
  await expect.poll(() => last.evaluate((image) => image.naturalWidth)).toBe(1280);
  expect(await ui.page.locator('img.tile').count()).toBeLessThan(12);
});

test('a pasted screenshot shows its viewport, which is adjusted under the magnifier', async () => {
  const at = await makeProject();
  const ui = await open(at('project'));
  await ui.press('Setup');
  await ui.press('New setup');
  await ui.press('Save the page…');
  await ui.saveAs(at('calibration.html'));
  await ui.see(/Saved .*calibration\.html/);

  // The saved page itself, in a window, is the screenshot.
  const calibration = await ui.page.context().newPage();
  await calibration.goto(`file://${at('calibration.html')}`);
  await calibration.mouse.move(400, 400);
  await calibration.mouse.wheel(0, 120);
  await calibration
    .getByText(/\b120\b/)
    .first()
    .waitFor();
  const png = await sharp(await calibration.screenshot())
    .extend({ top: 90, bottom: 42, background: '#888' })
    .toBuffer();
  await ui.page.evaluate(
    (bytes) => {
      const clipboardData = new DataTransfer();
      clipboardData.items.add(
        new File([new Uint8Array(bytes)], 'image.png', { type: 'image/png' }),
      );
      window.dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
    },
    [...png],
  );

  await ui.see('1365, 857');
  await ui.press('Top left: one pixel down');
  await ui.menu('By refresh rate', '120 Hz');
  await ui.press('Save the setup');
  await ui.press('Use for all');
  const project = await ui.stored();
  expect(setupOf(project, project.recordings[0])).toMatchObject({
    calibration: { top_left_y: 91, screen_height: 900 },
    scrollLagMs: 12.5,
  });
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
