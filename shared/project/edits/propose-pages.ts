import type { Calibration } from '../../screen-map/calibration/calibration.ts';
import { findRow } from '../lookup.ts';
import { SCHEMAS, type CandidatePage, type Project } from '../model.ts';
import { add, applyChanges, update, type Change } from './changes.ts';
import { setupChanges } from './propose-visits.ts';

/** What some videos show that the project has no page for. */
export interface PageFindings {
  finds: CandidatePage[];
  /** Further showings of what has been set aside before. */
  moreVisits: Pick<CandidatePage, 'id' | 'visits'>[];
  calibration: Calibration | null;
  /** The recordings that were looked through: those that have this screen and viewport. */
  recordingIds: string[];
}

/** Where there are screenshots, the user has chosen the pages, and others are only offered. */
export function proposePages(project: Project, findings: PageFindings): Change[] {
  const takesPages = project.pages.every(({ stitching }) => stitching !== null);
  const changes = findings.finds.map((find) =>
    takesPages && find.kind === 'page' && find.continuesPageId === null
      ? add('pages', SCHEMAS.pages.parse(find))
      : add('finds', find),
  );
  for (const { id, visits } of findings.moreVisits) {
    const find = findRow(project, 'finds', id);
    if (find) changes.push(update('finds', find, { visits: [...find.visits, ...visits] }));
  }
  let current = project;
  for (const id of findings.recordingIds) {
    const recording = findRow(current, 'recordings', id);
    const own = recording ? setupChanges(current, recording, findings.calibration) : [];
    current = applyChanges(current, own);
    changes.push(...own);
  }
  return changes;
}
