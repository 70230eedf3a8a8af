import path from 'node:path';
import type { BrowserWindow } from 'electron';
import { CHANNELS } from '../../shared/common/native.ts';
import { forApp } from '../../shared/export/wording.ts';
import { isProject } from '../project/store.ts';
import type { RouteSource } from '../server/router.ts';
import { startServer, type RunningServer } from '../server/server.ts';
import { describeFailure } from '../system/files/file-errors.ts';
import { readUserSettings } from '../system/files/user-settings.ts';
import type { ElectronApi } from './electron-api.ts';
import { buildMenu } from './menu.ts';
import { serveNativeCalls } from './native-calls.ts';
import { createWindow, rememberWindow } from './window.ts';

/** Skips the switches of Electron and Chromium, and the path of an unpackaged app. */
function projectIn(argv: string[], isPackaged: boolean, folder: string): string | undefined {
  const project = argv.slice(1).filter((argument) => !argument.startsWith('-'))[isPackaged ? 0 : 1];
  return project && path.resolve(folder, project);
}

function mayClose({ dialog }: ElectronApi, window: BrowserWindow, server: RunningServer): boolean {
  const running = server.session.jobs.list().filter(({ lane }) => lane === 'long');
  if (running.length === 0) return true;
  const answer = dialog.showMessageBoxSync(window, {
    type: 'question',
    message: 'Quit while work is running?',
    detail: `${running[0]!.title} has not finished. Your edits are saved.`,
    buttons: ['Keep working', 'Quit'],
    defaultId: 0,
    cancelId: 0,
  });
  return answer === 1;
}

async function showApp(electron: ElectronApi, server: RunningServer): Promise<BrowserWindow> {
  const { app, Menu } = electron;
  const window = createWindow(electron, server.origin);
  const showMenu = () => {
    const template = buildMenu(readUserSettings().recentProjects.filter(isProject), (...message) =>
      window.webContents.send(CHANNELS.menu, ...message),
    );
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  };
  showMenu();
  server.session.onRecentChange = showMenu;
  server.session.onOpen = (folder) => {
    app.addRecentDocument(folder);
    showMenu();
  };
  serveNativeCalls(electron, window, server);

  let saved: Promise<unknown> = Promise.resolve();
  window.on('close', (event) => {
    if (mayClose(electron, window, server)) saved = rememberWindow(window);
    else event.preventDefault();
  });
  app.on('window-all-closed', () => {
    server.close();
    void saved.catch(() => {}).then(() => app.quit());
  });
  // Quitting from the menu closes the window without window-all-closed.
  app.on('will-quit', () => server.close());
  await window.loadURL(server.address);
  return window;
}

export async function startShell(
  electron: ElectronApi,
  argv: string[],
  analyses: readonly RouteSource[],
): Promise<void> {
  const { app, dialog } = electron;
  if (!app.requestSingleInstanceLock()) return app.quit();

  let server: RunningServer | undefined;
  let window: BrowserWindow | undefined;
  let waiting = projectIn(argv, app.isPackaged, process.cwd());
  const openProject = (location: string) => {
    if (!server) return void (waiting = location);
    server.session
      .open(location)
      .catch((error: unknown) =>
        dialog.showErrorBox('The project cannot be opened', forApp(describeFailure(error))),
      );
  };
  // macOS sends a project that was dropped on the icon before the app is ready.
  app.on('open-file', (event, location) => {
    event.preventDefault();
    openProject(location);
  });
  app.on('second-instance', (_, otherArgv, folder) => {
    const project = projectIn(otherArgv, app.isPackaged, folder);
    if (project) openProject(project);
    if (window?.isMinimized()) window.restore();
    window?.focus();
  });

  try {
    await app.whenReady();
    server = await startServer(analyses);
    if (waiting) openProject(waiting);
    window = await showApp(electron, server);
  } catch (error) {
    dialog.showErrorBox('Unscroll cannot start', forApp(describeFailure(error)));
    app.exit(1);
  }
}
