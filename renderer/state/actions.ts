import { UserError } from '../../shared/common/errors.ts';
import { plural } from '../../shared/common/text/names.ts';
import type { OtherFile } from '../../shared/gaze/import/other-files.ts';
import { EXTENSIONS, hasExtension } from '../../shared/gaze/import/pair-files.ts';
import type { RecordingDraft } from '../../shared/project/edits/add-recordings.ts';
import { applyChanges, type Change } from '../../shared/project/edits/changes.ts';
import {
  searchedRecordings,
  unplacedRecordings,
  queueSearch,
} from '../../shared/project/edits/searching.ts';
import type { Recording } from '../../shared/project/model.ts';
import { api, finished, queryClient } from './api.ts';
import { mayDiscard, replaceAfterAsking } from './discard-question.ts';
import { resetNavigation, useNavigation } from './navigation.ts';
import { pickPath, pickPaths } from './pick.ts';
import { afterSaving, currentProject, edit, reloadProject } from './project.ts';
import { reportError, tell } from './toasts.ts';

/** Opening, creating and closing all end on the new project's first screen. */
export async function switchProject(change: () => Promise<unknown>): Promise<void> {
  await afterSaving(change);
  await reloadProject();
  resetNavigation();
}

export async function openProject(): Promise<void> {
  const folder = await pickPath({ kind: 'folder', title: 'Open a project' });
  if (folder) await switchProject(() => api.project.open.mutate(folder));
}

export function closeProject(): Promise<void> {
  return switchProject(() => api.project.close.mutate());
}

export async function chooseRecordings(kind: 'files' | 'folder'): Promise<void> {
  const title = kind === 'files' ? 'Choose the files of a study' : "Choose a study's folder";
  const paths = await pickPaths({
    kind,
    title,
    extensions: [...EXTENSIONS.gaze, ...EXTENSIONS.video, ...EXTENSIONS.image],
  });
  if (paths.length > 0) useNavigation.setState({ incoming: paths });
}

export function createProjectFor(name: string): Promise<void> {
  return switchProject(() => api.project.createNamedAfter.mutate(name.slice(0, 150) || 'Study'));
}

/**
 * Queues a search of new videos. If pages were added, it also queues the videos searched before.
 */
function searchesAfter(changes: Change[]): Change[] {
  const before = currentProject();
  const after = applyChanges(before, changes);
  const isNew = ({ id }: Recording) => before.recordings.every((each) => each.id !== id);
  if (after.pages.length === before.pages.length)
    return queueSearch(unplacedRecordings(after).filter(isNew));
  return queueSearch([...new Set([...unplacedRecordings(after), ...searchedRecordings(after)])]);
}

export async function addFiles(
  label: string,
  request: { drafts: RecordingDraft[]; others: OtherFile[]; setupId: string | null },
): Promise<boolean> {
  const { changes, notes, warnings, failures, discarded } = await finished(
    afterSaving(() => api.files.planAdding.mutate(request)),
  );
  if (!(await mayDiscard(discarded))) return false;
  if (!edit(label, [...changes, ...searchesAfter(changes)])) return false;
  if (notes.length + warnings.length > 0) tell(...notes, ...warnings);
  for (const failure of failures) reportError(new UserError(failure));
  return true;
}

export async function addPages(given?: string[]): Promise<void> {
  const files =
    given ??
    (await pickPaths({
      kind: 'files',
      title: 'Choose full-page screenshots',
      extensions: EXTENSIONS.image,
    }));
  const others = files.map((file): OtherFile => ({ file, kind: 'page', isNamed: true }));
  if (others.length > 0) await addFiles('add pages', { drafts: [], others, setupId: null });
}

/** If all files are screenshots, they are added without confirmation. */
export async function receiveFiles(paths: string[]): Promise<void> {
  const scan =
    paths.every((file) => hasExtension(file, 'image')) && (await api.files.scan.mutate(paths));
  if (scan && scan.others.every(({ kind }) => kind === 'page')) await addPages(paths);
  else useNavigation.setState({ incoming: paths });
}

export async function importTable(kind: 'importVariables' | 'importSegments'): Promise<void> {
  const what = kind === 'importVariables' ? 'participant variables' : 'start and stop times';
  const file = await pickPath({
    kind: 'file',
    title: `Choose a table of ${what}`,
    extensions: EXTENSIONS.table,
  });
  if (!file) return;
  await replaceAfterAsking(`import ${what}`, await afterSaving(() => api.files[kind].mutate(file)));
}

/** The search runs on the server, so it continues after a reload. */
export function findVisits(recordings: readonly Recording[]): void {
  edit('find the visits', queueSearch(recordings));
}

/** What failed for a missing file is tried again. */
function applyFoundFiles(label: string, changes: Change[]): Promise<void> {
  edit(label, changes);
  return afterSaving(() =>
    queryClient.invalidateQueries({ predicate: ({ state }) => state.status === 'error' }),
  );
}

export async function relink(): Promise<void> {
  const folder = await pickPath({ kind: 'folder', title: 'Where are the files now?' });
  if (!folder) return;
  const { changes, foundCount, missingCount, warnings } = await finished(
    afterSaving(() => api.project.relink.mutate(folder)),
  );
  tell(`${plural(foundCount, 'file')} found, ${missingCount} not found.`, ...warnings);
  await applyFoundFiles('relink files', changes);
}

export async function acceptChanged(): Promise<void> {
  const { changes, warnings } = await finished(
    afterSaving(() => api.project.acceptChanged.mutate()),
  );
  if (warnings.length > 0) tell('The changed files are used now.', ...warnings);
  await applyFoundFiles('accept changed files', changes);
}
