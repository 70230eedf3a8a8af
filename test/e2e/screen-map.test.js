import fs from 'node:fs';
import { expect, test } from 'vitest';
import { pack, unpack } from '../../shared/common/pack.ts';
import { segmentsOf } from '../../shared/project/lookup.ts';
import { unscroll } from '../support/cli.js';
import { expectAccessible, withBrowser } from '../support/e2e.js';
import { readCsv } from '../support/files.js';
import { BANNER, BLUR, HEADER } from '../support/screen-map.js';
import { makeProject } from '../support/study.js';

const open = withBrowser();
const VIDEO = '.video-box > svg';
const PAGE = '.sheet > svg';

/** Gives the cached track a header throughout, and a banner and an unknown part from 4 to 6 s. */
function addParts(cache) {
  const file = `${cache}/${fs.readdirSync(cache).find((name) => name.startsWith('track-'))}`;
  const track = unpack(new Uint8Array(fs.readFileSync(file)).buffer);
  const layout = Uint32Array.from(track.timeMs, (ms) => (ms > 3990 && ms < 5990 ? 2 : 1));
  fs.writeFileSync(
    file,
    pack({ ...track, layout, layouts: [[], [HEADER], [HEADER, BANNER, BLUR]] }),
  );
}

async function openMap(options) {
  const at = await makeProject({ withVideo: true, headerPx: 40 });
  const exportSamples = async () => {
    await unscroll(['export', at('project'), '-o', at('out'), '--no-report']);
    return readCsv(at('out/tables/samples.csv'));
  };
  await exportSamples();
  addParts(at('project/cache'));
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

  fs.rmSync(ui.at('project/cache'), { recursive: true });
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
