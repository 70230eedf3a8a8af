import fs from 'node:fs';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { update } from '../../shared/project/edits/changes.ts';
import { expectAccessible, expectVisible, withBrowser } from '../support/e2e.js';
import { editProject, makeProject, readProject } from '../support/study.js';

const open = withBrowser();

test('the settings show the size of the cache, limit it and clear it', async () => {
  const at = await makeProject();
  const [older, newer] = ['0', '1'].map((digit) =>
    at(`project/cache/copy-${digit.repeat(24)}.mp4`),
  );
  for (const file of [older, newer]) fs.writeFileSync(file, Buffer.alloc(20e6));
  fs.utimesSync(older, 1000, 1000);
  const ui = await open(at('project'), { env: { UNSCROLL_HOME: at('home') } });
  await ui.press('Settings');
  await expectVisible(ui.page.getByText('Cache: 40 MB'));
  await expectAccessible(ui);
  await ui.fill("Limit of each project's cache, in GB", 0.03);
  await ui.see('Cache: 20 MB');
  expect([older, newer].map(fs.existsSync)).toEqual([false, true]);
  await ui.press('Clear the cache');
  await ui.see(/Cache: 0(\.\d)? MB/);
  expect(fs.existsSync(newer)).toBe(false);
});

test('an edit waits for a lock to end, and a replaced project is shown', async () => {
  const at = await makeProject();
  fs.cpSync(at('project'), at('theirs'), { recursive: true });
  const ui = await open(at('project'));
  await ui.press('Settings');
  await ui.see('Cache: 0');
  const other = new Database(at('project/project.sqlite')).exec('BEGIN EXCLUSIVE');
  await ui.fill('Name', 'Mine');
  await ui.keys('Escape');
  await expectVisible(ui.page.getByText(/another program has locked it.*Keep this window open/));
  other.close();
  await ui.stored();
  expect(readProject(at('project')).studies[0].name).toBe('Mine');

  editProject(at('theirs'), ({ studies }) => update('studies', studies[0], { name: 'Theirs' }));
  fs.renameSync(at('theirs/project.sqlite'), at('project/project.sqlite'));
  await expectVisible(ui.page.getByText('Theirs', { exact: true }));
});
