import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { sampleFolder } from '../../main/project/sample.ts';
import { update } from '../../shared/project/edits/changes.ts';
import { unscroll } from '../support/cli.js';
import { differences } from '../support/compare.js';
import { withBrowser } from '../support/e2e.js';
import { readText } from '../support/files.js';
import { doMainJob, exportedGaze } from '../support/main-job.js';
import {
  editProject,
  ffmpeg,
  makeProject,
  makeStudy,
  TIME_SHIFT_MS,
  VIEWPORT_TOP,
} from '../support/study.js';

const open = withBrowser();

test('from a new project to exported numbers, and again after a restart', async () => {
  const at = await makeStudy({ withVideo: true });
  const ui = await open();

  await doMainJob(ui, at);
  expect(ui.faults).toEqual([]);
  await ui.app.stop('SIGKILL');

  const { rows, wanted } = await exportedGaze(at);
  expect(differences(rows, wanted)).toEqual([]);

  const again = await open();
  await again.page.getByRole('button', { name: /^Pilot/ }).click();
  await again.see('Ready');
  await again.press('P1');
  expect([await again.field('Start').inputValue(), await again.field('Stop').inputValue()]).toEqual(
    ['0:01.600', '0:08.400'],
  );
});

test('one action finds visits, clock shift and viewport for all recordings', async () => {
  const at = await makeStudy({ names: ['P1', 'P2'], withVideo: true });
  // Two recordings with the same video file would be listed for review.
  ffmpeg([
    '-i',
    at('recordings/P1.mp4'),
    '-c',
    'copy',
    '-metadata',
    'title=P2',
    at('recordings/P2.mp4'),
  ]);
  await unscroll(['add', at('project'), at('recordings'), '--page', at('page.png')]);
  const ui = await open(at('project'));
  await ui.press('Find the visits');
  await ui.see('2 recordings passed every check');
  const { setups, recordings, segments } = await ui.stored();
  expect(setups).toMatchObject([{ calibration: { top_left_y: VIEWPORT_TOP, scroll_pixels: 100 } }]);
  expect(segments).toMatchObject(Array(2).fill({ startMs: 1000, stopMs: 8999, isProposed: true }));
  for (const { timeShiftMs } of recordings)
    expect(Math.abs(timeShiftMs - TIME_SHIFT_MS)).toBeLessThan(40);

  await ui.press('P1');
  await ui.see('0 of 2 reviewed');
  await ui.keys('r');
  await ui.see('1 of 2 reviewed');
  await ui.keys('r');
  await ui.see('2 recordings ready');
});

test('the sample study opens as a copy and exports with its report', async () => {
  const original = fs.readFileSync(path.join(sampleFolder(), 'project.sqlite'));
  const ui = await open();
  await ui.page.getByRole('button', { name: /^Open the sample study/ }).click();
  await ui.field('Select P01').check();
  await ui.menu('Set', 'Not reviewed');
  await ui.press('Export');
  await ui.press('Export the project');
  // This export tracks seven videos first.
  await ui.page.getByText(/files in/).waitFor({ timeout: 200_000 });
  expect(await ui.page.getByText('Exported', { exact: true }).count()).toBe(7);
  expect(readText(path.join(await ui.field('Export to').inputValue(), 'report.html'))).toContain(
    'Two groups side by side',
  );
  expect(fs.readFileSync(path.join(sampleFolder(), 'project.sqlite')).equals(original)).toBe(true);
});

test('an export can be cancelled, and reports a bad recording beside the good ones', async () => {
  const at = await makeProject({ names: ['P1', 'P2'], withVideo: true });
  fs.writeFileSync(at('ffmpeg'), '#!/bin/sh\nexec sleep 300\n', { mode: 0o755 });
  const ui = await open(at('project'), { env: { UNSCROLL_FFMPEG: at('ffmpeg') } });
  await ui.press('Export');
  await ui.press('Export the project');
  await ui.press('Cancel');
  await ui.see('The export was cancelled');

  editProject(at('project'), ({ segments }) =>
    segments.map((segment) => update('segments', segment, { scrollSource: 'wheel' })),
  );
  fs.rmSync(at('recordings/P2.csv'));
  await ui.press('Export the project');
  await ui.see('1 recording could not be exported');
  expect(await ui.page.locator('tbody tr').allInnerTexts()).toEqual([
    expect.stringMatching(/P1\s+Exported/),
    expect.stringMatching(/P2\s+Failed.*is missing/s),
  ]);
});
