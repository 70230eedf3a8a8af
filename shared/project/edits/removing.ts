// Edits that remove a row, together with what depends on it.
import { SEGMENT_TABLES, type Page, type Project, type Recording, type Setup } from '../model.ts';
import { remove, update, type Change } from './changes.ts';
import { revise } from './decisions.ts';

export function removeRecording(project: Project, recording: Recording): Change[] {
  const segments = SEGMENT_TABLES.flatMap((table) =>
    project[table]
      .filter(({ recordingId }) => recordingId === recording.id)
      .map((segment) => remove(table, segment)),
  );
  return [...segments, remove('recordings', recording)];
}

export function removePage(project: Project, page: Page): Change[] {
  const users = project.segments.filter(({ pageId }) => pageId === page.id);
  return [
    ...users.map((segment) => update('segments', segment, revise(segment, { pageId: null }))),
    remove('pages', page),
  ];
}

export function removeSetup(project: Project, setup: Setup): Change[] {
  const users = project.recordings.filter(({ setupId }) => setupId === setup.id);
  return [
    ...users.map((recording) => update('recordings', recording, { setupId: null })),
    remove('setups', setup),
  ];
}
