import { create } from 'zustand';
import { applyChanges, type Change } from '../../shared/project/edits/changes.ts';
import type { Project } from '../../shared/project/model.ts';
import { api, queryClient } from './api.ts';
import { offerUndo, reportError, tell, withdrawUndoOffers } from './toasts.ts';

type Direction = 'undo' | 'redo';

interface ProjectState {
  /** Undefined until the server has answered, and null with no project open. */
  open: { folder: string; revision: number; project: Project } | null | undefined;
  /** The labels of what undo and redo would do. The steps themselves are stored with the project. */
  next: Record<Direction, string | null>;
  unsavedCount: number;
}

const NO_STEPS = { undo: null, redo: null };

export const useProjectState = create<ProjectState>(() => ({
  open: undefined,
  next: NO_STEPS,
  unsavedCount: 0,
}));
const { getState, setState } = useProjectState;

export function useProject(): Project {
  // A screen may render once more after its project closes, before it is unmounted.
  return useProjectState((state) => state.open?.project)!;
}

export function currentProject(): Project {
  return getState().open!.project;
}

let lastSave: Promise<unknown> = Promise.resolve();

/** Work on the server reads the stored project, so it starts once the edits have arrived there. */
export async function afterSaving<Result>(start: () => Promise<Result>): Promise<Result> {
  await lastSave;
  return start();
}

export async function reloadProject(): Promise<void> {
  const saveBefore = lastSave;
  const open = await api.project.get.query();
  const next = open?.next ?? NO_STEPS;
  if (open?.folder === getState().open?.folder) {
    // An edit made meanwhile may not be in this answer. The next check loads it all.
    if (lastSave === saveBefore && getState().unsavedCount === 0) setState({ open, next });
    return;
  }
  queryClient.removeQueries({
    predicate: ({ queryKey }) => queryKey[0] !== 'pulse' && queryKey[0] !== 'settings',
  });
  void queryClient.invalidateQueries({ queryKey: ['settings'] });
  setState({ open, next });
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
  try {
    setState({
      open: { ...open, project: applyChanges(open.project, changes) },
      unsavedCount: getState().unsavedCount + 1,
      next: { undo: label, redo: null },
    });
  } catch (error) {
    reportError(error);
    return false;
  }
  withdrawUndoOffers();
  const settle = (revision: number) =>
    setState(({ open: now, unsavedCount }) => ({
      unsavedCount: unsavedCount - 1,
      // A revision that is not the next one means that something else has edited too.
      open: now && { ...now, revision: revision === now.revision + 1 ? revision : -1 },
    }));
  lastSave = lastSave
    .then(() => api.project.edit.mutate({ folder: open.folder, label, changes, kind }))
    .then(settle, (error: unknown) => {
      reportError(error);
      settle(-1);
    });
  return true;
}

/** An edit that removes or replaces something. The notice says what went, and offers to undo it. */
export function discard(label: string, changes: Change | Change[], ...notice: string[]): boolean {
  if ([changes].flat().length === 0) return true;
  const isDone = edit(label, changes);
  if (isDone) offerUndo(notice, undo);
  return isDone;
}

function step(direction: Direction, verb: string): void {
  const { open } = getState();
  if (!open) return;
  withdrawUndoOffers();
  setState(({ unsavedCount }) => ({ unsavedCount: unsavedCount + 1 }));
  lastSave = lastSave
    .then(async () => {
      const label = await api.project.step.mutate({ folder: open.folder, direction });
      const now = await api.project.get.query();
      // With an edit made meanwhile, the next check loads it all.
      if (now && getState().unsavedCount === 1) setState({ open: now, next: now.next });
      if (label) tell(`${verb}: ${label}`);
    })
    .catch(reportError)
    .finally(() => setState(({ unsavedCount }) => ({ unsavedCount: unsavedCount - 1 })));
}

export const undo = () => step('undo', 'Undone');
export const redo = () => step('redo', 'Redone');
