import fs from 'node:fs';
import { expect, test } from 'vitest';
import { readPacked, writePacked } from '../../main/project/cache.ts';
import { segmentsOf } from '../../shared/project/lookup.ts';
import { unscroll } from '../support/cli.js';
import { expectAccessible, expectVisible, withBrowser } from '../support/e2e.js';
import { readCsv } from '../support/files.js';
import { BANNER, BLUR, HEADER } from '../support/screen-map.js';
import { makeProject } from '../support/study.js';

const open = withBrowser();
const VIDEO = '.video-box > svg';
const PAGE = '.sheet > svg';

/** Gives the cached track a header throughout, and a banner and an unknown part from 4 to 6 s. */
function addParts(cache, parts = [BANNER, BLUR], drawnIn = []) {
  const file = `${cache}/${fs.readdirSync(cache).find((name) => name.startsWith('track-'))}`;
  const track = readPacked(file);
  const layout = Uint32Array.from(track.timeMs, (ms) => (ms > 3990 && ms < 5990 ? 2 : 1));
  for (const name of fs.readdirSync(cache).filter((each) => each.startsWith('review-')))
    fs.rmSync(`${cache}/${name}`);
  return writePacked(file, {
    ...track,
    drawnIn,
    layout,
    layouts: [[], [HEADER], [HEADER, ...parts]],
  });
}

async function openMap(options, parts, drawnIn) {
  const at = await makeProject({ withVideo: true, headerPx: 40 });
  const exportSamples = async () => {
    await unscroll(['export', at('project'), '-o', at('out'), '--no-report']);
    return readCsv(at('out/tables/samples.csv'));
  };
  await exportSamples();
  await addParts(at('project/cache'), parts, drawnIn);
  const ui = await open(at('project'), options);
  await ui.press('P1');
  await ui.see('Scrolled 0 px');
  await ui.fill('Playhead', 5000);

  async function partFixes() {
    const project = await ui.stored();
    return segmentsOf(project, project.recordings[0].id).map((segment) => segment.partFixes);
  }

  return {
    ...ui,
    at,
    exportSamples,
    partFixes,
    tags: () => ui.page.locator('.map-tag').allTextContents(),
    clickVideo: async (x, y) => ui.page.mouse.click(...(await ui.pointIn(VIDEO, x, y))),
  };
}

test.each(['light', 'dark'])(
  'the map shows on the video and the page in the %s theme',
  async (colorScheme) => {
    const ui = await openMap({ colorScheme });
    expect(await ui.tags()).toEqual(['Unknown', 'Overlay', 'Fixed']);
    const isInFill = (selector, x, y) =>
      ui.page
        .locator(`${PAGE} ${selector}`)
        .evaluate((path, point) => path.isPointInFill(point), { x, y });
    // The scroll position is 400 px, so the banner covers its rows 740 to 800.
    expect(await isInFill('.map-hidden', 300, 770)).toBe(true);
    expect(await isInFill('.map-hidden', 300, 600)).toBe(false);
    expect(await isInFill('.layer-fixed .wash', 300, 20)).toBe(true);
    await expectAccessible(ui);

    await ui.fill('Playhead', 2000);
    expect(await ui.tags()).toEqual(['Fixed']);
    await ui.keys('d');
    expect(await ui.field('Playhead').inputValue()).toBe('0:04.000');
    await ui.field('Show the map').uncheck();
    expect(await ui.tags()).toEqual([]);

    await ui.press('Fix a part');
    await ui.press('Unknown: 200 × 200 at 0, 100');
    await expectAccessible(ui);
  },
);

test('a part is dragged to its page position, and the fix is kept after tracking again', async () => {
  const ui = await openMap();
  await ui.clickVideo(100, 200);
  expect(await ui.field('Top on the page').inputValue()).toBe('440');
  await ui.drag(await ui.pointIn(PAGE, 100, 500), await ui.pointIn(PAGE, 130, 600));
  expect(Number(await ui.field('Left on the page').inputValue())).toBeCloseTo(30, -0.7);
  expect(Number(await ui.field('Top on the page').inputValue())).toBeCloseTo(540, -0.7);
  await ui.fill('Left on the page', 30);
  await ui.fill('Top on the page', 1500);
  await ui.page.getByLabel('The part of the video frame').focus();
  for (const key of ['Shift+ArrowDown', 'ArrowLeft']) await ui.page.keyboard.press(key);
  await ui.press('Apply');
  // The part scrolls with the page, which does not move from 4240 to 5640 ms.
  const fix = {
    startMs: 4240,
    stopMs: 5640,
    rect: BLUR.rect,
    replaces: BLUR.rect,
    layer: 'page',
    shiftX: 29,
    shiftY: 1410,
  };
  expect(await ui.partFixes()).toEqual([[fix]]);
  expect(await ui.tags()).toContain('Page, set by you');

  await ui.clickVideo(100, 200);
  await ui.fill('To', 6500);
  await ui.see('The page scrolls in this time range');
  await ui.press('Apply');
  expect(await ui.partFixes()).toEqual([[{ ...fix, stopMs: 6500 }]]);

  // The checks of the last edit may still be writing there.
  fs.rmSync(ui.at('project/cache'), { recursive: true, maxRetries: 5 });
  // The gaze is at 100, 160 from 6000 ms.
  const samples = await ui.exportSamples();
  expect(samples.find((row) => row.time_ms === 6200)).toMatchObject({
    page_x: 129,
    page_y: 1570,
    scroll_status: 'manual',
  });
});

