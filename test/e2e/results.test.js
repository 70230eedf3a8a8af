import fs from 'node:fs';
import { expect, test } from 'vitest';
import { changeExportChoices } from '../../shared/export/choices.ts';
import { update } from '../../shared/project/edits/changes.ts';
import { unscroll } from '../support/cli.js';
import { expectVisible, withBrowser } from '../support/e2e.js';
import { scratch } from '../support/files.js';
import { pupilAsc } from '../support/trial-study.js';
import { editProject, makeProject } from '../support/study.js';

const open = withBrowser();
const SMALL = { viewport: { width: 1280, height: 720 } };

test('the export keeps its folder and options, and offers to delete what is outdated', async () => {
  const at = await makeProject({ names: ['P1', 'P2', 'P3'] });
  const options = { report: false, figures: [], pictures: [], tables: ['recordings'] };
  editProject(at('project'), (project) =>
    changeExportChoices(project, { folder: at('theirs'), options }),
  );
  const ui = await open(at('project'), SMALL);
  await ui.press('Export');
  await expectVisible(ui.page.getByText('which you have not chosen'));
  expect(await ui.field('Export to').inputValue()).toBe(at('project/export'));
  await expectVisible(ui.page.getByText('0 of 3 recordings ready'));

  await ui.field('Export to').fill(at('mine'));
  await ui.press('Export the project');
  await ui.see(`files in ${at('mine')}`);
  await ui.choose('Table format', 'Parquet');
  await ui.stored();
  editProject(at('project'), ({ recordings }) =>
    update('recordings', recordings[2], { exclusionReason: 'Withdrew' }),
  );
  await ui.page.reload();
  await expect.poll(() => ui.field('Export to').inputValue()).toBe(at('mine'));
  expect(await ui.field('Table format').inputValue()).toBe('parquet');

  await ui.press('Export the project');
  await expectVisible(ui.page.getByText(/Moved to outdated.*tables\/recordings.csv/));
  await expectVisible(ui.page.getByText(/excluded or removed, such as P3/));
  await ui.press('Delete them…');
  await ui.page.getByRole('button', { name: /^Delete \d+ files/ }).click();
  await ui.see(/Deleted \d+ files/);
  expect([at('mine/outdated'), at('theirs')].filter(fs.existsSync)).toEqual([]);
});

test("the report's links open, and its address opens nothing else", async () => {
  const pupil = { epochs: { start: 'CUE {trial} {level}', limits_s: [0, 1] } };
  const at = scratch({ 'data/P1.asc': pupilAsc(), 'settings.json': { pupil } });
  await unscroll(['add', at('project'), at('data')]);
  await unscroll(['settings', at('project'), at('settings.json')]);
  const ui = await open(at('project'));
  const request = { output: at('out'), options: { tables: ['recordings'], figures: [] } };
  const { exportId } = await ui.app.finish(await ui.app.call('work.exportProject', request));
  const report = await ui.page.context().newPage();
  for (const name of ['Steps', 'Epochs']) {
    await report.goto(`${ui.app.origin}/api/report/${exportId}`);
    await report.getByRole('link', { name }).click();
    await report.waitForURL(/sub-P1.*\.html$/);
    await expectVisible(report.locator('h1'));
  }

  fs.writeFileSync(at('out/mine.html'), '');
  const [start] = report.url().split('derivatives/');
  const others = [
    `${start}tables/recordings.csv`,
    `${start}mine.html`,
    `${ui.app.origin}/api/exported/${exportId}/report.html`,
  ];
  for (const address of others) expect((await fetch(address)).status).toBe(404);
});

test('groups, selections and readiness follow a project that changes', async () => {
  const at = await makeProject({ names: ['P1', 'P2', 'P3'] });
  const ui = await open(at('project'), SMALL);
  const regroup = (index, group) =>
    editProject(at('project'), ({ recordings }) =>
      update('recordings', recordings[index], { variables: { group } }),
    );
  const firstCount = () => ui.page.locator('tbody tr:first-child td:nth-child(3)').textContent();
  await ui.press('Pages');
  await ui.press('Measures');
  await ui.choose('Participants', 'group: b');
  await expect.poll(firstCount).toBe('1');
  regroup(2, 'b');
  await expect.poll(firstCount, { timeout: 20_000 }).toBe('2');
  regroup(1, 'A');
  regroup(2, 'A');
  await expectVisible(ui.page.getByText('No included recording has "group: b"'));
  await expectVisible(ui.page.getByText('"A" and "a" are separate groups'));

  await ui.press('AOIs');
  const pick = (name) => ui.page.locator('.item-list').getByText(name).click();
  await pick('Top');
  await ui.keys('Delete');
  await expectVisible(ui.page.getByText('Deleted the AOI Top from page.'));
  await pick('Footer');
  // Undo puts Top where the selected Footer was in the list.
  await ui.keys('Control+z');
  await ui.page.locator('.item-list').getByText('Top').waitFor();
  await ui.keys('Delete');
  expect((await ui.stored()).pages[0].aois.map(({ name }) => name)).toEqual(['Top', 'Footer']);

  editProject(at('project'), ({ recordings }) =>
    recordings.map((each) => update('recordings', each, { setupId: null })),
  );
  await ui.press('Export');
  await expectVisible(ui.page.getByText('P1: It will not be exported.'));
  await ui.page.getByText('2 more like this').click();
  await expectVisible(ui.page.getByText('P3: It will not be exported.'));
});
