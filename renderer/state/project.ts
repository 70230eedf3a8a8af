import { create } from 'zustand';
import { applyChanges, invert, type Change } from '../../shared/edits/changes.ts';
import type { Project } from '../../shared/project/model.ts';
import { api, queryClient } from './api.ts';
import { reportError, tell } from './toasts.ts';

interface Step {
  label: string;
  changes: Change[];
}

interface ProjectState {
  /** Undefined until the server has answered, and null with no project open. */
  open: { folder: string; revision: number; project: Project } | null | undefined;
  undoable: Step[];
  redoable: Step[];
  unsavedCount: number;
}

export const useProjectState = create<ProjectState>(() => ({
  open: undefined,
  undoable: [],
  redoable: [],
  unsavedCount: 0,
}));
const { getState, setState } = useProjectState;

export function useProject(): Project {
  // A screen may be asked once more while its project closes, before it is taken down.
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
  if (open?.folder === getState().open?.folder) {
    // An edit made meanwhile may not be in this answer. The next check loads it all.
    if (lastSave === saveBefore && getState().unsavedCount === 0) setState({ open });
    return;
  }
  queryClient.removeQueries({
    predicate: ({ queryKey }) => queryKey[0] !== 'pulse' && queryKey[0] !== 'settings',
  });
  void queryClient.invalidateQueries({ queryKey: ['settings'] });
  setState({ open, undoable: [], redoable: [] });
}

/** Shows the changes at once and saves them in order. False if they do not fit the project. */
function commit(changes: Change[]): boolean {
  const open = getState().open!;
  try {
    setState({
      open: { ...open, project: applyChanges(open.project, changes) },
      unsavedCount: getState().unsavedCount + 1,
    });
  } catch (error) {
    reportError(error);
    return false;
  }
  const settle = (revision: number) =>
    setState(({ open: now, unsavedCount }) => ({
      unsavedCount: unsavedCount - 1,
      // A revision that is not the next one means that something else has edited too.
      open: now && { ...now, revision: revision === now.revision + 1 ? revision : -1 },
    }));
  lastSave = lastSave
    .then(() => api.project.edit.mutate({ folder: open.folder, changes }))
    .then(settle, (error: unknown) => {
      reportError(error);
      setState({ undoable: [], redoable: [] });
      settle(-1);
    });
  return true;
}

/** The label completes "Undo …". */
export function edit(label: string, changes: Change | Change[]): boolean {
  const list = [changes].flat();
  if (list.length === 0) return true;
  if (!commit(list)) return false;
  setState(({ undoable }) => ({ undoable: [...undoable, { label, changes: list }], redoable: [] }));
  return true;
}

function step(from: 'undoable' | 'redoable', to: 'undoable' | 'redoable', verb: string): void {
  const last = getState()[from].at(-1);
  if (!last) return;
  setState({ [from]: getState()[from].slice(0, -1) });
  const changes = invert(last.changes);
  if (!commit(changes)) return;
  setState({ [to]: [...getState()[to], { label: last.label, changes }] });
  tell(`${verb}: ${last.label}`);
}

export const undo = () => step('undoable', 'redoable', 'Undone');
export const redo = () => step('redoable', 'undoable', 'Redone');