test('overlays are marked by picking and by drawing, split with the segment, removed and undone', async () => {
  const ui = await openMap();
  await ui.clickVideo(100, 200);
  await ui.press('Overlay');
  await ui.press('Apply');
  await ui.fill('Playhead', 8000);
  await ui.press('Fix a part');
  await ui.drag(await ui.pointIn(VIDEO, 300, 200), await ui.pointIn(VIDEO, 500, 478));
  await ui.press('Overlay');
  await ui.press('Apply');
  const picked = { startMs: 4000, stopMs: 6000, rect: BLUR.rect, layer: 'overlay' };
  const edges = [300, 200, 499].map((px) => expect.closeTo(px, -0.7));
  const drawn = { startMs: 7440, stopMs: 9000, rect: [...edges, 459], layer: 'overlay' };
  expect(await ui.partFixes()).toMatchObject([[picked, drawn]]);
  await ui.see(/not in the page image.* 1% of the gaze/);

  await ui.fill('Playhead', 5000);
  await ui.keys('b');
  expect(await ui.partFixes()).toMatchObject([[picked], [picked, drawn]]);
  await ui.press('Remove part fix 1');
  expect(await ui.partFixes()).toMatchObject([[picked], [drawn]]);
  await ui.keys('Control+z', 'Control+z', 'Control+z');
  expect(await ui.partFixes()).toMatchObject([[picked]]);
});

test('a smaller overlay replaces the one that was found, and Delete removes only that fix', async () => {
  const ui = await openMap({ viewport: { width: 1280, height: 720 } });
  const overlayCount = async () => (await ui.page.locator(`${VIDEO} .layer-overlay`).all()).length;
  await ui.clickVideo(100, 430);
  await ui.keys('Delete');
  await expectVisible(ui.page.getByText('This part has no saved fix'));
  await ui.fill('Width', 200);
  await ui.press('Apply');
  expect(await overlayCount()).toBe(1);

  await ui.clickVideo(100, 430);
  await ui.keys('Delete');
  await expectVisible(ui.page.getByText('Removed the fix from 0:04.0 to 0:06.0: overlay.'));
  expect(await ui.partFixes()).toEqual([[]]);
  await ui.page.getByLabel('Messages').getByRole('button', { name: 'Undo' }).click();
  expect(await ui.partFixes()).toMatchObject([[{ replaces: BANNER.rect }]]);
});

test('a doubt about gaze on a small unknown part leads to its time in the replay', async () => {
  // From 4 to 4.5 s the gaze is at 100, 360. That is 6% of the visit, on 1% of the viewport.
  const ui = await openMap({}, [{ ...BLUR, rect: [75, 335, 125, 385] }]);
  await ui.press('Recordings');
  await ui.press('Show in the replay');
  await expectVisible(
    ui.page.getByRole('tabpanel').getByText('6% of the gaze could not be placed'),
  );
  expect(await ui.field('Playhead').inputValue()).toBe('0:04.000');
  await ui.fill('Playhead', 2000);
  await ui.keys('d');
  expect(await ui.field('Playhead').inputValue()).toBe('0:04.000');
});

test('a drawn-in box is shown, removed, drawn again and given to the setup', async () => {
  const ui = await openMap({}, undefined, [BLUR.rect]);
  const stored = async () => {
    const { recordings, setups } = await ui.stored();
    return [recordings[0].drawnIn, setups[0].drawnIn];
  };
  expect(await ui.tags()).toEqual(['Overlay', 'Fixed']);
  await ui.page.getByRole('tab', { name: 'Details' }).click();
  await ui.press('Webcam picture or timer…');
  await ui.see('Found in the video.');
  await ui.press('Remove box 1');
  expect(await ui.tags()).toEqual(['Unknown', 'Overlay', 'Fixed']);
  expect(await stored()).toEqual([[], null]);

  await ui.drag(await ui.pointIn(VIDEO, 205, 305), await ui.pointIn(VIDEO, 4, 104));
  expect(await ui.tags()).toEqual(['Overlay', 'Fixed']);
  await expectAccessible(ui);
  await ui.press('Use for the whole setup');
  expect(await stored()).toEqual([
    null,
    [[4, 104, 204, 304].map((px) => expect.closeTo(px, -0.7))],
  ]);
  await ui.press('Use what was found, for the whole setup');
  expect(await stored()).toEqual([null, null]);
});
