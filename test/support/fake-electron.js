// The Electron runtime is not started in tests. The shell runs against a fake that records its calls.
import { EventEmitter } from 'node:events';
import path from 'node:path';
import vm from 'node:vm';
import { onTestFinished, vi } from 'vitest';
import { ANALYSES } from '../../main/analyses/list.ts';
import { startShell } from '../../main/shell/shell.ts';
import { ROOT } from './cli.js';
import { readText } from './files.js';

export function fakeElectron({ isFirstInstance = true } = {}) {
  const windows = [];
  const handlers = {};
  class BrowserWindow extends EventEmitter {
    webContents = Object.assign(new EventEmitter(), {
      send: vi.fn(),
      setWindowOpenHandler: vi.fn(),
      session: { setPermissionRequestHandler: vi.fn(), setPermissionCheckHandler: vi.fn() },
    });
    focus = vi.fn();
    isMinimized = () => false;
    isMaximized = () => false;
    getNormalBounds = () => ({ x: 10, y: 20, width: 1200, height: 700 });
    loadURL = async (address) => (this.address = address);

    constructor(options) {
      super();
      this.options = options;
      windows.push(this);
    }
  }
  const app = Object.assign(new EventEmitter(), {
    isPackaged: true,
    requestSingleInstanceLock: () => isFirstInstance,
    whenReady: async () => {},
    addRecentDocument: vi.fn(),
    quit: vi.fn(),
    exit: vi.fn(),
  });
  onTestFinished(() => void app.emit('will-quit'));
  return {
    windows,
    handlers,
    app,
    BrowserWindow,
    dialog: {
      showErrorBox: vi.fn(),
      showMessageBoxSync: vi.fn(() => 0),
      showMessageBox: vi.fn(),
      showOpenDialog: vi.fn(async () => ({ canceled: false, filePaths: ['/lab/data/a.csv'] })),
      showSaveDialog: vi.fn(),
    },
    ipcMain: { handle: (channel, handler) => (handlers[channel] = handler) },
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: vi.fn() },
    screen: { getAllDisplays: () => [{ workArea: { x: 0, y: 0, width: 1920, height: 1080 } }] },
    shell: { openPath: vi.fn(async () => '') },
  };
}

export async function startFakeShell(...args) {
  const electron = fakeElectron();
  await startShell(electron, ['unscroll', ...args], ANALYSES);
  return { ...electron, window: electron.windows[0] };
}

export function menuItem({ Menu }, label) {
  const flatten = (items = []) => items.flatMap((item) => [item, ...flatten(item.submenu)]);
  return flatten(Menu.setApplicationMenu.mock.lastCall[0]).find((item) => item.label === label);
}

/** Runs the built preload in a page. `invoke` goes to the shell, and `receive` comes from it. */
function runPreload(preload, page) {
  const listeners = new Set();
  page.receive = (channel, ...message) => {
    for (const each of listeners) if (each.channel === channel) each.listener({}, ...message);
  };
  const electron = {
    contextBridge: { exposeInMainWorld: (name, value) => (page[name] = value) },
    ipcRenderer: {
      invoke: (channel, argument) => page.invoke(channel, argument),
      on: (channel, listener) => listeners.add({ channel, listener }),
      off(channel, listener) {
        for (const each of listeners) if (each.listener === listener) listeners.delete(each);
      },
    },
  };
  preload(() => electron);
}

function preloadScript() {
  const preload = readText(path.join(ROOT, 'dist/preload/preload.cjs'));
  return `(${runPreload})((require) => {${preload}}, globalThis);`;
}

/** As in Electron, only what can be cloned passes between the page and the shell. */
function invokerOf({ window, handlers }) {
  const event = { sender: window.webContents, senderFrame: { url: window.address } };
  return async (channel, argument) =>
    structuredClone(await handlers[channel](event, structuredClone(argument)));
}

/** What a page gets as `window.native`, without a browser. */
export function nativeApiOf(shell) {
  const page = { invoke: invokerOf(shell) };
  vm.runInNewContext(preloadScript(), page);
  shell.window.webContents.send.mockImplementation(page.receive);
  return page.native;
}

/** Shows the shell's window in a browser page. The result clicks an item of the menu. */
export async function showInPage(shell, page) {
  await page.exposeFunction('invoke', invokerOf(shell));
  await page.addInitScript(preloadScript());
  await page.goto(shell.window.address);
  return (label) => {
    menuItem(shell, label).click();
    const message = shell.window.webContents.send.mock.lastCall;
    return page.evaluate((sent) => globalThis.receive(...sent), message);
  };
}
