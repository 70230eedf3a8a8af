// Keeps what a person decided about a segment apart from what the app proposed.
import { isEqual } from '../../common/equal.ts';
import type { TimeRange } from '../../common/math/time-ranges.ts';
import { formatTimeRange } from '../../common/text/time.ts';
import { findRow, getRow, segmentsOf } from '../lookup.ts';
import { SCHEMAS, type Project, type RemovedSegment, type Segment } from '../model.ts';
import { correctionsOf, decidedRange, type Proposal } from '../segment-schema.ts';
import { add, remove, type Change } from './changes.ts';

/** The fields for a new page that follows from another edit, and is no decision on this segment. */
export function revise({ pageId, proposal }: Segment, fields: Pick<Proposal, 'pageId'>) {
  const wasProposed = proposal?.pageId === pageId;
  return { ...fields, proposal: wasProposed ? { ...proposal, ...fields } : proposal };
}

export function removedSegmentsOf(project: Project, recordingId: string): RemovedSegment[] {
  return project.removedSegments
    .filter((segment) => segment.recordingId === recordingId)
    .sort((a, b) => a.startMs - b.startMs);
}

/** The time of a recording on which a person has decided. No search proposes a visit there. */
export function decidedTime(project: Project, recordingId: string): TimeRange[] {
  return [
    ...segmentsOf(project, recordingId).filter(({ isProposed }) => !isProposed),
    ...removedSegmentsOf(project, recordingId),
  ].map(decidedRange);
}

export function removeSegment(segment: Segment, cause: RemovedSegment['cause']): Change[] {
  return [remove('segments', segment), add('removedSegments', { ...segment, cause })];
}

/** Gives a removed segment back. If its page is gone, it has none. */
export function restoreSegment(removed: RemovedSegment, pageId: string | null): Change[] {
  const segment = SCHEMAS.segments.parse({ ...removed, ...revise(removed, { pageId }) });
  return [remove('removedSegments', removed), add('segments', segment)];
}

/** A new proposal for the same segment, with everything that a person changed in the old one. */
export function withDecisionsOf(old: Segment, fresh: Segment): Segment {
  // Without a proposal, all that is known to be a decision is what the new one lacks.
  const proposed = old.proposal ?? { ...old, pageId: null, variables: fresh.variables };
  const changed = (['pageId', 'label', 'startMs', 'stopMs'] as const)
    .filter((field) => old[field] !== proposed[field])
    .map((field) => [field, old[field]]);
  const variables = Object.entries(old.variables).filter(
    ([name, value]) => value !== proposed.variables[name],
  );
  const merged: Segment = {
    ...fresh,
    pageId: fresh.pageId ?? old.pageId,
    ...Object.fromEntries(changed),
    ...correctionsOf(old),
    id: old.id,
    variables: { ...fresh.variables, ...Object.fromEntries(variables) },
  };
  const { startMs, stopMs } = merged.stopMs > merged.startMs ? merged : old;
  return SCHEMAS.segments.parse({ ...merged, startMs, stopMs });
}

export function isSameSegment(a: Segment, b: Segment): boolean {
  return isEqual({ ...a, id: null }, { ...b, id: null });
}

/** Such as: P01 "Checkout" on "Shop" from 0:01.0 to 0:09.0. */
export function describeSegment(project: Project, segment: Segment): string {
  const { name } = getRow(project, 'recordings', segment.recordingId);
  const page = findRow(project, 'pages', segment.pageId);
  const what = [name, segment.label && `"${segment.label}"`, page && `on "${page.name}"`];
  const when = formatTimeRange(segment);
  return `${what.filter(Boolean).join(' ')} from ${when}`;
}
