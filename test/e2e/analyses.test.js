import fs from 'node:fs';
import { expect, test } from 'vitest';
import { roundTo } from '../../shared/common/math/statistics.ts';
import { unscroll } from '../support/cli.js';
import { expectAccessible, expectVisible, saveFigure, withBrowser } from '../support/e2e.js';
import { scratch } from '../support/files.js';
import { makeGorillaStudy, pupilAsc } from '../support/trial-study.js';

const open = withBrowser();

/** The heights of a chart's lines at each of their points, from the bottom of the drawing. */
function curvesIn(ui, title) {
  return ui.page
    .getByRole('img', { name: title })
    .locator('path[fill=none]')
    .evaluateAll((paths) =>
      paths.map((line) =>
        Array.from(line.getAttribute('d').matchAll(/[ML][\d.]+,([\d.]+)/g), ([, y]) => -Number(y)),
      ),
    );
}

async function openWith(at, files) {
  await unscroll(['add', at('project')]);
  const ui = await open(at('project'), { viewport: { width: 1280, height: 720 } });
  await ui.see('No recordings yet');
  await ui.drop(at(files));
  return ui;
}

test('from a folder of Gorilla files to the plot and Peekbank', async () => {
  const at = await makeGorillaStudy();
  const ui = await openWith(at, 'gorilla');
  await ui.press('Add 3 recordings');
  await ui.press('Set up the trials');
  await ui.press('Time course');
  await ui.press('Set up the time course');
  await expectVisible(ui.page.getByText('No trial is on a page yet'));
  await ui.press('Take it out of this study');
  await expectVisible(ui.page.getByText('Took the time course out of this study'));
  await ui.press('Trials');
  await ui.fill('Start message', 'GO {trial}');
  expect((await ui.stored()).studies[0].trial_messages).toEqual({ start: 'GO {trial}' });
  await ui.press('Put 12 trials on a plain screen');
  await ui.menu('Add AOIs from a preset', "Gorilla's zones on Screen");
  await expectVisible(ui.field('Left'));
  await expectAccessible(ui);
  await ui.field('Right').uncheck();
  await ui.press('Add 1 AOI');
  await ui.see('Added Left.');
  await ui.menu('Add AOIs from a preset', "Gorilla's zones on Screen");
  await ui.press('Add 2 AOIs');
  await expectVisible(ui.page.getByText('Added Right. Replaced Left.'));
  await ui.press('Join a table…');
  await ui.pick(at('trials.csv'));
  await ui.see('Variables set for 12 trials');
  await expectAccessible(ui);

  await ui.press('Quality');
  await ui.fill('Lowest sampling rate (Hz)', 5);
  await ui.see('1 of 3 participants and 4 of 12 trials fail');
  await ui.press('Exclude exactly those');
  await ui.fill('Lowest sampling rate (Hz)', '');
  await expectVisible(ui.page.getByText(/1 recording \(103\) and 4 trials. That does not follow/));
  await ui.press('Include them again');
  await ui.see('Nothing is excluded for poor quality');
  await ui.field('Messages').getByRole('button', { name: 'Undo' }).click();
  await ui.see('That does not follow');
  await expectAccessible(ui);

  await ui.press('Time course');
  await ui.press('Set up the time course');
  await ui.choose('Onset variable', 'onset');
  await ui.fill('Range (ms)', '0 to 1,000');
  await expectVisible(ui.page.getByText('1,000 has two meanings'));
  await ui.fill('Range (ms)', '0 to 1000');
  await ui.fill('Bin (ms)', 200);
  await ui.fill('Roles', 'Target, Distractor');
  await ui.choose('Condition', 'condition');
  await ui.see('condition: hard');
  await ui.see('From 8 trials');
  const [target] = await curvesIn(ui, 'condition: hard');
  expect(
    target.map((height) => roundTo((height - target[0]) / (target.at(-1) - target[0]), 2)),
  ).toEqual([0, 0.25, 0.5, 1, 1]);
  expect(await saveFigure(ui, 'Figure…')).toEqual(
    expect.arrayContaining([
      'condition: easy',
      expect.stringMatching(/^n = 2 /),
      'Target',
      'Distractor',
    ]),
  );
  await expectAccessible(ui);

  await ui.fill('Only trials with', 'onset>300');
  await expectVisible(ui.page.getByText('Only = and != can be used'));
  await ui.fill('Only trials with', 'level!=easy');
  await expectVisible(ui.page.getByText('There is no variable "level"'));
  await ui.fill('Only trials with', 'condition!=easy');
  await ui.see('From 4 trials');
  await expectVisible(ui.page.getByRole('img', { name: 'condition: hard' }));

  await ui.menu('Trials and quality', 'Peekbank');
  await ui.press('Check and export');
  await ui.see('Native language is missing');
  const values = {
    'Name of the data set': 'pets',
    'Native language': 'eng',
    'Language of the phrases': 'eng',
    'Unit of the ages': 'months',
    'Novelty of the stimuli': 'familiar',
    'Source of the image descriptions': 'image path',
  };
  for (const [name, value] of Object.entries(values)) await ui.fill(name, value);
  await ui.fill('Folder', 'shared');
  await ui.press('Check and export');
  await expectVisible(ui.page.getByText('Valid, and written'));
  expect(fs.readdirSync(at('project/shared/processed_data'))).toHaveLength(9);
  await expectAccessible(ui);

  // A file is in the way of the folder.
  fs.rmSync(at('project/shared'), { recursive: true });
  fs.writeFileSync(at('project/shared'), '');
  await ui.press('Check and export');
  await expectVisible(ui.page.getByText('The export did not finish'));
  expect(await ui.page.getByText('Valid, and written').count()).toBe(0);
  expect((await ui.stored()).studies[0].peekbank.folder).toBe('shared');
});

