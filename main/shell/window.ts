import type { BrowserWindow, BrowserWindowConstructorOptions, Rectangle } from 'electron';
import { appFile } from '../system/app-paths.ts';
import { changeUserSettings, readUserSettings } from '../system/files/user-settings.ts';
import type { ElectronApi } from './electron-api.ts';

function overlaps(a: Rectangle, b: Rectangle): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

function windowOptions(bounds: Partial<Rectangle>): BrowserWindowConstructorOptions {
  const { x, y, width = 1440, height = 900 } = bounds;
  return {
    x,
    y,
    width,
    height,
    minWidth: 1024,
    minHeight: 640,
    show: false,
    backgroundColor: '#14171c',
    icon: appFile('assets', 'icon.png'),
    webPreferences: {
      preload: appFile('dist', 'preload', 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      webSecurity: true,
      webviewTag: false,
      // The spell checker downloads its dictionaries.
      spellcheck: false,
    },
  };
}

export function isOwnAddress(address: string | undefined, origin: string): boolean {
  return URL.parse(address ?? '')?.origin === origin;
}

/** Writing text, HTML and pictures to the clipboard needs this one. Reading it stays denied. */
function isPermitted(permission: string, address: string | undefined, origin: string): boolean {
  return permission === 'clipboard-sanitized-write' && isOwnAddress(address, origin);
}

export function createWindow(
  { BrowserWindow, screen }: ElectronApi,
  origin: string,
): BrowserWindow {
  const saved = readUserSettings().window;
  // The window's last monitor may be disconnected.
  const isVisible =
    saved && screen.getAllDisplays().some(({ workArea }) => overlaps(workArea, saved));
  const window = new BrowserWindow(windowOptions(isVisible ? saved : {}));
  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => {
    if (!isOwnAddress(event.url, origin)) event.preventDefault();
  });
  webContents.session.setPermissionRequestHandler((_, permission, answer, { requestingUrl }) =>
    answer(isPermitted(permission, requestingUrl, origin)),
  );
  webContents.session.setPermissionCheckHandler((_, permission, requestingOrigin) =>
    isPermitted(permission, requestingOrigin, origin),
  );
  window.once('ready-to-show', () => {
    if (saved?.isMaximized) window.maximize();
    window.show();
  });
  return window;
}

export function rememberWindow(window: BrowserWindow): Promise<void> {
  const state = { ...window.getNormalBounds(), isMaximized: window.isMaximized() };
  return changeUserSettings(() => ({ window: state }));
}
