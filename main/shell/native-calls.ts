import fs from 'node:fs';
import path from 'node:path';
import type { BrowserWindow, IpcMainInvokeEvent, SaveDialogOptions } from 'electron';
import { z } from 'zod';
import { CHANNELS, withExtension, type PickRequest } from '../../shared/common/native.ts';
import type { ExportTarget } from '../server/api/made-exports.ts';
import type { RunningServer } from '../server/server.ts';
import { describeFailure } from '../system/files/file-errors.ts';
import { changeUserSettings, readUserSettings } from '../system/files/user-settings.ts';
import { didOpenInTime } from '../system/open-outside.ts';
import type { ElectronApi } from './electron-api.ts';
import { isOwnAddress } from './window.ts';

const pickSchema = z.object({
  kind: z.enum(['file', 'files', 'folder', 'save']),
  title: z.string(),
  extensions: z.array(z.string()).optional(),
  suggestedName: z.string().optional(),
}) satisfies z.ZodType<PickRequest>;

const PROPERTIES = {
  file: ['openFile'],
  files: ['openFile', 'multiSelections'],
  folder: ['openDirectory', 'createDirectory'],
} as const;

/** The system asks before it replaces the name that was typed, but not one with an added extension. */
async function askWhereToSave(
  dialog: ElectronApi['dialog'],
  window: BrowserWindow,
  request: PickRequest,
  options: SaveDialogOptions,
): Promise<string[]> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    ...options,
    properties: ['showOverwriteConfirmation', 'createDirectory'],
  });
  if (canceled) return [];
  const file = withExtension(filePath, request);
  if (file === filePath || !fs.existsSync(file)) return [file];
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `${path.basename(file)} exists already. Replace it?`,
    buttons: ['Choose another name', 'Replace'],
    defaultId: 0,
    cancelId: 0,
  });
  if (response === 1) return [file];
  return askWhereToSave(dialog, window, request, { ...options, defaultPath: file });
}

async function showDialog(
  { dialog }: ElectronApi,
  window: BrowserWindow,
  request: PickRequest,
): Promise<string[]> {
  const { kind, title, extensions = [], suggestedName = '' } = request;
  // Since Electron 43 a dialog no longer remembers its folder.
  const defaultPath = path.join(readUserSettings().lastFolder, suggestedName);
  const filters =
    extensions.length > 0 && kind !== 'folder'
      ? [
          { name: 'Supported files', extensions },
          { name: 'All files', extensions: ['*'] },
        ]
      : [];
  const options = { title, filters, defaultPath: defaultPath === '.' ? undefined : defaultPath };
  if (kind === 'save') return askWhereToSave(dialog, window, request, options);
  const properties = [...PROPERTIES[kind]];
  const { canceled, filePaths } = await dialog.showOpenDialog(window, { ...options, properties });
  return canceled ? [] : filePaths;
}

export function serveNativeCalls(
  electron: ElectronApi,
  window: BrowserWindow,
  { origin, session }: RunningServer,
): void {
  const handle = (channel: string, answer: (argument: unknown) => unknown) =>
    electron.ipcMain.handle(channel, (event: IpcMainInvokeEvent, argument: unknown) => {
      const isOwn =
        event.sender === window.webContents && isOwnAddress(event.senderFrame?.url, origin);
      if (!isOwn) throw new Error('This call did not come from the app.');
      return answer(argument);
    });

  handle(CHANNELS.pick, async (request) => {
    const paths = await showDialog(electron, window, pickSchema.parse(request));
    if (paths[0])
      await changeUserSettings(() => ({ lastFolder: path.dirname(paths[0]!) })).catch(() => {});
    return paths;
  });

  // Returns the error message, because Electron adds a prefix to the message of a thrown error.
  async function openExport(exportId: unknown, kind: ExportTarget): Promise<string | null> {
    try {
      const target = session.exports.pathOf(z.string().parse(exportId), kind);
      const didOpen = electron.shell.openPath(target).then((errorText) => errorText === '');
      if (await didOpenInTime(didOpen)) return null;
      return `No program on this computer could open the ${kind}. It is at ${target}.`;
    } catch (error) {
      return describeFailure(error);
    }
  }
  handle(CHANNELS.openReport, (exportId) => openExport(exportId, 'report'));
  handle(CHANNELS.showFolder, (exportId) => openExport(exportId, 'folder'));
}
