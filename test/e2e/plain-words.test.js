import fs from 'node:fs';
import { expect, test } from 'vitest';
import { unscroll } from '../support/cli.js';
import { expectAccessible, expectVisible, withBrowser } from '../support/e2e.js';
import { scratch } from '../support/files.js';
import { makeProject } from '../support/study.js';
import { pupilAsc } from '../support/trial-study.js';

const open = withBrowser();
const INTERNAL_NAME = /\b[a-z]+_[a-z_]+\b|--[a-z]+|lpfilt|deblink|detransient/g;

async function openPupilStudy() {
  const at = scratch({ 'P1.asc': pupilAsc() });
  await unscroll(['add', at('project'), at('P1.asc')]);
  return open(at('project'));
}

async function internalNamesIn({ page }) {
  return (await page.locator('body').innerText()).match(INTERNAL_NAME) ?? [];
}

async function pickMessage(ui, label, choice) {
  await ui.press(`Pick from list: ${label}`);
  await ui.page.getByRole('dialog').getByRole('button', { name: choice }).click();
}

test('messages are picked from a list, and the pupil screen says what it plots', async () => {
  const ui = await openPupilStudy();
  await ui.menu('More', 'Pupil size');
  await ui.press('Set up pupil size');
  await ui.page.getByRole('img', { name: 'Low-pass filtered' }).waitFor();
  expect(await internalNamesIn(ui)).toEqual([]);

  await ui.press('Epochs');
  await ui.press('Pick from list: Start message');
  await ui.see('Counted in 1 recording');
  await expectAccessible(ui);
  await ui.field('Search the messages').fill('easy');
  expect(await ui.page.locator('.message-choice').allTextContents()).toEqual([
    'CUE {trial} {value}such as CUE 1 hard4 times',
    'CUE {trial} easysuch as CUE 2 easy2 times',
  ]);
  await ui.page.locator('.message-choice').first().click();
  // The cues are 4 s apart.
  await ui.see('From 4 epochs, plotted from 0 to 4 s');
  const limits = ui.field('Epoch limits (s)');
  expect(await limits.getAttribute('placeholder')).toBe('Up to the next start message');
  await ui.fill('Epoch limits (s)', '-1 to 2');
  await ui.see('plotted from -1 to 2 s');
  await pickMessage(ui, 'Baseline message', /^CUE \* \*/);
  expect(await ui.field('Baseline message').inputValue()).toBe('CUE * *');
  await expectAccessible(ui);

  await ui.menu('Pupil size', 'Trials and quality');
  await pickMessage(ui, 'Start message', /^CUE \{trial\} hard/);
  await ui.press('From messages');
  await ui.see('2 rows');

  await ui.press('Export');
  await ui.field('Pupil epochs').waitFor();
  expect(await internalNamesIn(ui)).toEqual([]);
});

test('a server that has stopped is reported once, in plain words', async () => {
  const ui = await openPupilStudy();
  await ui.menu('More', 'Pupil size');
  await ui.see('Set up pupil size');
  await ui.app.stop();
  const alerts = ui.page.getByRole('alert');
  const expectOneMessage = async () => {
    await ui.page.waitForRequest(/app\.pulse/);
    await ui.see('Unscroll has stopped');
    await ui.page.waitForTimeout(700);
    expect(await alerts.count()).toBe(1);
    expect(await ui.page.locator('body').innerText()).not.toMatch(/fetch|fault|internal error/i);
  };
  // An edit, a result, an export, and a screen whose code is yet to be loaded.
  await ui.press('Set up pupil size');
  await expectOneMessage();
  await ui.press('Export');
  await ui.press('Export the project');
  await expectOneMessage();
  await ui.menu('More', 'Peekbank');
  await expectOneMessage();
});

test('an error covers no button, and goes with the next action', async () => {
  const at = await makeProject();
  const ui = await open(at('project'));
  await ui.press('Export');
  fs.writeFileSync(at('notes.doc'), 'x');
  await ui.drop(at('notes.doc'));
  await ui.see('None of those files');
  await expectVisible(ui.page.getByRole('button', { name: 'Export the project' }));
  await ui.press('Export the project');
  await ui.see(/files in/);
  expect(await ui.page.getByRole('alert').count()).toBe(0);
});
