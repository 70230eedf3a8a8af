import type * as Electron from 'electron';

/** The shell is handed these, so that tests can run it against a fake. */
export type ElectronApi = Pick<
  typeof Electron,
  'app' | 'BrowserWindow' | 'dialog' | 'ipcMain' | 'Menu' | 'screen' | 'shell'
>;
