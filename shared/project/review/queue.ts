import { update, type Change } from '../edits/changes.ts';
import { findRow } from '../lookup.ts';
import type { Project, Recording } from '../model.ts';
import { includedRecordings, isBeingSearched } from '../status.ts';
import { worstFirst, type Review, type ReviewDoubt } from './doubt.ts';

export interface QueuedDoubt extends ReviewDoubt {
  /** All recordings that have this same doubt. */
  recordings: Recording[];
}

/** The study's doubts, worst first. A reviewed recording keeps only the doubts with a status. */
export function queueOf(project: Project, reviews: readonly Review[]): QueuedDoubt[] {
  const all = reviews.flatMap(({ recordingId, doubts }) => {
    const recording = findRow(project, 'recordings', recordingId);
    if (!recording || recording.exclusionReason !== null) return [];
    return doubts
      .filter(({ status }) => !recording.isReviewed || status)
      .map((doubt) => ({ doubt, recording }));
  });
  const alike = Map.groupBy(all, ({ doubt }) => JSON.stringify([doubt.reason, doubt.fix]));
  return worstFirst(
    [...alike.values()].map((same) => ({
      ...same[0]!.doubt,
      recordings: [...new Set(same.map(({ recording }) => recording))],
    })),
  );
}

/** Those that have passed every check, and only wait to be accepted. */
export function passedRecordings(project: Project, reviews: readonly Review[]): Recording[] {
  const ids = new Set(
    reviews.filter(({ doubts }) => doubts.length === 0).map(({ recordingId }) => recordingId),
  );
  return includedRecordings(project).filter(
    (recording) => ids.has(recording.id) && !recording.isReviewed && !isBeingSearched(recording),
  );
}

export function accept(recordings: readonly Recording[]): Change[] {
  return recordings.map((recording) => update('recordings', recording, { isReviewed: true }));
}
