import fs from 'node:fs';
import { expect, test } from 'vitest';
import { probeVideo } from '../../main/media/video/probe.ts';
import { readPacked, writePacked } from '../../main/project/cache.ts';
import { checkTrack } from '../../main/vision/check-track.ts';
import { readNarrowPage } from '../../main/vision/read-narrow-page.ts';
import { unscroll } from '../support/cli.js';
import { withBrowser } from '../support/e2e.js';
import { makeProject } from '../support/study.js';

const open = withBrowser();

/** Puts the cached track 50 px too low while the page is at 400 px, from 4.24 to 5.64 s. */
async function plantWrongOffset(at) {
  const cache = at('project/cache');
  const names = fs.readdirSync(cache);
  const trackFile = `${cache}/${names.find((name) => name.startsWith('track-'))}`;
  const track = readPacked(trackFile);
  const file = at('recordings/P1.mp4');
  const { grey } = await readNarrowPage(at('page.png'), Infinity);
  const request = { file, video: await probeVideo(file), readPage: () => grey };
  const scrollY = track.scrollY.map((y) => (y === 400 ? 450 : y));
  await writePacked(trackFile, await checkTrack(request, { ...track, scrollY }));
  for (const name of names.filter((each) => each.startsWith('review-')))
    fs.rmSync(`${cache}/${name}`);
}

test('a low share of gaze verified is a doubt, and the replay shows when and where', async () => {
  const at = await makeProject({ withVideo: true });
  await unscroll(['export', at('project'), '-o', at('out'), '--no-report']);
  await plantWrongOffset(at);
  const ui = await open(at('project'));
  await ui.see(/Only \d\d% of the gaze is verified/);
  await ui.page.getByRole('columnheader', { name: 'Verified' }).waitFor();

  await ui.page.getByRole('table').getByRole('button', { name: 'P1', exact: true }).click();
  await ui.page.locator('.lane-names').getByText('Differs').waitFor();
  const marked = ui.page.locator('path.check-differs');
  await ui.fill('Playhead', 5000);
  await expect.poll(() => marked.count()).toBe(1);
  await ui.fill('Playhead', 3000);
  await expect.poll(() => marked.count()).toBe(0);
});
