import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { ANALYSES } from '../../../main/analyses/list.ts';
import { startShell } from '../../../main/shell/shell.ts';
import { ROOT } from '../../support/cli.js';
import { fakeElectron, startFakeShell as start } from '../../support/fake-electron.js';
import { readText } from '../../support/files.js';
import { makeProject } from '../../support/study.js';

function post(window, route, input) {
  const { origin, search } = new URL(window.address);
  return fetch(`${origin}/api/call/${route}${search}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(input),
  });
}

test('the window is sandboxed, and goes nowhere but to the app', async () => {
  const { window } = await start();
  const { webContents } = window;
  expect(window.options.webPreferences).toMatchObject({
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
    webSecurity: true,
  });
  expect((await fetch(window.address)).status).toBe(200);
  expect(webContents.setWindowOpenHandler.mock.lastCall[0]()).toEqual({ action: 'deny' });
  const leaving = { url: 'https://example.invalid/', preventDefault: vi.fn() };
  webContents.emit('will-navigate', leaving);
  expect(leaving.preventDefault).toHaveBeenCalled();
});

test('the one permission is for the app to write to the clipboard', async () => {
  const { window } = await start();
  const { setPermissionCheckHandler, setPermissionRequestHandler } = window.webContents.session;
  function answersTo(permission, requestingUrl) {
    const answer = vi.fn();
    setPermissionRequestHandler.mock.lastCall[0](null, permission, answer, { requestingUrl });
    const origin = `${new URL(requestingUrl).origin}/`;
    return [
      setPermissionCheckHandler.mock.lastCall[0](null, permission, origin),
      answer.mock.lastCall[0],
    ];
  }
  expect(answersTo('clipboard-sanitized-write', window.address)).toEqual([true, true]);
  expect(answersTo('clipboard-sanitized-write', 'https://example.invalid/')).toEqual([
    false,
    false,
  ]);
  expect(answersTo('clipboard-read', window.address)).toEqual([false, false]);
  expect(answersTo('media', window.address)).toEqual([false, false]);
});

test('only the report and the folder of an export made here are opened', async () => {
  const at = await makeProject();
  const { window, handlers, shell } = await start(at('project'));
  const event = { sender: window.webContents, senderFrame: { url: window.address } };
  const call = async (route, input) =>
    (await (await post(window, route, input)).json()).result.data;
  const { ticket } = await call('work.exportProject', {
    output: at('out'),
    options: { tables: [] },
  });
  let answer;
  do answer = await call('app.ticket', ticket);
  while (answer.state === 'running');
  const { exportId } = answer.result;

  expect(await handlers['open-report'](event, exportId)).toBe(null);
  expect(await handlers['show-folder'](event, exportId)).toBe(null);
  expect(await handlers['show-folder'](event, at('out'))).toMatch(
    /not made since Unscroll was started/,
  );
  fs.rmSync(at('out/report.html'));
  expect(await handlers['open-report'](event, exportId)).toMatch(/moved or deleted/);
  expect(shell.openPath.mock.calls).toEqual([[at('out/report.html')], [at('out')]]);

  shell.openPath.mockResolvedValue('Failed to open path');
  expect(await handlers['show-folder'](event, exportId)).toBe(
    `No program on this computer could open the folder. It is at ${at('out')}.`,
  );
});

test('native calls check their sender, and dialogs remember their folder', async () => {
  const { window, handlers, dialog } = await start();
  const pickFrom = (url) =>
    handlers.pick(
      { sender: window.webContents, senderFrame: { url } },
      { kind: 'file', title: 'Choose' },
    );
  expect(() => pickFrom('https://example.invalid/')).toThrow(/did not come from the app/);
  expect(await pickFrom(window.address)).toEqual(['/lab/data/a.csv']);
  await pickFrom(window.address);
  expect(dialog.showOpenDialog.mock.lastCall[1].defaultPath).toBe(path.normalize('/lab/data'));
});

test('a second instance quits, and its project opens in the first', async () => {
  const second = fakeElectron({ isFirstInstance: false });
  await startShell(second, [], ANALYSES);
  expect([second.app.quit.mock.calls.length, second.windows]).toEqual([1, []]);

  const at = await makeProject();
  const { app, window, Menu } = await start();
  app.emit('second-instance', {}, ['unscroll', '--some-switch', 'project'], at());
  await expect
    .poll(() => JSON.stringify(Menu.setApplicationMenu.mock.lastCall))
    .toContain(JSON.stringify(at('project')));
  expect(window.focus).toHaveBeenCalled();
});

test('closing asks while a job runs, and otherwise remembers the window', async () => {
  const at = await makeProject();
  const { app, window, dialog } = await start(at('project'));
  const closing = { preventDefault: vi.fn() };

  await post(window, 'work.exportProject', { output: at('out'), options: {} });
  window.emit('close', closing);
  expect(closing.preventDefault).toHaveBeenCalledOnce();

  dialog.showMessageBoxSync.mockReturnValue(1);
  window.emit('close', closing);
  app.emit('window-all-closed');
  await expect.poll(() => app.quit.mock.calls.length).toBe(1);
  expect((await start()).window.options).toMatchObject({ x: 10, y: 20, width: 1200, height: 700 });
});

test('the preload is one CommonJS file that needs only Electron', () => {
  expect(fs.readdirSync(path.join(ROOT, 'dist/preload'))).toEqual(['preload.cjs']);
  const code = readText(path.join(ROOT, 'dist/preload/preload.cjs'));
  expect(code.match(/require\(.*?\)|^import /gm)).toEqual(['require("electron")']);
});

test('the main process loads no sharp and awaits nothing as it starts', () => {
  // require() refuses a module graph with a top-level await, which would hang Electron.
  const script = `
    const stub = 'data:text/javascript,export const app = { requestSingleInstanceLock() {}, quit() { console.log("ran") } }, BrowserWindow = 0, dialog = 0, ipcMain = 0, Menu = 0, screen = 0, shell = 0';
    require('node:module').registerHooks({
      resolve(name, context, next) {
        if (name === 'sharp') throw new Error('sharp was loaded');
        return name === 'electron' ? { url: stub, shortCircuit: true } : next(name, context);
      },
    });
    require('./dist/main/electron.js');`;
  expect(execFileSync(process.execPath, ['-e', script], { cwd: ROOT, encoding: 'utf8' })).toBe(
    'ran\n',
  );
});
