import { useEffect, useEffectEvent } from 'react';
import { attempt } from '../../state/toasts.ts';
import { useWindowEvent } from '../../ui/hooks.ts';
import { pathsOf } from './dropped.ts';

function highlight(isOver: boolean): void {
  document.body.classList.toggle('is-drop-target', isOver);
}

/** Returns what it does with the files, or undefined for those that it leaves to the app. */
type Taker = (paths: string[]) => Promise<unknown> | undefined;
let screenTaker: Taker | undefined;

/** Gives a screen the first choice of what is dropped while it shows. */
export function useScreenDrop(take: Taker): void {
  const taker = useEffectEvent(take);
  useEffect(() => {
    screenTaker = (paths) => taker(paths);
    return () => (screenTaker = undefined);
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
    void attempt(async () => {
      const paths = await pathsOf(transfer, prepare);
      await (screenTaker?.(paths) ?? onPaths(paths));
    });
  }
  useWindowEvent('dragover', (event) =>
    highlight(event.dataTransfer?.types.includes('Files') ?? false),
  );
  useWindowEvent('dragleave', () => highlight(false));
  useWindowEvent('paste', (event) => receive(event.clipboardData));
  useWindowEvent('drop', (event) => receive(event.dataTransfer));
}
