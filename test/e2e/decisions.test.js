import fs from 'node:fs';
import { expect, test } from 'vitest';
import { expectVisible, withBrowser } from '../support/e2e.js';
import { makeProject } from '../support/study.js';

const open = withBrowser();
const SMALL = { viewport: { width: 1280, height: 720 } };

async function openReplay(options) {
  const at = await makeProject(options);
  const ui = await open(at('project'), SMALL);
  await ui.press('P1');
  await ui.see('Scrolled 0 px');
  return {
    ...ui,
    at,
    shows: (text) => expectVisible(ui.page.getByText(text).first()),
    edges: async () => (await ui.stored()).segments.map(({ startMs, stopMs }) => [startMs, stopMs]),
  };
}

test('no key or typed time makes visits overlap, and a deleted visit stays so until it is restored', async () => {
  const ui = await openReplay({ withVideo: true });
  await ui.fill('Playhead', 3000);
  await ui.press('Add a segment from here');
  await ui.shows('The playhead is inside a segment');
  await ui.fill('Stop', '99:00');
  await ui.shows('That is after the recording ends. The latest is 0:10.000.');
  await ui.fill('Stop', 4000);
  await ui.fill('Playhead', 6000);
  await ui.keys('i');
  await ui.fill('Start', 3000);
  await ui.shows('That is before the previous segment stops. The earliest is 0:04.001.');
  await ui.field('Start').press('Escape');
  await ui.fill('Playhead', 400);
  await ui.keys('i');
  expect(await ui.edges()).toEqual([
    [1000, 4000],
    [6000, 10_000],
    [400, 999],
  ]);

  await ui.page.getByRole('button', { name: 'Delete the segment' }).dblclick();
  await ui.shows('Deleted the segment of P1 on "page" from 0:00.4 to 0:01.0.');
  await ui.field('Page').press('Backspace');
  expect(await ui.edges()).toHaveLength(2);
  await ui.keys('Delete', 'Delete');
  await ui.press('Find visits');
  await expect.poll(async () => (await ui.stored()).recordings[0].search).toBe('done');
  expect(await ui.edges()).toEqual([]);
  await ui.shows('Needs a segment');
  await ui.press('Restore 0:01.0 to 0:04.0');
  expect(await ui.edges()).toEqual([[1000, 4000]]);
});

test('trimming a wheel visit leaves its gaze where it was, and a missing file is relinked in the replay', async () => {
  const ui = await openReplay();
  // Three notches of 100 px come before 4 s, and one more before 5.2 s.
  await ui.fill('Start', '4 s');
  await ui.shows('The starting scroll is now 300 px');
  await ui.fill('Playhead', 5200);
  await ui.shows('Scrolled 400 px');
  await ui.fill('Start', '2.3 s');
  expect((await ui.stored()).segments[0].startingScrollY).toBe(100);
  await ui.fill('Starting scroll (px)', 99_999);
  await ui.shows('At most 1600.');
  await ui.keys('r');
  await ui.shows('1 recording ready.');

  fs.renameSync(ui.at('recordings'), ui.at('moved'));
  await ui.page.reload();
  await ui.shows('Files of 1 recording are missing');
  await ui.press('P1');
  await expectVisible(ui.page.locator('.badge', { hasText: 'File problem' }));
  await ui.press('Relink from a folder…');
  await ui.pick(ui.at('moved'));
  await ui.shows('Scrolled 100 px');
  await expectVisible(ui.page.locator('.badge', { hasText: 'Ready' }));
});

test('during a slow seek, the gaze is not drawn on the old frame', async () => {
  const ui = await openReplay({ withVideo: true });
  const video = ui.page.locator('video');
  await expect
    .poll(() => video.evaluate(({ readyState, seeking }) => readyState > 1 && !seeking))
    .toBe(true);
  // The end of the seek is held back, as on a slow network drive.
  await video.evaluate((element) =>
    element.parentElement.addEventListener('seeked', (event) => event.stopPropagation(), {
      capture: true,
      once: true,
    }),
  );
  const opacity = () => ui.page.locator('.video-box > svg').evaluate(({ style }) => style.opacity);
  await ui.fill('Playhead', 7000);
  await ui.shows('Loading the frame…');
  expect(await opacity()).toBe('0');
  await video.dispatchEvent('seeked');
  await expect.poll(opacity).toBe('1');
});

test('a bulk action marks only fit recordings as reviewed, and keeps the reason of an exclusion', async () => {
  const at = await makeProject({ names: ['P1', 'P2', 'P3'] });
  fs.rmSync(at('recordings/P2.csv'));
  const ui = await open(at('project'), SMALL);
  async function exclude(reason) {
    await ui.press('Exclude…');
    await ui.fill('Reason', reason);
  }
  await ui.field('Select P3').check();
  await exclude('Withdrew consent');
  await ui.field('Select all').check();
  await ui.menu('Set', /^Reviewed/);
  await expectVisible(
    ui.page.getByText('not marked as reviewed: P2 (File problem), P3 (Excluded).'),
  );
  await exclude('Pilot');
  expect((await ui.stored()).recordings).toMatchObject([
    { isReviewed: true, exclusionReason: 'Pilot' },
    { isReviewed: false, exclusionReason: 'Pilot' },
    { isReviewed: false, exclusionReason: 'Withdrew consent' },
  ]);
});
