import { update, type Change } from '../../project/edits/changes.ts';
import { rowByName } from '../../project/lookup.ts';
import type { Project, Segment } from '../../project/model.ts';
import type { Quality, TrialQuality } from './quality.ts';

const PREFIX = 'Poor quality: ';

export interface SegmentQuality extends TrialQuality {
  /** Null for a recording that has no segments and is judged whole. */
  segmentId: string | null;
}

/** Rows that the thresholds excluded are judged again. Rows that the user excluded are not. */
export function isJudged({ exclusionReason }: Pick<Segment, 'exclusionReason'>): boolean {
  return exclusionReason?.startsWith(PREFIX) ?? true;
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
