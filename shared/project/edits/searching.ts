// Queues videos to be searched. The queue is stored, and the app or the command line runs it.
import { segmentsOf } from '../lookup.ts';
import type { Project, Recording } from '../model.ts';
import { includedRecordings, isBeingSearched } from '../recordings.ts';
import { update, type Change } from './changes.ts';

export function queueSearch(recordings: readonly Recording[]): Change[] {
  return recordings.map((recording) =>
    update('recordings', recording, { search: 'wanted', searchProblem: null }),
  );
}

/**
 * Unreviewed recordings with a video, whose segments are all proposals with no page or variables.
 */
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

/** After the pages have changed, queues the recordings that were already searched. */
export function searchAgain(project: Project): Change[] {
  return searchedRecordings(project)
    .filter((recording) => !isBeingSearched(recording))
    .map((recording) => update('recordings', recording, { search: 'again' }));
}
