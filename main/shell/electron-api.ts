import type * as Electron from 'electron';

/** These are passed to the shell, so that tests can run it against a fake. */
export type ElectronApi = Pick<
  typeof Electron,
  'app' | 'BrowserWindow' | 'dialog' | 'ipcMain' | 'Menu' | 'screen' | 'shell'
>;
