import fs from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { startUnscroll } from '../support/cli.js';
import { expectAccessible, expectVisible, withBrowser } from '../support/e2e.js';
import { readText, scratch, tableText } from '../support/files.js';
import { drawCalibrationScreenshot, makeProject, readProject } from '../support/study.js';

const open = withBrowser();
const SMALL = { viewport: { width: 1280, height: 720 } };
const shown = (ui, text) => expectVisible(ui.page.getByText(text).first());
const button = (ui, name) => ui.page.getByRole('button', { name, exact: true });

/** The message that a screen reader gives with the field, which must be visible too. */
async function refusalOf(ui, label) {
  await ui.page.getByRole('alert').first().waitFor();
  const id = await ui.field(label).getAttribute('aria-describedby');
  const message = ui.page.locator(`[id="${id}"]`);
  await expectVisible(message);
  return message.innerText();
}

test('Setup refuses what cannot be meant, asks before it replaces a file, and Back returns', async () => {
  const at = await makeProject();
  const ui = await open(at('project'), SMALL);
  await ui.press('Setup');
  const [before] = (await ui.stored()).setups;
  for (const [label, text, refusal] of [
    ['Screen width', '19', 'At least 100.'],
    ['Screen width', '320', 'The viewport ends at 639. Make "Viewport right" smaller first.'],
    ['Screen height', '1,080', '1,080 has two meanings. Type 1080 or 1.08.'],
    ['Viewport right', '17', 'The viewport must be at least 100 px wide.'],
  ]) {
    await ui.fill(label, text);
    expect(await refusalOf(ui, label)).toBe(refusal);
  }
  await ui.fill('Screen width', 1920);
  expect((await ui.stored()).setups[0].calibration).toEqual({
    ...before.calibration,
    screen_width: 1920,
  });

  await ui.press('New setup');
  await ui.press('Save the page…');
  fs.writeFileSync(at('page.html'), 'mine');
  await ui.field('Path').fill(at('mistyped'));
  await ui.fill('File name', 'page');
  await shown(ui, `There is no folder ${at('mistyped')}.`);
  await ui.field('Path').fill(at());
  await ui.fill('File name', 'page');
  await shown(ui, 'Replace page.html?');
  await expectAccessible(ui);
  await ui.press('Choose another name');
  expect(readText(at('page.html'))).toBe('mine');
  await ui.press('Save');
  await ui.press('Replace');
  await ui.see(`Saved ${at('page.html')}`);
  expect(readText(at('page.html'))).toMatch(/^<!doctype html>/i);

  // A new setup is not saved while it shows a number that it does not have.
  await ui.press('Type the numbers');
  await ui.fill('Screen width', 1366);
  await ui.fill('Viewport top', 'x');
  await ui.press('Save the setup');
  expect((await ui.stored()).setups).toHaveLength(1);
  await ui.fill('Viewport top', 90);
  await ui.press('Save the setup');
  const typed = (await ui.stored()).setups.find(({ id }) => id !== before.id);
  expect(typed.name).toBe('1366 × 1080');
  expect(typed.calibration).toMatchObject({ bottom_right_x: 1365, top_left_y: 90 });

  await ui.choose('Setup', before.name);
  await button(ui, 'Remove the setup').dblclick();
  await shown(ui, 'These recordings now have no setup: P1.');
  expect((await ui.stored()).setups).toEqual([typed]);
  await ui.press('Undo');
  await ui.see('Undone: remove a setup');
  expect((await ui.stored()).recordings[0].setupId).toBe(before.id);

  await drawCalibrationScreenshot({ width: 800, height: 600 }, [0, 80, 799, 559]).toFile(
    at('screen.png'),
  );
  await ui.press('New setup');
  await ui.press('Choose the screenshot…');
  await ui.pick(at('screen.png'));
  await ui.press('Save the setup');
  await ui.stored();
  await ui.page.reload();
  await ui.page.locator('.whole-screen image').waitFor();
  for (const name of ['screen.png', 'project/cache']) fs.rmSync(at(name), { recursive: true });
  await ui.page.reload();
  await shown(ui, 'The screenshot screen.png is missing or has changed');

  const current = () => ui.page.locator('nav [aria-current=page]').innerText();
  await ui.press('Replay');
  await ui.field('Page').focus();
  for (const key of ['Backspace', 'Delete', 'b']) await ui.page.keyboard.press(key);
  await ui.fill('Start', 'soon');
  await ui.page.keyboard.press('Backspace');
  expect(await ui.field('Start').inputValue()).toBe('soo');
  expect((await ui.stored()).segments).toHaveLength(1);
  await ui.page.goBack();
  await expect.poll(current).toMatch('Setup');
  await ui.page.goBack();
  await expect.poll(current).toMatch('Recordings');
  await ui.page.goForward();
  await expect.poll(current).toMatch('Setup');
});

