import type { Calibration } from '../../screen-map/calibration/calibration.ts';
import { findRow } from '../lookup.ts';
import { SCHEMAS, type CandidatePage, type Page, type Project, type Version } from '../model.ts';
import { add, applyChanges, update, type Change } from './changes.ts';
import { setupChanges } from './propose-visits.ts';

/** What some videos show that the project has no page for. */
export interface PageFindings {
  finds: CandidatePage[];
  /** Further visits to existing candidate pages. */
  moreVisits: Pick<CandidatePage, 'id' | 'visits'>[];
  versions: { recordingId: string; version: Version }[];
  /** What those versions change in their pages, old or new. */
  changedPages: {
    pageId: string;
    fields: Partial<Pick<Page, 'image' | 'imageHeight' | 'growth' | 'itemsDiffer' | 'fullSha256'>>;
  }[];
  /** What was found and could not be used. */
  warnings: string[];
  calibration: Calibration | null;
  /** The recordings that were searched: those that have this screen and viewport. */
  recordingIds: string[];
}

function versionChanges(project: Project, { versions, changedPages }: PageFindings): Change[] {
  const ofPages = changedPages.flatMap(({ pageId, fields }) =>
    (['pages', 'finds'] as const).flatMap((table) => {
      const page = findRow(project, table, pageId);
      return page ? [update(table, page, fields)] : [];
    }),
  );
  const ofRecordings = project.recordings.flatMap((recording) => {
    const own = versions
      .filter(({ recordingId }) => recordingId === recording.id)
      .map(({ version }) => version);
    if (own.length === 0 || recording.isReviewed) return [];
    return [update('recordings', recording, { versions: [...recording.versions, ...own] })];
  });
  return [...ofPages, ...ofRecordings];
}

/** If the user has added screenshots, new pages are only offered as candidates. */
export function proposePages(project: Project, findings: PageFindings): Change[] {
  const takesPages = project.pages.every(({ stitching }) => stitching !== null);
  const changes = findings.finds.map((candidate) =>
    takesPages && candidate.kind === 'page' && candidate.continuesPageId === null
      ? add('pages', SCHEMAS.pages.parse(candidate))
      : add('finds', candidate),
  );
  for (const { id, visits } of findings.moreVisits) {
    const candidate = findRow(project, 'finds', id);
    if (candidate)
      changes.push(update('finds', candidate, { visits: [...candidate.visits, ...visits] }));
  }
  let current = applyChanges(project, changes);
  changes.push(...versionChanges(current, findings));
  for (const id of findings.recordingIds) {
    const recording = findRow(current, 'recordings', id);
    const own = recording ? setupChanges(current, recording, findings.calibration) : [];
    current = applyChanges(current, own);
    changes.push(...own);
  }
  return changes;
}
