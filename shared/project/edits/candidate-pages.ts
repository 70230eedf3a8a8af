// Between the pages, and what the videos show besides.
import { uniqueName } from '../../common/text/names.ts';
import { findRow } from '../lookup.ts';
import { SCHEMAS, type CandidatePage, type Page, type Project } from '../model.ts';
import { visitsTo, type RecordingStretch } from '../page-visits.ts';
import { add, remove, removePage, update, type Change } from './changes.ts';
import { searchAgain } from './searching.ts';

export function pageNames({ pages, finds }: Project): string[] {
  return [...pages, ...finds].map(({ name }) => name);
}

/** Those who were there get other segments than the ones that were reviewed. */
export function reviewAgain(project: Project, visits: readonly RecordingStretch[]): Change[] {
  const ids = new Set(visits.map(({ recordingId }) => recordingId));
  return project.recordings
    .filter(({ id, isReviewed }) => isReviewed && ids.has(id))
    .map((recording) => update('recordings', recording, { isReviewed: false }));
}

export function makePageOf(project: Project, find: CandidatePage): Change[] {
  const taken = project.pages.map(({ name }) => name);
  const page = SCHEMAS.pages.parse({ ...find, name: uniqueName(find.name, taken) });
  const unsearched = project.recordings.filter(
    ({ id, search }) =>
      search === 'none' && find.visits.some(({ recordingId }) => recordingId === id),
  );
  return [
    remove('finds', find),
    add('pages', page),
    ...reviewAgain(project, find.visits),
    ...searchAgain(project),
    ...unsearched.map((recording) => update('recordings', recording, { search: 'again' })),
  ];
}

/** The page keeps its AOIs, and is still told from the others. Its visits count for nothing. */
export function ignorePage(project: Project, page: Page): Change[] {
  const find = SCHEMAS.finds.parse({
    ...page,
    kind: 'page',
    isIgnored: true,
    visits: visitsTo(project, page),
  });
  return [...removePageWithVisits(project, page), add('finds', find)];
}

/** Trials stay, without a page. */
export function removePageWithVisits(project: Project, page: Page): Change[] {
  const visits = project.segments.filter(
    ({ pageId, trackerZeroMs }) => pageId === page.id && trackerZeroMs === null,
  );
  const rest = { ...project, segments: project.segments.filter((each) => !visits.includes(each)) };
  return [...visits.map((segment) => remove('segments', segment)), ...removePage(rest, page)];
}

/** The page that a find goes on from, if that is still there. */
export function continuedPage(project: Project, find: CandidatePage): Page | undefined {
  return findRow(project, 'pages', find.continuesPageId);
}
