import { add } from '../../shared/edits/changes.ts';
import { proposeVisits } from '../../shared/edits/propose-visits.ts';
import { EXTENSIONS } from '../../shared/import/pair-files.ts';
import { findRow } from '../../shared/project/lookup.ts';
import type { Recording } from '../../shared/project/model.ts';
import { api, finished, queryClient } from './api.ts';
import { goTo, useNavigation } from './navigation.ts';
import { pickPath, pickPaths } from './pick.ts';
import { afterSaving, currentProject, edit, reloadProject } from './project.ts';
import { imageWarningsQuery } from './queries.ts';
import { attempt, tell } from './toasts.ts';

/** Opening, creating and closing all end on the new project's first screen. */
export async function switchProject(change: () => Promise<unknown>): Promise<void> {
  await afterSaving(change);
  await reloadProject();
  useNavigation.setState({ subjects: {}, dialog: null, incoming: null });
  goTo('recordings');
}

export async function openProject(): Promise<void> {
  const folder = await pickPath({ kind: 'folder', title: 'Open a project' });
  if (folder) await switchProject(() => api.project.open.mutate(folder));
}

export function closeProject(): Promise<void> {
  return switchProject(() => api.project.close.mutate());
}

export async function chooseRecordings(kind: 'files' | 'folder'): Promise<void> {
  const title = kind === 'files' ? 'Choose gaze files and videos' : 'Choose a folder of recordings';
  const paths = await pickPaths({
    kind,
    title,
    extensions: [...EXTENSIONS.gaze, ...EXTENSIONS.video],
  });
  if (paths.length > 0) useNavigation.setState({ incoming: paths });
}

export async function addPages(given?: string[]): Promise<void> {
  const files =
    given ??
    (await pickPaths({
      kind: 'files',
      title: 'Choose full-page screenshots',
      extensions: EXTENSIONS.image,
    }));
  for (const file of files) {
    await attempt(async () => {
      const page = await afterSaving(() => api.files.draftPage.mutate(file));
      if (!edit('add a page', add('pages', page))) return;
      const warnings = await queryClient.fetchQuery(imageWarningsQuery(page));
      tell(`Added the page ${page.name}.`, ...warnings);
    });
  }
}

export async function importTable(kind: 'importVariables' | 'importSegments'): Promise<void> {
  const what = kind === 'importVariables' ? 'participant variables' : 'start and stop times';
  const file = await pickPath({
    kind: 'file',
    title: `Choose a table of ${what}`,
    extensions: EXTENSIONS.table,
  });
  if (!file) return;
  const { changes, notes } = await afterSaving(() => api.files[kind].mutate(file));
  if (edit(`import ${what}`, changes)) tell(...notes);
}

/** The videos are read side by side, and each result is applied to the project as it is by then. */
export async function findVisits(recordings: readonly Recording[]): Promise<void> {
  const started = recordings.map(({ id }) =>
    afterSaving(() => api.work.searchVideo.mutate({ recordingId: id })),
  );
  for (const [index, { id }] of recordings.entries()) {
    await attempt(async () => {
      const findings = await finished(started[index]!);
      const recording = findRow(currentProject(), 'recordings', id);
      if (!recording) return;
      const { changes, note } = proposeVisits(currentProject(), recording, findings);
      if (edit(`find the visits of ${recording.name}`, changes))
        tell(`${recording.name}: ${note}`, ...findings.warnings);
    });
  }
}
