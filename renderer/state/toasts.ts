import { create } from 'zustand';
import { messageOf } from '../../shared/common/errors.ts';
import { errorName, isServerGone } from './api.ts';

export interface Toast {
  id: number;
  kind: 'info' | 'error';
  lines: string[];
  /** Of an error: what failed. Errors with one topic share a banner. */
  topic?: string;
  onUndo?(): void;
}

const MAX_TOASTS = 3;
const READING_MS_PER_LETTER = 60;
const LAST_ACTION = 'the last action';
let nextId = 1;

export const useToasts = create<Toast[]>(() => []);

function removeToasts(isOutdated: (toast: Toast) => unknown): void {
  const toasts = useToasts.getState();
  if (toasts.some(isOutdated))
    useToasts.setState(
      toasts.filter((toast) => !isOutdated(toast)),
      true,
    );
}

export function dismissToast(id: number): void {
  removeToasts((toast) => toast.id === id);
}

/** Messages are about one project, and do not go into the next. */
export function dismissAllToasts(): void {
  removeToasts(() => true);
}

function show(content: Omit<Toast, 'id'>): number {
  const toast = { id: nextId++, ...content };
  removeToasts(({ lines }) => lines.join() === toast.lines.join());
  const sameKind = useToasts.getState().filter(({ kind }) => kind === toast.kind);
  if (sameKind.length >= MAX_TOASTS) dismissToast(sameKind[0]!.id);
  useToasts.setState((toasts) => [...toasts, toast], true);
  return toast.id;
}

export function tell(...lines: string[]): void {
  if (lines.length === 0) return;
  const id = show({ kind: 'info', lines });
  setTimeout(() => dismissToast(id), 2500 + lines.join().length * READING_MS_PER_LETTER);
}

export function offerUndo(lines: string[], onUndo: () => void): void {
  const id = show({ kind: 'info', lines, onUndo });
  setTimeout(() => dismissToast(id), 8000 + lines.join().length * READING_MS_PER_LETTER);
}

/** Only the latest edit can be undone. */
export function withdrawUndoOffers(): void {
  removeToasts(({ onUndo }) => onUndo);
}

/**
 * An error stays until its topic is tried again. Without a topic, that is the user's next action.
 * Cancelling is not an error.
 */
export function reportError(error: unknown, topic = LAST_ACTION): void {
  if (errorName(error) === 'Cancelled' || isServerGone(error)) return;
  const earlier = useToasts.getState().find((toast) => toast.topic === topic)?.lines ?? [];
  clearErrors(topic);
  show({ kind: 'error', topic, lines: [...new Set([...earlier, messageOf(error)])] });
}

export function clearErrors(topic = LAST_ACTION): void {
  removeToasts((toast) => toast.topic === topic);
}

/** Runs an action of the user, and shows any error in place of those of the action before. */
export async function attempt(action: () => unknown): Promise<void> {
  clearErrors();
  try {
    await action();
  } catch (error) {
    reportError(error);
  }
}
