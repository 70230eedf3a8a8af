import { isScrollKeyWarning } from '../gaze/samples/summary.ts';
import type { Project, Recording } from './model.ts';

export function isBeingSearched({ search, video, exclusionReason }: Recording): boolean {
  return search !== 'none' && search !== 'done' && video !== null && exclusionReason === null;
}

export function includedRecordings(project: Project): Recording[] {
  return project.recordings.filter(({ exclusionReason }) => exclusionReason === null);
}

/** From 0 to 1. */
export function validShare({ summary }: Pick<Recording, 'summary'>): number {
  return summary.validGaze / Math.max(1, summary.samples);
}

/** The recordings whose video can be searched for visits. */
export function searchableRecordings(project: Project): Recording[] {
  return includedRecordings(project).filter(({ video, isReviewed }) => video && !isReviewed);
}

/**
 * With a video, the scroll key warning is dropped. A segment with the wheel method adds its own.
 */
export function warningsOf(recording: {
  summary: Recording['summary'];
  video?: unknown;
  shiftOrigin?: Recording['shiftOrigin'];
}): string[] {
  const { summary, video, shiftOrigin } = recording;
  const warnings = summary.warnings.filter((warning) => !video || !isScrollKeyWarning(warning));
  return video && shiftOrigin === 'none'
    ? [...warnings, 'The clock shift is not set yet.']
    : warnings;
}
