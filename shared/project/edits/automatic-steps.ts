// The limits of an automatic step. The store checks every such step, so a fault in a search ends
// in an error and not in a lost decision.
import { isEqual } from '../../common/equal.ts';
import { overlaps } from '../../common/math/time-ranges.ts';
import { findRow, getRow } from '../lookup.ts';
import type { Project, Recording, Segment, TableName } from '../model.ts';
import { applyChanges, type Change } from './changes.ts';
import { decidedTime } from './decisions.ts';

const CLOCK = ['timeShiftMs', 'driftPpm', 'shiftOrigin'];
/** A trial is on the eye tracker's clock, so these move with the clock shift. */
const TRIAL_TIMES = ['startMs', 'stopMs', 'proposal'];
const GROWTH = ['image', 'imageHeight', 'growth', 'itemsDiffer', 'fullSha256'];
const FIELDS_OF: Partial<Record<TableName, string[]>> = {
  setups: ['calibration'],
  studies: ['itemPictures'],
  pages: ['imageScale', 'aois', ...GROWTH],
  finds: ['visits', ...GROWTH],
};

function openFieldsOf({ isReviewed, setupId, shiftOrigin }: Recording): string[] {
  return [
    'search',
    'searchProblem',
    ...(isReviewed ? [] : ['versions']),
    ...(setupId === null ? ['setupId'] : []),
    ...(isReviewed || shiftOrigin === 'user' ? [] : CLOCK),
  ];
}

function isAllowed(project: Project, next: Project, { table, id, before, after }: Change): boolean {
  const changesOnly = (fields: string[] = []) =>
    before !== null &&
    after !== null &&
    Object.keys(after).every((key) => fields.includes(key) || isEqual(before[key], after[key]));
  // AOIs and versions hold decisions, so a search only adds to them.
  const keepsAll = (field: string) =>
    !after?.[field] ||
    ((before?.[field] ?? []) as unknown[]).every((old, index) =>
      isEqual(old, (after[field] as unknown[])[index]),
    );
  if (!keepsAll('aois') || !keepsAll('versions')) return false;
  if (table === 'recordings') return changesOnly(openFieldsOf(getRow(project, table, id)));
  if (table !== 'segments' && table !== 'removedSegments')
    return table in FIELDS_OF && (!before || changesOnly(FIELDS_OF[table]));

  const segment = findRow(project, table, id) ?? (after as Segment);
  const { recordingId, isProposed, trackerZeroMs } = segment;
  if (getRow(project, 'recordings', recordingId).isReviewed) return false;
  if (before && trackerZeroMs !== null && changesOnly(TRIAL_TIMES)) return true;
  if (table === 'removedSegments' || !isProposed) return false;
  return !!before || !decidedTime(next, recordingId).some((own) => overlaps(own, segment));
}

export function checkAutomaticStep(project: Project, changes: readonly Change[]): void {
  const next = applyChanges(project, changes);
  const refused = changes.find((change) => !isAllowed(project, next, change));
  if (refused)
    throw new Error(`A search tried to change a decision (${refused.table} ${refused.id}).`);
}
