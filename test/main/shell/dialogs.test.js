// These go through the built preload and the shell's IPC handlers, as a page's calls do.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { withExtension } from '../../../shared/common/native.ts';
import { menuItem, nativeApiOf, startFakeShell } from '../../support/fake-electron.js';
import { scratch } from '../../support/files.js';
import { makeProject } from '../../support/study.js';

const WORKBOOK = { kind: 'save', title: 'Save', extensions: ['xlsx'], suggestedName: 'aois.xlsx' };

test('open dialogs get their kind and filters, and give nothing when cancelled', async () => {
  const shell = await startFakeShell();
  const { pick } = nativeApiOf(shell);
  const { showOpenDialog } = shell.dialog;
  const optionsFor = async (kind) => {
    await pick({ kind, title: 'Choose', extensions: ['csv', 'asc'] });
    expect(showOpenDialog.mock.lastCall[0]).toBe(shell.window);
    return showOpenDialog.mock.lastCall[1];
  };
  const filters = [
    { name: 'Supported files', extensions: ['csv', 'asc'] },
    { name: 'All files', extensions: ['*'] },
  ];
  expect(await optionsFor('file')).toMatchObject({
    title: 'Choose',
    filters,
    properties: ['openFile'],
  });
  expect((await optionsFor('files')).properties).toEqual(['openFile', 'multiSelections']);
  expect(await optionsFor('folder')).toMatchObject({
    filters: [],
    properties: ['openDirectory', 'createDirectory'],
  });

  showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths: ['/a/1.csv', '/a/2.csv'] });
  expect(await pick({ kind: 'files', title: 'Choose' })).toEqual(['/a/1.csv', '/a/2.csv']);
  showOpenDialog.mockResolvedValueOnce({ canceled: true, filePaths: [] });
  expect(await pick({ kind: 'files', title: 'Choose' })).toEqual([]);
  expect((await optionsFor('file')).defaultPath).toBe(path.normalize('/a'));
  await expect(pick({ kind: 'printer', title: 'Choose' })).rejects.toThrow(/kind/);
});

test('a save dialog adds the extension, and nothing is replaced without a question', async () => {
  const at = scratch({ 'old.xlsx': 'mine' });
  const shell = await startFakeShell();
  const { pick } = nativeApiOf(shell);
  const { showSaveDialog, showMessageBox } = shell.dialog;
  const type = (name) =>
    showSaveDialog.mockResolvedValueOnce({ canceled: false, filePath: at(name) });
  const press = (label) =>
    showMessageBox.mockImplementationOnce(async (_, { buttons }) => ({
      response: buttons.indexOf(label),
    }));

  type('new');
  expect(await pick(WORKBOOK)).toEqual([at('new.xlsx')]);
  // For a whole name, the system's dialog asks.
  type('old.xlsx');
  expect(await pick(WORKBOOK)).toEqual([at('old.xlsx')]);
  expect(showSaveDialog.mock.lastCall[1]).toMatchObject({
    defaultPath: at('aois.xlsx'),
    properties: expect.arrayContaining(['showOverwriteConfirmation']),
  });
  expect(showMessageBox).not.toHaveBeenCalled();

  type('old');
  press('Replace');
  expect(await pick(WORKBOOK)).toEqual([at('old.xlsx')]);
  expect(showMessageBox.mock.lastCall[1].message).toBe('old.xlsx exists already. Replace it?');
  type('old');
  press('Choose another name');
  showSaveDialog.mockResolvedValueOnce({ canceled: true, filePath: '' });
  expect(await pick(WORKBOOK)).toEqual([]);
  expect(showSaveDialog).toHaveBeenCalledTimes(5);
});

test.for([
  ['a', WORKBOOK, 'a.xlsx'],
  ['a.', WORKBOOK, 'a.xlsx'],
  ['a.XLSX', WORKBOOK, 'a.XLSX'],
  ['study.v2', WORKBOOK, 'study.v2.xlsx'],
  ['a.json', WORKBOOK, 'a.json.xlsx'],
  ['run_1.5', { suggestedName: 'b.nii.gz' }, 'run_1.5.nii.gz'],
  ['a.nii', { suggestedName: 'b.nii.gz' }, 'a.nii'],
])('the typed name %s gets its extension', ([typed, request, expected]) => {
  expect(withExtension(typed, request)).toBe(expected);
});

test('the menu sends its actions to the page, and follows the list of recent projects', async () => {
  const at = await makeProject();
  const shell = await startFakeShell(at('project'));
  const listener = vi.fn();
  const stop = nativeApiOf(shell).onMenu(listener);
  await expect.poll(() => menuItem(shell, at('project'))).toBeDefined();
  const actions = {
    'New project…': 'new-project',
    'Open project…': 'open-project',
    'Close project': 'close-project',
    'Add recordings…': 'add-recordings',
    'Export…': 'export',
    'Settings…': 'settings',
    Undo: 'undo',
    Redo: 'redo',
    'Keyboard shortcuts': 'shortcuts',
  };
  for (const label of Object.keys(actions)) menuItem(shell, label).click();
  expect(listener.mock.calls.map(([action]) => action)).toEqual(Object.values(actions));
  menuItem(shell, at('project')).click();
  expect(listener).toHaveBeenLastCalledWith('open-recent', at('project'));
  stop();
  menuItem(shell, 'Undo').click();
  expect(listener).toHaveBeenCalledTimes(10);

  const { origin, search } = new URL(shell.window.address);
  await fetch(`${origin}/api/call/app.forgetRecent${search}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(at('project')),
  });
  expect(menuItem(shell, 'Open recent')).toMatchObject({ enabled: false, submenu: [] });
  expect(fs.existsSync(at('project/project.sqlite'))).toBe(true);
});
