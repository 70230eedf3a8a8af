import { attempt } from '../state/toasts.ts';
import { useWindowEvent } from '../ui/hooks.ts';
import { pathsOf } from './dropped.ts';

function highlight(isOver: boolean): void {
  document.body.classList.toggle('is-drop-target', isOver);
}

/** Takes files that are dropped or pasted anywhere in the window while this screen shows. */
export function useDrop(
  isWanted: (name: string) => boolean,
  onPaths: (paths: string[]) => unknown,
): void {
  function receive(transfer: DataTransfer | null) {
    highlight(false);
    if (transfer?.files.length)
      void attempt(async () => onPaths(await pathsOf(transfer, isWanted)));
  }
  useWindowEvent('dragover', (event) =>
    highlight(event.dataTransfer?.types.includes('Files') ?? false),
  );
  useWindowEvent('dragleave', () => highlight(false));
  useWindowEvent('paste', (event) => receive(event.clipboardData));
  useWindowEvent('drop', (event) => receive(event.dataTransfer));
}
