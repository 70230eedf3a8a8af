import { app, BrowserWindow, dialog, ipcMain, Menu, screen, shell } from 'electron';
import { ANALYSES } from '../analyses/list.ts';
import { startShell } from '../shell/shell.ts';

// Not awaited: Electron becomes ready only after this module has finished evaluating.
void startShell(
  { app, BrowserWindow, dialog, ipcMain, Menu, screen, shell },
  process.argv,
  ANALYSES,
);
