// Edits that turn a candidate page into a page, and a page into a candidate.
import { plural, uniqueName } from '../../common/text/names.ts';
import { findRow } from '../lookup.ts';
import { SCHEMAS, type CandidatePage, type Page, type Project } from '../model.ts';
import { visitsTo, type RecordingRange } from '../page-visits.ts';
import { add, remove, update, type Change } from './changes.ts';
import { removeSegment, restoreSegment } from './decisions.ts';
import { searchAgain } from './searching.ts';

export function pageNames({ pages, finds }: Project): string[] {
  return [...pages, ...finds].map(({ name }) => name);
}

/** Recordings with these visits get new segments, so they must be reviewed again. */
export function reviewAgain(project: Project, visits: readonly RecordingRange[]): Change[] {
  const ids = new Set(visits.map(({ recordingId }) => recordingId));
  return project.recordings
    .filter(({ id, isReviewed }) => isReviewed && ids.has(id))
    .map((recording) => update('recordings', recording, { isReviewed: false }));
}

/** An ignored page gets its segments back. Other visits are added by a search. */
export function makePageOf(project: Project, candidate: CandidatePage): Change[] {
  const taken = project.pages.map(({ name }) => name);
  const page = SCHEMAS.pages.parse({ ...candidate, name: uniqueName(candidate.name, taken) });
  const ignored = project.removedSegments.filter(
    ({ cause, pageId }) => cause === 'page-ignored' && pageId === page.id,
  );
  const newVisits = candidate.visits.filter((visit) =>
    ignored.every(({ recordingId }) => recordingId !== visit.recordingId),
  );
  const unsearched = project.recordings.filter(
    ({ id, search, video }) =>
      video && search === 'none' && newVisits.some(({ recordingId }) => recordingId === id),
  );
  return [
    remove('finds', candidate),
    add('pages', page),
    ...ignored.flatMap((segment) => restoreSegment(segment, page.id)),
    ...reviewAgain(project, newVisits),
    ...searchAgain(project),
    ...unsearched.map((recording) => update('recordings', recording, { search: 'again' })),
  ];
}

/** The page keeps its AOIs and is still tracked in videos. Its segments are kept, but in no result. */
export function ignorePage(project: Project, page: Page) {
  const visits = visitsTo(project, page);
  const candidate = SCHEMAS.finds.parse({ ...page, kind: 'page', isIgnored: true, visits });
  const segments = project.segments.filter(({ pageId }) => pageId === page.id);
  return {
    changes: [
      ...segments.flatMap((segment) => removeSegment(segment, 'page-ignored')),
      remove('pages', page),
      add('finds', candidate),
    ],
    note: `"${page.name}" is left out of all results, with its ${plural(segments.length, 'segment')}. They return if you use the page again.`,
  };
}

/** The page that a candidate page continues, if that still exists. */
export function continuedPage(project: Project, candidate: CandidatePage): Page | undefined {
  return findRow(project, 'pages', candidate.continuesPageId);
}
