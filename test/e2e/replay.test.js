import fs from 'node:fs';
import { expect, test } from 'vitest';
import { probeVideo } from '../../main/media/video/probe.ts';
import { parseTime } from '../../shared/common/text/time.ts';
import { segmentsOf } from '../../shared/project/lookup.ts';
import { unscroll } from '../support/cli.js';
import { timelinePoint, withBrowser } from '../support/e2e.js';
import { readCsv } from '../support/files.js';
import {
  ffmpeg,
  FRAME_MS,
  gazeCsv,
  makeProject,
  trueGaze,
  writePage,
  writeVideo,
} from '../support/study.js';

const open = withBrowser();

async function openReplay(options) {
  const at = await makeProject({ withVideo: true, ...options });
  const ui = await open(at('project'));
  await ui.press('P1');
  await ui.see(options?.hasSegments === false ? 'A segment is a time range' : 'Scrolled 0 px');
  const edges = async () =>
    segmentsOf(await ui.stored(), (await ui.stored()).recordings[0].id).map(
      ({ startMs, stopMs }) => [startMs, stopMs],
    );
  return {
    ...ui,
    at,
    edges,
    timeMs: async () => parseTime(await ui.field('Playhead').inputValue()),
  };
}

test('segments are marked, typed, split, labelled and deleted, and every edit can be undone', async () => {
  const ui = await openReplay({ hasSegments: false });
  for (const [timeMs, key] of [
    [1000, 'i'],
    [3000, 'o'],
    [5000, 'i'],
    [7000, 'o'],
    [6000, 'b'],
  ]) {
    await ui.fill('Playhead', timeMs);
    await ui.keys(key);
  }
  await ui.fill('Stop', '0:08.5');
  await ui.fill('Label', 'Second visit');
  const marked = [
    [1000, 3000],
    [5000, 5999.999],
    [6000, 8500],
  ];
  expect(await ui.edges()).toEqual(marked);

  await ui.fill('Start', 9000);
  await ui.see('That is after the stop.');
  await ui.keys('ArrowUp', 'Delete');
  expect(await ui.edges()).toEqual([marked[0], marked[2]]);

  await ui.keys(...Array(8).fill('Control+z'));
  expect(await ui.edges()).toEqual([]);
  await ui.keys(...Array(7).fill('Control+Shift+z'));
  expect(await ui.edges()).toEqual(marked);
  await ui.see('Second visit · page');
});

test.each([true, false])(
  'the page follows the playhead, and a fixation on it seeks (video: %s)',
  async (withVideo) => {
    const ui = await openReplay({ withVideo });
    await ui.fill('Playhead', 5200);
    await ui.see('Scrolled 400 px');
    const centreOf = (selector) =>
      ui.page
        .locator(`${selector} .gaze circle`)
        .evaluate(({ cx, cy }) => ({ x: cx.baseVal.value, y: cy.baseVal.value }));
    expect(await centreOf('.video-box')).toEqual(trueGaze(5200));
    expect(await centreOf('.sheet')).toEqual({ x: 360, y: 600 });
    expect(await ui.page.locator('.sheet .viewport').getAttribute('y')).toBe('400');

    await ui.page.locator('.fixation', { hasText: 'at 0:04.500' }).click();
    expect(Math.abs((await ui.timeMs()) - 4750)).toBeLessThan(FRAME_MS);
  },
);

