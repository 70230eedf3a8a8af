import { useEffect } from 'react';
import type { MenuAction } from '../../shared/common/native.ts';
import { chooseRecordings, closeProject, openProject } from '../state/actions.ts';
import { goTo, showDialog } from '../state/navigation.ts';
import { native } from '../state/pick.ts';
import { redo, undo, useProjectState } from '../state/project.ts';
import { useSettings } from '../state/queries.ts';
import { useTheme } from '../state/theme.ts';
import { attempt } from '../state/toasts.ts';
import { useWindowEvent } from '../ui/hooks.ts';
import { isTyping, useShortcuts } from '../ui/shortcuts.ts';

const MENU: Record<MenuAction, () => unknown> = {
  'new-project': () => showDialog('new-project'),
  'open-project': openProject,
  'close-project': closeProject,
  'add-recordings': () => useProjectState.getState().open && chooseRecordings('files'),
  export: () => goTo('export'),
  undo: () => (isTyping(document.activeElement) ? document.execCommand('undo') : undo()),
  redo: () => (isTyping(document.activeElement) ? document.execCommand('redo') : redo()),
  shortcuts: () => showDialog('shortcuts'),
  settings: () => showDialog('settings'),
};

export function useWindowBehaviour(): void {
  const theme = useSettings()?.theme ?? 'system';
  useShortcuts({ undo, redo, help: MENU.shortcuts });
  useEffect(() => native?.onMenu((action) => void attempt(MENU[action])), []);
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
