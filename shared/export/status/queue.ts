import { plural } from '../../common/text/names.ts';
import { update, type Change } from '../../project/edits/changes.ts';
import type { Recording } from '../../project/model.ts';
import { keyOf, NOT_TRACKED, worstFirst, type ReviewDoubt } from '../../project/review/doubt.ts';
import type { RecordingStatus } from './status.ts';

export interface QueuedDoubt extends ReviewDoubt {
  /** All recordings that have this same doubt. */
  recordings: Recording[];
}

/** The study's doubts, worst first. A running search may still end those of its recording. */
export function queueOf(statuses: readonly RecordingStatus[]): QueuedDoubt[] {
  const all = statuses
    .filter(({ status }) => status !== 'searching')
    .flatMap(({ recording, doubts }) => doubts.map((doubt) => ({ doubt, recording })));
  const alike = Map.groupBy(all, ({ doubt }) => JSON.stringify([doubt.reason, doubt.fix]));
  return worstFirst(
    [...alike.values()].map((same) => ({
      ...same[0]!.doubt,
      recordings: [...new Set(same.map(({ recording }) => recording))],
    })),
  );
}

export function describeQueue({ length }: readonly QueuedDoubt[]): string {
  return `${plural(length, 'item')} to review${length > 1 ? ', the worst first' : ''}`;
}

/** Why a recording cannot be marked as reviewed, if it cannot. */
export function refusalToAccept({ status, doubts, review }: RecordingStatus): string | undefined {
  if (status === 'excluded') return 'It is excluded.';
  if (!review && status === 'searching') return 'Its video is still being read.';
  const fault = doubts.find((doubt) => doubt.status);
  if (fault) return `${fault.reason} ${fault.advice}`.trim();
  return review ? undefined : 'It is still being checked.';
}

/** Marks recordings as reviewed, with the doubts that they have now. */
export function accept(statuses: readonly RecordingStatus[]): Change[] {
  return statuses.map(({ recording, review }) => {
    // Deleting the cache must not undo a review.
    const keys = [NOT_TRACKED, ...(review?.doubts ?? [])].map(keyOf);
    return update('recordings', recording, {
      isReviewed: true,
      acceptedDoubts: [...new Set(keys)],
    });
  });
}
