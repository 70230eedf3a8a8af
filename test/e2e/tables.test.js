import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { add, remove } from '../../shared/project/edits/changes.ts';
import { unscroll } from '../support/cli.js';
import { expectAccessible, withBrowser } from '../support/e2e.js';
import { readText, scratch } from '../support/files.js';
import { editProject, makeProject, writePage } from '../support/study.js';

const open = withBrowser();
const permissions = ['clipboard-read', 'clipboard-write'];

async function copied({ page, press, see }, table) {
  await press(`Copy table: ${table}`);
  await see('Paste into a spreadsheet');
  await press('Dismiss');
  return page.evaluate(async () => {
    const [item] = await navigator.clipboard.read({ unsanitized: ['text/html'] });
    const read = async (type) => (await item.getType(type)).text();
    const lines = (await read('text/plain')).split(/\r?\n/);
    return { rows: lines.map((line) => line.split('\t')), html: await read('text/html') };
  });
}

test('a long table sorts from the keyboard, and all of it is copied in that order', async () => {
  const at = await makeProject();
  editProject(at('project'), ({ segments }) => remove('segments', segments[0]));
  // Trial n lasts n + 0.5 ms, which the screen rounds away. Trial 1 has no score, and the rest 1.5 − n.
  editProject(at('project'), ({ recordings: [recording] }) =>
    Array.from({ length: 320 }, (_, index) =>
      add('segments', {
        id: `trial-${index}`,
        recordingId: recording.id,
        startMs: index * 400,
        stopMs: index * 401 + 1.5,
        variables: index === 0 ? {} : { score: String(0.5 - index) },
      }),
    ),
  );
  const ui = await open(at('project'), { permissions, locale: 'de-DE' });
  await ui.menu('More', 'Trials and quality');
  await ui.see('Show more of the 320 rows');
  const sorted = ui.page.locator('th[aria-sort]');
  const firstTrials = async () =>
    (await ui.page.locator('tbody td:nth-child(2)').allTextContents()).slice(0, 2);

  await ui.page.getByRole('group', { name: 'Trials', exact: true }).focus();
  for (const key of ['Tab', 'End', 'ArrowLeft', 'Enter']) await ui.page.keyboard.press(key);
  expect([await sorted.textContent(), await sorted.getAttribute('aria-sort')]).toEqual([
    'score',
    'ascending',
  ]);
  expect(await firstTrials()).toEqual(['320', '319']);

  const { rows, html } = await copied(ui, 'Trials');
  expect(rows).toHaveLength(321);
  expect(rows[0]).toEqual(['Recording', 'Trial', 'Length (s)', 'Page', 'score', 'Excluded']);
  expect(rows[1]).toEqual(['P1', '320', '0,3205', '', '-318,5', '']);
  expect(rows[320]).toEqual(['P1', '1', '0,0015', '', '', '']);
  expect(html).toContain('sdval="0.3205"');

  await ui.press('score');
  expect(await firstTrials()).toEqual(['2', '3']);
  await ui.choose('Copy numbers', 'with decimal points');
  expect((await copied(ui, 'Trials')).rows[1]).toEqual(['P1', '2', '0.0025', '', '-0.5', '']);
});

test('the tables of files that are about to be added sort and are copied too', async () => {
  const rows = [
    ['when', 'across', 'down'],
    [0, '1,5', 200],
    [20, '-3,5', 201],
    [40, '1,25', 202.5],
  ];
  const at = scratch({
    'study/odd.tsv': rows.map((row) => row.join('\t')).join('\n'),
    'people.csv': 'Participant,Age\nodd,31\n',
  });
  await writePage(at('shop.png'));
  await unscroll(['add', at('project')]);
  const ui = await open(at('project'), { permissions });
  await ui.see('No recordings yet');
  await ui.drop(at('study'), at('people.csv'), at('shop.png'));
  await ui.press('Also found');
  await ui.press('Also found');
  await ui.page.getByText('Copying 3 files').waitFor({ state: 'detached' });
  expect((await copied(ui, 'Other files')).rows).toEqual([
    ['Also found', 'Files'],
    ['Participant variables', 'people.csv'],
    ['Page image', 'shop.png'],
  ]);

  await ui.press('Choose the columns…');
  await ui.press('across');
  const preview = await copied(ui, 'The first rows');
  expect(preview.rows).toEqual([
    ['when', 'across', 'down'],
    ['20', '-3,5', '201'],
    ['40', '1,25', '202.5'],
    ['0', '1,5', '200'],
  ]);
  expect(preview.html).toContain('sdval="202.5"');
});

/** Replaces the system's opener. It records what it was given, and fails once `broken` exists. */
function fakeOpener(at) {
  fs.mkdirSync(at('bin'));
  const script = `#!/bin/sh\n[ -e '${at('broken')}' ] && exit 3\nprintf %s "$1" > '${at('opened')}'\n`;
  for (const name of ['xdg-open', 'open'])
    fs.writeFileSync(at(`bin/${name}`), script, { mode: 0o755 });
  return { DISPLAY: ':none', PATH: `${at('bin')}${path.delimiter}${process.env.PATH}` };
}

test('an export ends with its report and its folder', async () => {
  const at = await makeProject({ names: ['P2', 'P10'] });
  const ui = await open(at('project'), { permissions, env: fakeOpener(at) });
  const names = async (table) => (await copied(ui, table)).rows.map(([name]) => name);
  await ui.press('Recording');
  expect(await names('Recordings')).toEqual(['Recording', 'P10', 'P2']);

  await ui.press('Export');
  await ui.press('Export the project');
  const opening = ui.page.context().waitForEvent('page', { timeout: 60_000 });
  await ui.press('Open report');
  const report = await opening;
  await report.getByRole('heading', { name: 'Data quality' }).waitFor();
  const facts = await report.evaluate(() => ({
    origin: window.origin,
    picturesShow: [...document.images].every(({ naturalWidth }) => naturalWidth > 0),
  }));
  expect(facts).toEqual({ origin: 'null', picturesShow: true });
  await report.close();
  expect(await names('Result for each recording')).toEqual(['Recording', 'P2', 'P10']);
  await expectAccessible(ui);

  await ui.press('Show folder');
  await expect
    .poll(() => fs.existsSync(at('opened')) && readText(at('opened')))
    .toBe(at('project/export'));
  fs.writeFileSync(at('broken'), '');
  await ui.page.locator('[aria-busy=false]', { hasText: 'Show folder' }).click();
  await ui.see('No file manager could be opened');
  await expect(ui.app.call('exports.showFolder', { exportId: at() })).rejects.toThrow(
    /not made since Unscroll was started/,
  );

  await ui.field('HTML report').uncheck();
  await ui.press('Export the project');
  await ui.see('Exporting…');
  await ui.see('Show folder');
  expect(await ui.page.getByText('Open report').count()).toBe(0);
});
