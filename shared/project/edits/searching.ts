// Asking for videos to be searched. The wish is stored, and the app or the command line sees to it.
import { segmentsOf } from '../lookup.ts';
import type { Project, Recording } from '../model.ts';
import { includedRecordings, isBeingSearched } from '../status.ts';
import { update, type Change } from './changes.ts';

export function queueSearch(recordings: readonly Recording[]): Change[] {
  return recordings.map((recording) =>
    update('recordings', recording, { search: 'wanted', searchProblem: null }),
  );
}

/** Those for which nobody has said when which page was up. Trials with variables have been said. */
export function unplacedRecordings(project: Project): Recording[] {
  return includedRecordings(project).filter(
    ({ id, video, isReviewed }) =>
      video &&
      !isReviewed &&
      segmentsOf(project, id).every(
        ({ isProposed, pageId, variables }) =>
          isProposed && pageId === null && Object.keys(variables).length === 0,
      ),
  );
}

export function searchedRecordings(project: Project): Recording[] {
  return includedRecordings(project).filter(({ video, search }) => video && search !== 'none');
}

/** After the pages have changed: those that were searched are brought up to date. */
export function searchAgain(project: Project): Change[] {
  return searchedRecordings(project)
    .filter((recording) => !isBeingSearched(recording))
    .map((recording) => update('recordings', recording, { search: 'again' }));
}
