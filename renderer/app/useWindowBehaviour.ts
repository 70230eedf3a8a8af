import { useEffect } from 'react';
import type { MenuAction } from '../../shared/common/native.ts';
import { chooseRecordings, closeProject, openProject, switchProject } from '../state/actions.ts';
import { api } from '../state/api.ts';
import { followAddress, goTo, showDialog } from '../state/navigation.ts';
import { native } from '../state/pick.ts';
import { redo, undo, useProjectState } from '../state/project.ts';
import { useSettings } from '../state/queries.ts';
import { useTheme } from '../state/theme.ts';
import { attempt } from '../state/toasts.ts';
import { useWindowEvent } from '../ui/hooks.ts';
import { isDialogOpen, isTyping, leaveField, useShortcuts } from '../ui/shortcuts.ts';

const MENU: Record<MenuAction, (folder?: string) => unknown> = {
  'new-project': () => showDialog('new-project'),
  'open-project': openProject,
  'open-recent': (folder) => switchProject(() => api.project.open.mutate(folder!)),
  'close-project': closeProject,
  'add-recordings': () => useProjectState.getState().open && chooseRecordings('files'),
  export: () => useProjectState.getState().open && goTo('export'),
  undo,
  redo,
  shortcuts: () => showDialog('shortcuts'),
  settings: () => showDialog('settings'),
};

/** The menu is outside the page, so a dialog does not block it as it blocks the buttons. */
function runMenuAction(action: MenuAction, folder?: string): void {
  const isForText = (action === 'undo' || action === 'redo') && isTyping(document.activeElement);
  if (isForText) return void document.execCommand(action);
  if (isDialogOpen()) return;
  leaveField();
  void attempt(() => MENU[action](folder));
}

export function useWindowBehaviour(): void {
  const theme = useSettings()?.theme ?? 'system';
  useShortcuts({ undo, redo, help: () => showDialog('shortcuts') });
  useEffect(() => native?.onMenu(runMenuAction), []);
  useWindowEvent('popstate', () => {
    leaveField();
    void attempt(followAddress);
  });
  // A dropped file would otherwise replace the app in the window.
  useWindowEvent('dragover', (event) => event.preventDefault());
  useWindowEvent('drop', (event) => event.preventDefault());

  useEffect(() => {
    const system = matchMedia('(prefers-color-scheme: dark)');
    const applyTheme = () => {
      const name = theme === 'system' ? (system.matches ? 'dark' : 'light') : theme;
      document.documentElement.dataset.theme = name;
      useTheme.setState(name, true);
    };
    applyTheme();
    system.addEventListener('change', applyTheme);
    return () => system.removeEventListener('change', applyTheme);
  }, [theme]);
}
