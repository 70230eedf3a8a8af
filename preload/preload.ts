import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CHANNELS, type MenuAction, type NativeApi } from '../shared/common/native.ts';

const native: NativeApi = {
  pick: (request) => ipcRenderer.invoke(CHANNELS.pick, request),
  pathOf: (file) => webUtils.getPathForFile(file),
  openReport: (exportId) => ipcRenderer.invoke(CHANNELS.openReport, exportId),
  showFolder: (exportId) => ipcRenderer.invoke(CHANNELS.showFolder, exportId),
  onMenu(listener) {
    // The event object is not passed on, because it would give the page access to all of IPC.
    const forward = (_: unknown, action: MenuAction, folder?: string) => listener(action, folder);
    ipcRenderer.on(CHANNELS.menu, forward);
    return () => void ipcRenderer.off(CHANNELS.menu, forward);
  },
};

contextBridge.exposeInMainWorld('native', native);
