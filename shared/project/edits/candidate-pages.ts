// Edits that turn a candidate page into a page, and a page into a candidate.
import { uniqueName } from '../../common/text/names.ts';
import { findRow } from '../lookup.ts';
import { SCHEMAS, type CandidatePage, type Page, type Project } from '../model.ts';
import { visitsTo, type RecordingRange } from '../page-visits.ts';
import { add, remove, removePage, update, type Change } from './changes.ts';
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

export function makePageOf(project: Project, candidate: CandidatePage): Change[] {
  const taken = project.pages.map(({ name }) => name);
  const page = SCHEMAS.pages.parse({ ...candidate, name: uniqueName(candidate.name, taken) });
  const unsearched = project.recordings.filter(
    ({ id, search }) =>
      search === 'none' && candidate.visits.some(({ recordingId }) => recordingId === id),
  );
  return [
    remove('finds', candidate),
    add('pages', page),
    ...reviewAgain(project, candidate.visits),
    ...searchAgain(project),
    ...unsearched.map((recording) => update('recordings', recording, { search: 'again' })),
  ];
}

/** The page keeps its AOIs and is still tracked in videos. Its visits are in no result. */
export function ignorePage(project: Project, page: Page): Change[] {
  const candidate = SCHEMAS.finds.parse({
    ...page,
    kind: 'page',
    isIgnored: true,
    visits: visitsTo(project, page),
  });
  return [...removePageWithVisits(project, page), add('finds', candidate)];
}

/** Trials stay, without a page. */
export function removePageWithVisits(project: Project, page: Page): Change[] {
  const visits = project.segments.filter(
    ({ pageId, trackerZeroMs }) => pageId === page.id && trackerZeroMs === null,
  );
  const rest = { ...project, segments: project.segments.filter((each) => !visits.includes(each)) };
  return [...visits.map((segment) => remove('segments', segment)), ...removePage(rest, page)];
}

/** The page that a candidate page continues, if that still exists. */
export function continuedPage(project: Project, candidate: CandidatePage): Page | undefined {
  return findRow(project, 'pages', candidate.continuesPageId);
}
