import { totalMs, type TimeRange } from '../common/math/time-ranges.ts';
import { listSome } from '../common/text/names.ts';
import type { CandidatePage, Page, Project } from './model.ts';

export type RecordingRange = TimeRange & { recordingId: string };

export const CANDIDATE_LABELS = {
  page: 'Offered',
  waiting: 'Waiting screen',
  desktop: 'Outside the browser',
} satisfies Record<CandidatePage['kind'], string>;

/** A page that people visited, on which the user has not yet decided. */
export function isOffered({ kind, isIgnored }: CandidatePage): boolean {
  return kind === 'page' && !isIgnored;
}

export function describeCandidatePage(candidate: CandidatePage): string {
  return candidate.kind === 'page' && candidate.isIgnored
    ? 'Ignored'
    : CANDIDATE_LABELS[candidate.kind];
}

export function visitsTo(project: Project, page: Page | CandidatePage): RecordingRange[] {
  const all =
    'visits' in page ? page.visits : project.segments.filter(({ pageId }) => pageId === page.id);
  const ids = new Set(project.recordings.map(({ id }) => id));
  return all
    .filter(({ recordingId }) => ids.has(recordingId))
    .map(({ recordingId, startMs, stopMs }) => ({ recordingId, startMs, stopMs }));
}

/** Who saw a page, and for how long. */
export function visitorsOfPage(project: Project, page: Page | CandidatePage) {
  const visits = Map.groupBy(visitsTo(project, page), ({ recordingId }) => recordingId);
  return project.recordings
    .filter(({ id }) => visits.has(id))
    .map(({ id, name }) => ({ name, shownMs: totalMs(visits.get(id)!) }));
}

export function gapWarnings({ name, stitching }: Page): string[] {
  const rowsOf = (isMeasured: boolean) =>
    listSome(
      (stitching?.gaps ?? [])
        .filter((gap) => gap.isMeasured === isMeasured)
        .map(({ row }) => String(row)),
    );
  const start = (rows: string) =>
    `In "${name}", no video frame connects the part from row ${rows} to the part above it.`;
  return [
    rowsOf(true) &&
      `${start(rowsOf(true))} Its position was measured from the scrollbar, to about 0.5%.`,
    rowsOf(false) && `${start(rowsOf(false))} Its distance from the top is not known.`,
  ]
    .filter(Boolean)
    .map(
      (text) =>
        `${text} Gaze on that part is still on the right content. For exact positions, use a screenshot of the page.`,
    );
}
