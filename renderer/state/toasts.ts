import { create } from 'zustand';
import { messageOf } from '../../shared/common/errors.ts';
import { errorName, isServerGone } from './api.ts';

export interface Toast {
  id: number;
  kind: 'info' | 'error';
  lines: string[];
  onUndo?(): void;
}

const MAX_TOASTS = 3;
const READING_MS_PER_LETTER = 60;
let nextId = 1;

export const useToasts = create<Toast[]>(() => []);

export function dismissToast(id: number): void {
  useToasts.setState((toasts) => toasts.filter((toast) => toast.id !== id), true);
}

function show(kind: Toast['kind'], lines: string[], onUndo?: () => void): number {
  const toast = { id: nextId++, kind, lines, onUndo };
  const others = useToasts.getState().filter((other) => other.lines.join() !== lines.join());
  useToasts.setState([...others, toast].slice(-MAX_TOASTS), true);
  return toast.id;
}

export function tell(...lines: string[]): void {
  const id = show('info', lines);
  setTimeout(() => dismissToast(id), 2500 + lines.join().length * READING_MS_PER_LETTER);
}

export function offerUndo(lines: string[], onUndo: () => void): void {
  const id = show('info', lines, onUndo);
  setTimeout(() => dismissToast(id), 8000 + lines.join().length * READING_MS_PER_LETTER);
}

/** After another edit, the button would undo that edit instead. */
export function withdrawUndoOffers(): void {
  useToasts.setState((toasts) => toasts.filter(({ onUndo }) => !onUndo), true);
}

/** An error stays until it is dismissed. Cancelling is not an error. */
export function reportError(error: unknown): void {
  if (errorName(error) === 'Cancelled' || isServerGone(error)) return;
  show('error', [messageOf(error)]);
}

/** Runs an action and shows any error. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    reportError(error);
  }
}
