import { create } from 'zustand';
import { messageOf, PROJECT_LOCKED } from '../../shared/common/errors.ts';
import { applyChanges, type Change } from '../../shared/project/edits/changes.ts';
import type { Project } from '../../shared/project/model.ts';
import { api, errorName, isServerGone, queryClient, SERVER_GONE } from './api.ts';
import { resetNavigation } from './navigation.ts';
import { usePendingPick } from './pick.ts';
import {
  clearErrors,
  dismissAllToasts,
  offerUndo,
  reportError,
  tell,
  withdrawUndoOffers,
} from './toasts.ts';

type Direction = 'undo' | 'redo';

/** An edit, undo or redo that is on its way to the server. */
interface Save {
  label: string;
  /** A refused edit is reported until it is tried again, so that it is not lost unseen. */
  errorTopic?: string;
  send(): Promise<void>;
  /** Of an edit, once it is stored. */
  revision?: number;
}

interface ProjectState {
  /** Undefined until the server has answered, and null with no project open. */
  open: { folder: string; revision: number; project: Project } | null | undefined;
  /** The labels of what undo and redo would do. The steps themselves are stored with the project. */
  next: Record<Direction, string | null>;
  unsaved: readonly Save[];
  /** The first of them did not reach the server. They wait until it is back. */
  isStalled: boolean;
  /** Set if they wait because another program has locked the project. */
  lockMessage?: string;
}

const NO_STEPS = { undo: null, redo: null };

export const useProjectState = create<ProjectState>(() => ({
  open: undefined,
  next: NO_STEPS,
  unsaved: [],
  isStalled: false,
}));
const { getState, setState } = useProjectState;

export function useProject(): Project {
  // A screen may render once more after its project closes, before it is unmounted.
  return useProjectState((state) => state.open?.project)!;
}

export function currentProject(): Project {
  return getState().open!.project;
}

let sending: Promise<void> = Promise.resolve();
let saveCount = 0;
/** The revision that `next` is from. The server undoes only the step that was next then. */
let nextRevision = 0;

/** Stops at the first save that does not reach the server, and leaves it in the queue. */
async function sendInOrder(): Promise<void> {
  for (let save = getState().unsaved[0]; save; save = getState().unsaved[0]) {
    const failure = await save.send().catch((error: unknown) => error);
    const lockMessage = errorName(failure) === PROJECT_LOCKED ? messageOf(failure) : undefined;
    setState({ lockMessage });
    if (lockMessage || (failure && isServerGone(failure)))
      return void setState({ isStalled: true });
    setState(({ unsaved }) => ({ unsaved: unsaved.slice(1), isStalled: false }));
    if (!failure) continue;
    withdrawUndoOffers();
    // The window shows an edit that was not stored. Any revision of the server is now newer.
    setState(({ open }) => ({ open: open && { ...open, revision: -1 } }));
    // First, because a change of project clears the messages.
    await reloadProject().catch(() => {});
    reportError(failure, save.errorTopic);
  }
}

export function sendUnsaved(): Promise<void> {
  sending = sending.then(sendInOrder);
  return sending;
}

function enqueue(save: Save): void {
  saveCount++;
  withdrawUndoOffers();
  setState(({ unsaved }) => ({ unsaved: [...unsaved, save] }));
  if (!getState().isStalled) void sendUnsaved();
}

/** Work on the server reads the stored project, so it starts once the edits have arrived there. */
export async function afterSaving<Result>(start: () => Promise<Result>): Promise<Result> {
  await sending;
  if (getState().isStalled) throw new Error(getState().lockMessage ?? SERVER_GONE);
  return start();
}

function showStored(open: Awaited<ReturnType<typeof api.project.get.query>>): void {
  nextRevision = open?.revision ?? 0;
  setState({ open, next: open?.next ?? NO_STEPS });
}

/** Also when another window or the menu has changed the project. */
function forgetProject(): void {
  dismissAllToasts();
  usePendingPick.getState().pending?.answer([]);
  resetNavigation();
  queryClient.removeQueries({
    predicate: ({ queryKey }) => queryKey[0] !== 'pulse' && queryKey[0] !== 'settings',
  });
  void queryClient.invalidateQueries({ queryKey: ['settings'] });
}

export async function reloadProject(): Promise<void> {
  const countBefore = saveCount;
  const stored = await api.project.get.query();
  const { open, unsaved } = getState();
  if (open !== undefined && stored?.folder !== open?.folder) forgetProject();
  // An edit made meanwhile may not be in this answer. The next check loads it all.
  else if (saveCount !== countBefore || unsaved.length > 0) return;
  showStored(stored);
}

/**
 * An optimistic update: shows the changes at once and saves them in order. False if they are
 * invalid. The label completes "Undo …". Consecutive `repeated` edits are undone as one.
 */
export function edit(
  label: string,
  given: Change | Change[],
  kind: 'edit' | 'repeated' = 'edit',
): boolean {
  const changes = [given].flat();
  if (changes.length === 0) return true;
  const open = getState().open!;
  clearErrors(label);
  try {
    setState({
      open: { ...open, project: applyChanges(open.project, changes) },
      next: { undo: label, redo: null },
    });
  } catch (error) {
    reportError(error, label);
    return false;
  }
  async function send() {
    const revision = await api.project.edit.mutate({ folder: open.folder, label, changes, kind });
    save.revision = revision;
    nextRevision = revision;
    setState(({ open: now }) => ({
      // A revision that is not the next one means that something else has edited too.
      open: now && { ...now, revision: revision === now.revision + 1 ? revision : -1 },
    }));
  }
  const save: Save = { label, errorTopic: label, send };
  enqueue(save);
  return true;
}

/** An edit that removes or replaces something. The notice says what went, and offers to undo it. */
export function discard(label: string, changes: Change | Change[], ...notice: string[]): boolean {
  if ([changes].flat().length === 0) return true;
  if (!edit(label, changes)) return false;
  const save = getState().unsaved.at(-1)!;
  offerUndo(notice, () => step('undo', save));
  return true;
}

const DONE = { undo: 'Undone', redo: 'Redone' };

/** With `own`, no other edit than that one is undone. */
function step(direction: Direction, own?: Save): void {
  const { open } = getState();
  if (!open) return;
  async function send() {
    const seenRevision = own ? own.revision : nextRevision;
    // That edit was refused, so there is nothing to undo.
    if (seenRevision === undefined) return;
    const label = await api.project.step.mutate({ folder: open!.folder, direction, seenRevision });
    const stored = await api.project.get.query();
    if (stored?.folder !== open!.folder) return;
    nextRevision = stored.revision;
    // With an edit made meanwhile, the next check loads it all.
    if (getState().unsaved.length === 1) showStored(stored);
    if (label) tell(`${DONE[direction]}: ${label}`);
  }
  enqueue({ label: direction, send });
}

export const undo = () => step('undo');
export const redo = () => step('redo');
