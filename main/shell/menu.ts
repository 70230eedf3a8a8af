import type { MenuItemConstructorOptions as Item } from 'electron';
import type { MenuAction } from '../../shared/common/native.ts';

const SEPARATOR: Item = { type: 'separator' };

export function buildMenu(
  recentProjects: string[],
  send: (action: MenuAction, folder?: string) => void,
): Item[] {
  const isMac = process.platform === 'darwin';
  const item = (label: string, action: MenuAction, accelerator?: string): Item => ({
    label,
    accelerator,
    click: () => send(action),
  });
  // A single & would mark an access key.
  const recent = recentProjects.map((folder): Item => ({
    label: folder.replaceAll('&', '&&'),
    click: () => send('open-recent', folder),
  }));
  return [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        item('New project…', 'new-project', 'CmdOrCtrl+N'),
        item('Open project…', 'open-project', 'CmdOrCtrl+O'),
        { label: 'Open recent', enabled: recent.length > 0, submenu: recent },
        item('Close project', 'close-project'),
        SEPARATOR,
        item('Add recordings…', 'add-recordings'),
        item('Export…', 'export', 'CmdOrCtrl+E'),
        SEPARATOR,
        item('Settings…', 'settings', 'CmdOrCtrl+,'),
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        item('Undo', 'undo', 'CmdOrCtrl+Z'),
        item('Redo', 'redo', 'CmdOrCtrl+Shift+Z'),
        SEPARATOR,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
      ],
    },
    {
      label: '&View',
      submenu: [
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        SEPARATOR,
        { role: 'togglefullscreen' },
      ],
    },
    { label: '&Help', role: 'help', submenu: [item('Keyboard shortcuts', 'shortcuts')] },
  ];
}