test('without pages, the steps pass the review only when it is done', async () => {
  const ui = await openWith(scratch({ 'P1.asc': pupilAsc() }), 'P1.asc');
  const step = () => ui.page.locator('[aria-current=step]').textContent();
  const firstChecks = ui.page.waitForResponse(
    async (answer) =>
      answer.url().includes('app.ticket') && /needs-setup/.test(await answer.text()),
  );
  await ui.press('Add 1 recording');
  await firstChecks;
  // The checks from before the analysis was set up must not count while the new ones are late.
  const lateChecks = Promise.withResolvers();
  await ui.page.route(/project\.review/, (route) =>
    lateChecks.promise.then(() => route.continue()),
  );
  await ui.menu('More', 'Pupil size');
  await ui.press('Set up pupil size');
  await ui.press('Recordings');
  await expectVisible(ui.page.getByText('Pupil size needs no pages'));
  expect(await step()).toBe('4Review');

  await ui.press('P1');
  await ui.page.getByRole('button', { name: /^Mark reviewed/ }).click();
  lateChecks.resolve();
  await ui.press('Recordings');
  await expect.poll(step).toBe('5Export');
});

test('from an ASC file to the epoch plot', async () => {
  const ui = await openWith(scratch({ 'P1.asc': pupilAsc() }), 'P1.asc');
  await ui.press('Add 1 recording');
  await ui.press('P1');
  await ui.page.locator('.lane-names').getByText('Pupil').waitFor();

  await ui.menu('More', 'Pupil size');
  await ui.press('Set up pupil size');
  await ui.see('1 blink');
  const gapWidth = async () => {
    const path = await ui.page
      .getByRole('img', { name: 'Blinks widened' })
      .locator('path[fill=none]')
      .last()
      .getAttribute('d');
    const [, before, after] = /L([\d.]+),[\d.]+M([\d.]+)/.exec(path);
    return after - before;
  };
  const narrow = await gapWidth();
  await ui.fill('After (ms)', 450);
  await expect.poll(gapWidth).toBeGreaterThan(narrow * 2);
  await expectAccessible(ui);

  await ui.press('Epochs');
  await ui.fill('Start message', 'CUE {trial} {level}');
  await ui.fill('Epoch limits (s)', '-0.2 to 1.2');
  await ui.fill('Baseline message', 'CUE*');
  await ui.choose('Condition', 'level');
  await ui.page.locator('svg text', { hasText: 'hard' }).waitFor();
  await ui.see('From 4 epochs');
  const [easy, hard] = (await curvesIn(ui, 'Mean of the epochs')).map(
    (heights) => Math.max(...heights) - heights[0],
  );
  expect(hard / easy).toBeCloseTo(4, 0);
  expect(await saveFigure(ui, 'Figure…')).toEqual(expect.arrayContaining(['easy', 'hard']));
  await expectAccessible(ui);
});
