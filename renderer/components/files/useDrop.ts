import { useEffect, useEffectEvent } from 'react';
import { attempt, tell } from '../../state/toasts.ts';
import { useWindowEvent } from '../../ui/hooks.ts';
import { isDialogOpen } from '../../ui/shortcuts.ts';
import { pathsOf } from './dropped.ts';

function highlight(isOver: boolean): void {
  document.body.classList.toggle('is-drop-target', isOver);
}

/** Returns a promise if it handles the files, or undefined to leave them to the app. */
type DropHandler = (paths: string[]) => Promise<unknown> | undefined;
let screenHandler: DropHandler | undefined;

/** Lets the current screen handle dropped files before the app does. */
export function useScreenDrop(onDrop: DropHandler): void {
  const handler = useEffectEvent(onDrop);
  useEffect(() => {
    screenHandler = (paths) => handler(paths);
    return () => (screenHandler = undefined);
  }, []);
}

/** Takes files that are dropped or pasted anywhere in the window. */
export function useDrop(
  onPaths: (paths: string[]) => unknown,
  prepare?: (name: string) => Promise<void>,
): void {
  function receive(transfer: DataTransfer | null) {
    highlight(false);
    if (!transfer?.files.length) return;
    if (isDialogOpen()) return tell('Close the dialog first. Then drop or paste the files again.');
    void attempt(async () => {
      const paths = await pathsOf(transfer, prepare);
      await (screenHandler?.(paths) ?? onPaths(paths));
    });
  }
  useWindowEvent('dragover', (event) =>
    highlight(event.dataTransfer?.types.includes('Files') ?? false),
  );
  useWindowEvent('dragleave', () => highlight(false));
  useWindowEvent('paste', (event) => receive(event.clipboardData));
  useWindowEvent('drop', (event) => receive(event.dataTransfer));
}
