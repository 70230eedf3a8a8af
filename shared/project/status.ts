import { isScrollKeyWarning } from '../gaze/samples/summary.ts';
import type { Project, Recording, Segment } from './model.ts';

export const STATUS_LABELS = {
  'file-problem': 'File problem',
  searching: 'Reading the video',
  'needs-segment': 'Needs a segment',
  'needs-setup': 'Needs a setup',
  'needs-page': 'Needs a page',
  'page-not-seen': 'Page not in video',
  'other-video': 'Video does not match',
  'needs-review': 'Needs review',
  checked: 'Passed all checks',
  ready: 'Ready',
  excluded: 'Excluded',
} as const;

export type Status = keyof typeof STATUS_LABELS;

export function statusOf(
  recording: Recording,
  segments: readonly Segment[],
  { hasFileProblem = false, hasUnseenPage = false, hasOtherVideo = false, isChecked = false } = {},
): Status {
  if (recording.exclusionReason !== null) return 'excluded';
  if (hasFileProblem) return 'file-problem';
  if (isBeingSearched(recording) && !recording.isReviewed && segments.length === 0)
    return 'searching';
  if (segments.length === 0) return 'needs-segment';
  if (recording.setupId === null) return 'needs-setup';
  if (segments.some(({ pageId }) => pageId === null)) return 'needs-page';
  if (hasOtherVideo) return 'other-video';
  if (hasUnseenPage) return 'page-not-seen';
  if (recording.isReviewed) return 'ready';
  return isChecked ? 'checked' : 'needs-review';
}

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