test('a window undoes only what it has seen, and its edits wait while the server is gone', async () => {
  const at = await makeProject();
  const ui = await open(at('project'), SMALL);
  await ui.press('Setup');
  await ui.press('Remove the setup');
  const [{ id }] = (await ui.stored()).studies;
  const { folder } = await ui.app.query('app.pulse');
  // Another window makes an edit with the same label.
  const changes = [{ table: 'studies', id, before: { note: '' }, after: { note: 'theirs' } }];
  await ui.app.call('project.edit', { folder, label: 'remove a setup', changes });
  await ui.press('Undo');
  await shown(ui, 'Nothing was undone, because the project was edited in another window');
  expect(await ui.stored()).toMatchObject({ studies: [{ note: 'theirs' }], setups: [] });

  await ui.press('Replay');
  await ui.field('Label').waitFor();
  await ui.app.stop();
  await ui.fill('Label', 'typed too late');
  await shown(ui, /^Not saved$/);
  await shown(ui, /These edits are not saved: .*unscroll --port/);
  const again = startUnscroll(['--port', new URL(ui.app.origin).port, '--no-open']);
  onTestFinished(() => (again.child.kill(), again.ended));
  await expect.poll(() => again.output.stdout).toMatch(/^http/);
  await ui.page.context().request.get(again.output.stdout.trim());
  await shown(ui, /^Saved$/);
  expect(readProject(at('project')).segments[0].label).toBe('typed too late');

  await ui.press('Close the project');
  await ui.see('Recent projects');
  expect(await ui.page.getByRole('alert').count()).toBe(0);
});

test('a wrong folder makes no project, a bad video stays out, and a mapping shows again', async () => {
  const tableOf = (first) =>
    tableText([
      ['when', 'a', 'b', 'c'],
      ...Array.from({ length: 30 }, (_, row) => [
        row * 20,
        first + (row % 7),
        200 + (row % 5),
        300 + (row % 3),
      ]),
    ]);
  const at = scratch({
    'empty/notes.doc': 'x',
    'study/P1.csv': tableOf(100),
    'study/P2.csv': tableOf(150),
    'study/P2.mp4': 'cut off',
  });
  const ui = await open(undefined, { ...SMALL, env: { UNSCROLL_HOME: at('home') } });
  const start = () => ui.page.getByText("Drop a study's folder here").click();
  await ui.press('New project Start an empty project in a folder of your choice.');
  await ui.field('Location').fill(at('mistyped'));
  await ui.fill('Name', 'Study');
  expect(await refusalOf(ui, 'Location')).toMatch('There is no folder');
  await ui.press('Cancel');
  await start();
  await ui.field('Path').fill(at('mistyped'));
  await ui.press('Choose this folder');
  await shown(ui, 'There is no folder');
  await ui.pick(at('empty'));
  await shown(ui, 'so no project was made');
  expect(await ui.app.query('project.get')).toBeNull();

  await start();
  await ui.pick(at('study'));
  await expect.poll(() => button(ui, 'Choose the columns…').count()).toBe(2);
  await ui.press('Choose the columns…');
  const roles = { when: 'Time', a: 'Gaze X', b: 'Not used', c: 'Gaze Y' };
  for (const [column, role] of Object.entries(roles)) await ui.choose(column, role);
  await ui.fill('Codes for lost gaze', '-1');
  await ui.press('Read the file');
  await shown(ui, /Not added\. P2\.mp4: /);
  const mapped = () =>
    Promise.all(['b', 'c', 'Codes for lost gaze'].map((label) => ui.field(label).inputValue()));
  await ui.press('Columns and encoding of P1.csv');
  expect(await mapped()).toEqual(['', 'gaze_y', '-1']);
  await ui.page.keyboard.press('Escape');
  await ui.press('Add 1 recording');
  await button(ui, 'P1').waitFor();
  expect((await ui.stored()).recordings.map(({ name }) => name)).toEqual(['P1']);

  await ui.press('P1');
  await ui.page.getByRole('tab', { name: 'Details' }).click();
  await ui.press('Columns and encoding…');
  expect(await mapped()).toEqual(['', 'gaze_y', '-1']);
  await ui.choose('b', 'Gaze Y');
  await ui.press('Read 1 recording again');
  await shown(ui, 'The segments and your edits were kept.');
  const [{ readOptions }] = (await ui.stored()).recordings;
  expect(readOptions.mapping).toMatchObject({ columns: { gaze_y: 'b' }, missing_codes: [-1] });

  const { folder } = await ui.app.query('app.pulse');
  await ui.press('Close the project');
  await start();
  await ui.pick(folder);
  await button(ui, 'P1').waitFor();
  await ui.press('Close the project');
  await button(ui, /from the list/).waitFor();
  await ui.press(/from the list/);
  await shown(ui, 'Projects that you open will be listed here.');
  expect(readProject(folder).recordings).toHaveLength(1);
});
