// The real page and preload in Chromium, with the real shell behind them. Only Electron is fake.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { unscroll } from '../support/cli.js';
import { expectVisible } from '../support/e2e.js';
import { showInPage, startFakeShell } from '../support/fake-electron.js';
import { scratch } from '../support/files.js';
import { readProject } from '../support/study.js';
import { pupilAsc } from '../support/trial-study.js';

test('the menu waits for a dialog, and Open report shows a report whose links work', async () => {
  const epochs = { start: 'CUE {trial} *', limits_s: [0, 1] };
  const at = scratch({ 'P1.asc': pupilAsc(), 'settings.json': { pupil: { epochs } } });
  await unscroll(['add', at('project')]);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  page.setDefaultTimeout(60_000);
  const shell = await startFakeShell(at('project'));
  const clickMenu = await showInPage(shell, page);
  const press = (name) => page.getByRole('button', { name, exact: true }).first().click();
  const field = (label) => page.getByLabel(label, { exact: true });
  const saved = () => page.getByText('Saved', { exact: true }).waitFor();

  await saved();
  shell.dialog.showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths: [at('P1.asc')] });
  await clickMenu('Add recordings…');
  await press('Add 1 recording');
  await page.getByRole('button', { name: 'P1', exact: true }).waitFor();

  await clickMenu('Settings…');
  await field('Note for the report').pressSequentially('typed');
  await clickMenu('Undo');
  expect(await field('Note for the report').inputValue()).toBe('');
  await field('Note for the report').blur();
  await page.keyboard.press('Control+z');
  for (const label of ['Undo', 'Close project', 'New project…', 'Export…', at('project')])
    await clickMenu(label);
  await expectVisible(page.getByRole('heading', { name: 'Settings' }));
  await press('Close');
  await saved();
  expect(readProject(at('project')).recordings).toHaveLength(1);
  await clickMenu('Undo');
  await expectVisible(page.getByText('Undone: add files'));
  await clickMenu('Redo');
  await expectVisible(page.getByText('Redone: add files'));

  await unscroll(['settings', at('project'), at('settings.json')]);
  await clickMenu('Export…');
  await press('Export the project');
  await press('Open report');
  await press('Show folder');
  await expect.poll(() => shell.shell.openPath.mock.calls.length).toBe(2);
  const [[report], [folder]] = shell.shell.openPath.mock.calls;
  expect(report).toBe(path.join(folder, 'report.html'));

  // The system's browser gets the file itself.
  const outside = await browser.newPage();
  for (const name of ['Steps', 'Epochs']) {
    await outside.goto(pathToFileURL(report).href);
    await outside.getByRole('link', { name, exact: true }).first().click();
    await outside.waitForURL((url) => !url.pathname.endsWith('/report.html'));
    expect(outside.url()).toContain(pathToFileURL(folder).href);
    await expectVisible(outside.getByRole('heading', { name: /P1/ }).first());
  }
});
