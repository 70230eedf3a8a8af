import { listNames, plural } from '../../common/text/names.ts';
import { update, type Change } from '../../project/edits/changes.ts';
import { rowByName } from '../../project/lookup.ts';
import type { Project, Segment } from '../../project/model.ts';
import type { Quality, TrialQuality } from './quality.ts';

const PREFIX = 'Poor quality: ';

export interface SegmentQuality extends TrialQuality {
  /** Null for a recording that has no segments and is judged whole. */
  segmentId: string | null;
}

type Excludable = Pick<Segment, 'exclusionReason'>;

function isPoor({ exclusionReason }: Excludable): boolean {
  return exclusionReason?.startsWith(PREFIX) ?? false;
}

/** Rows that the thresholds excluded are judged again. Rows that the user excluded are not. */
export function isJudged(row: Excludable): boolean {
  return row.exclusionReason === null || isPoor(row);
}

/** Excludes what fails the thresholds, and restores what only failed earlier thresholds. */
export function excludePoor(project: Project, { subjects }: Quality<SegmentQuality>): Change[] {
  const reasonOf = (faults: string[]) => (faults.length > 0 ? PREFIX + faults.join(', ') : null);
  const segments = new Map(project.segments.map((segment) => [segment.id, segment]));
  return subjects
    .flatMap(({ faults, trials }) =>
      [...Map.groupBy(trials, ({ subject }) => subject)].flatMap(([name, own]) => {
        const isEmptied = faults.length === 0 && own.every((trial) => trial.faults.length > 0);
        const exclusionReason = reasonOf(isEmptied ? ['no trial is left'] : faults);
        return [
          update('recordings', rowByName(project, 'recordings', name), { exclusionReason }),
          ...own.flatMap((trial) => {
            const segment = segments.get(trial.segmentId ?? '');
            return segment
              ? [update('segments', segment, { exclusionReason: reasonOf(trial.faults) })]
              : [];
          }),
        ];
      }),
    )
    .filter(({ before, after }) => before?.exclusionReason !== after?.exclusionReason);
}

export function hasPoorExclusions({ recordings, segments }: Project): boolean {
  return recordings.some(isPoor) || segments.some(isPoor);
}

/** What is excluded for poor quality now, whatever the present thresholds say. */
export function describeExclusions({ recordings, segments }: Project): string {
  const poor = recordings.filter(isPoor);
  const ids = new Set(poor.map(({ id }) => id));
  const trials = segments.filter((segment) => isPoor(segment) || ids.has(segment.recordingId));
  if (poor.length + trials.length === 0) return 'Nothing is excluded for poor quality.';
  const names = poor.length > 0 ? ` (${listNames(poor)})` : '';
  return `Excluded for poor quality: ${plural(poor.length, 'recording')}${names} and ${plural(trials.length, 'trial')}.`;
}
