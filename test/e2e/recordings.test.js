import fs from 'node:fs';
import { expect, test } from 'vitest';
import { unscroll } from '../support/cli.js';
import { expectAccessible, withBrowser } from '../support/e2e.js';
import { scratch, tableText } from '../support/files.js';
import { makeProject, makeStudy, writePage } from '../support/study.js';

const open = withBrowser();
const namesIn = (ui) => ui.page.locator('tbody .link').allInnerTexts();

test('a dropped folder is paired by name, and tables bring variables and times', async () => {
  const at = await makeStudy({ names: ['P1', 'P2'], withVideo: true });
  fs.writeFileSync(at('recordings/notes.txt'), '');
  fs.writeFileSync(at('people.csv'), 'Participant;Age\nP1;31\nP2;9\n');
  fs.writeFileSync(at('times.csv'), 'recording,start,stop\nP2,0:01.5,0:08\n');
  await unscroll(['add', at('project'), '--page', at('page.png')]);
  const ui = await open(at('project'));
  await ui.see('No recordings yet');
  await ui.drop(at('recordings'));
  await ui.see('the file is empty');
  await ui.choose('Video of P1.csv', 'No video');
  await expectAccessible(ui);
  await ui.press('Add 2 recordings');

  await ui.menu('Import', 'Participant variables…');
  await ui.pick(at('people.csv'));
  await ui.see('Variables set for 2 recordings');
  await ui.menu('Import', 'Start and stop times…');
  await ui.pick(at('times.csv'));
  await ui.see('1 segment added');
  expect(await ui.stored()).toMatchObject({
    recordings: [
      { video: null, variables: { Age: '31' } },
      { video: { path: expect.stringMatching(/P2\.mp4$/) } },
    ],
    // P1 has no video, so all of it is proposed as one segment.
    segments: [
      { startMs: 5000, stopMs: 14_990, isProposed: true },
      { startMs: 1500, stopMs: 8000 },
    ],
  });
});

test('an unknown table is mapped in a dialog, and the command line can use the mapping', async () => {
  const rows = Array.from({ length: 30 }, (_, row) => [
    row * 20,
    100 + ((row * 7) % 13),
    200 + ((row * 5) % 11),
    3,
  ]);
  const at = scratch({ 'odd.csv': tableText([['when', 'across', 'down', 'size'], ...rows]) });
  await unscroll(['add', at('project')]);
  const ui = await open(at('project'));
  await ui.press('Add files…');
  await ui.pick(at('odd.csv'));
  await ui.press('Choose the columns…');
  expect(await ui.field('across').inputValue()).toBe('gaze_x');
  const result = ui.page.getByRole('dialog', { name: /Columns of/ }).getByRole('status');
  const isOnScreen = (count) =>
    ui.page.getByRole('img', { name: `Of 30 gaze points, ${count} are on the screen` }).waitFor();
  await isOnScreen(30);
  await ui.choose('Times are in', 'Seconds');
  await ui.choose('Coordinates are', 'Percent of the screen');
  await isOnScreen(0);
  await expect
    .poll(() => result.allInnerTexts())
    .toContainEqual(expect.stringMatching(/0.1 Hz · 9:40.0/));
  await ui.choose('Times are in', 'Milliseconds');
  await ui.choose('Coordinates are', 'Screen pixels');
  await isOnScreen(30);
  await ui.choose('size', 'Pupil size');
  await expectAccessible(ui);
  await ui.menu('Keep', 'For later use…');
  await ui.fill('Name', 'Our eye tracker');
  await ui.see('is now listed under');
  await ui.press('Read the file');
  await ui.see('50 Hz');
  await ui.press('Add 1 recording');

  const { stdout } = await unscroll([
    'inspect',
    at('odd.csv'),
    '--json',
    '--mapping',
    'Our eye tracker',
  ]);
  expect(JSON.parse(stdout)).toMatchObject({ valid_gaze: 30, recordings: [{ has_pupil: true }] });
});

test('the table sorts, filters, sets many at once, and excludes with a reason', async () => {
  const at = await makeProject({ names: ['P1', 'P2', 'P10'] });
  const ui = await open(at('project'));
  await ui.see('P10');
  expect(await namesIn(ui)).toEqual(['P1', 'P2', 'P10']);
  await ui.press('group');
  expect(await namesIn(ui)).toEqual(['P1', 'P10', 'P2']);

  await ui.field('Search').fill('p1');
  await ui.field('Select all').check();
  await ui.menu('Set', /I-DT/);
  await ui.field('Select P1').uncheck();
  await ui.press('Exclude…');
  await ui.fill('Reason', '<b>Glasses</b>');
  await ui.field('Search').fill('');
  await ui.choose('Status', 'Excluded');
  await ui.see('<b>Glasses</b>');
  expect(await namesIn(ui)).toEqual(['P10']);
  expect((await ui.stored()).recordings.map(({ fixationMethod }) => fixationMethod)).toEqual([
    'idt',
    'auto',
    'idt',
  ]);
});

test('missing files are relinked from a folder', async () => {
  const at = await makeProject();
  fs.renameSync(at('recordings'), at('moved'));
  const ui = await open(at('project'));
  await ui.see('Missing: P1.csv');
  await ui.press('Relink from a folder…');
  await ui.pick(at('moved'));
  await ui.see('1 file found');
  expect((await ui.stored()).recordings[0].gaze.path).toBe('../moved/P1.csv');
});

test("two windows and the command line see each other's work", async () => {
  const at = await makeProject();
  const [first, second] = [await open(at('project')), await open(at('project'))];
  for (const ui of [first, second]) await ui.press('P1');
  await first.fill('Label', 'From the first');
  await second.fill('Start', 2000);
  await writePage(at('other.png'), 2);
  await unscroll(['add', at('project'), '--page', at('other.png')]);
  await second.see('From the first · page');
  await expect.poll(() => first.field('Start').inputValue()).toBe('0:02.000');
  await expect.poll(() => first.field('Page').innerText()).toContain('other');
});

test('a folder that is left out is named beside what was found', async () => {
  const at = await makeStudy();
  fs.symlinkSync(at('unplugged'), at('recordings/archive'));
  await unscroll(['add', at('project')]);
  const ui = await open(at('project'));
  await ui.press('Add a folder…');
  await ui.pick(at('recordings'));
  await ui.see('100 Hz');
  expect(await ui.page.getByRole('dialog').innerText()).toContain('archive was left out');
});