test('the timeline zooms to single frames, pans, previews, and snaps a handle to an event', async () => {
  const ui = await openReplay({ names: ['P1', 'P2'] });
  await ui.page.mouse.move(...(await timelinePoint(ui, 2615)));
  await ui.see('Wheel down');
  const { x, y } = await ui.page.getByRole('slider', { name: 'Start of segment 1' }).boundingBox();
  await ui.drag([x + 4, y + 8], await timelinePoint(ui, 2630));
  expect(await ui.edges()).toEqual([[2615, 8999]]);

  await ui.keys(...Array(8).fill('+'));
  const pan = ui.field('Pan the timeline');
  expect(await pan.getAttribute('max')).toBe('9800');
  const before = Number(await pan.inputValue());
  await ui.page.mouse.wheel(300, 0);
  await expect.poll(async () => Number(await pan.inputValue())).toBeGreaterThan(before);

  await ui.keys('>', '>', '>');
  expect(await ui.page.locator('video').evaluate((video) => video.playbackRate)).toBe(8);
  await ui.keys(...Array(6).fill('<'));
  expect(await ui.field('Speed').inputValue()).toBe('0.25');
  await ui.keys('l', 'l');
  expect(await ui.field('Speed').inputValue()).toBe('0.5');
  await ui.keys('j', 'j', 'j');
  await expect.poll(ui.timeMs).toBe(0);
  await ui.keys('n');
  expect(await ui.field('Recording').locator('option:checked').innerText()).toBe('P2');
  await ui.keys('?');
  await ui.see('Split the segment here');
});

test('the clock is nudged, paired with a frame, and corrected for drift by a second pair', async () => {
  const at = await makeProject({ withVideo: true });
  writeVideo(at('short.mp4'));
  ffmpeg(['-stream_loop', '2', '-i', at('short.mp4'), '-c', 'copy', at('recordings/P1.mp4')]);
  fs.writeFileSync(at('recordings/P1.csv'), gazeCsv({ events: { 22_035: 'Key:Enter' } }));
  await unscroll(['relink', at('project'), '--accept-changed']);
  const ui = await open(at('project'));
  const clock = async () => (await ui.stored()).recordings[0];
  await ui.press('P1');
  await ui.page.getByRole('tab', { name: 'Sync' }).click();
  await ui.keys(']', ']', '[');
  expect(await clock()).toMatchObject({ timeShiftMs: 5010 });

  await ui.fill('Playhead', 2000);
  await ui.press('Pair with this frame');
  expect(await clock()).toMatchObject({ timeShiftMs: 5015, driftPpm: 0 });
  await ui.fill('Playhead', 22_000);
  await ui.choose('A second event corrects drift', '0:22.0 Key Enter');
  await ui.press('Pair with this frame');
  expect(await clock()).toMatchObject({ timeShiftMs: 5013, driftPpm: 1000 });
});

test('a disagreement is found and fixed by dragging, and the fix is kept after tracking again', async () => {
  const ui = await openReplay();
  await ui.choose('Scroll source', 'Wheel');
  await ui.fill('Starting scroll (px)', 50);
  await ui.see('The wheel and the video disagree');
  await ui.fill('Playhead', 500);
  await ui.keys('d');
  expect(await ui.timeMs()).toBe(1000);
  await ui.choose('Scroll source', 'Video');
  await ui.keys('d');
  await ui.see('no uncertain time range');

  await ui.fill('Playhead', 5000);
  await ui.press('Fix position');
  await ui.drag(
    await ui.pointIn('.sheet > svg', 300, 600),
    await ui.pointIn('.sheet > svg', 300, 640),
  );
  await ui.press('Apply');
  const [fix] = (await ui.stored()).segments[0].fixes;
  expect(fix).toMatchObject({ startMs: 4240, stopMs: 5640, scrollY: expect.closeTo(440, -0.7) });

  await writePage(ui.at('other.png'), 2);
  await unscroll(['add', ui.at('project'), '--page', ui.at('other.png'), '--find-visits']);
  await unscroll(['export', ui.at('project'), '-o', ui.at('out'), '--no-report']);
  expect((await readCsv(ui.at('out/tables/samples.csv')))[400]).toMatchObject({
    scroll_y: fix.scrollY,
    scroll_status: 'manual',
  });
});

test('a segment is saved as a clip', async () => {
  const ui = await openReplay();
  await ui.press('Save as a clip with the gaze');
  await ui.saveAs(ui.at('clip.mp4'));
  await ui.see(/Saved .*clip\.mp4/);
  expect((await probeVideo(ui.at('clip.mp4'))).frameTimesMs).toHaveLength(200);
});
