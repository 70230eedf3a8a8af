import { isScrollKeyWarning } from '../gaze/summary.ts';
import type { Project, Recording, Segment } from './model.ts';

export const STATUS_LABELS = {
  'file-problem': 'File problem',
  'needs-segment': 'Needs a segment',
  'needs-setup': 'Needs a setup',
  'needs-page': 'Needs a page',
  'page-not-seen': 'Page not in video',
  'needs-review': 'Needs review',
  ready: 'Ready',
  excluded: 'Excluded',
} as const;

export type Status = keyof typeof STATUS_LABELS;

export function statusOf(
  recording: Recording,
  segments: readonly Segment[],
  { hasFileProblem = false, hasUnseenPage = false } = {},
): Status {
  if (recording.exclusionReason !== null) return 'excluded';
  if (hasFileProblem) return 'file-problem';
  if (segments.length === 0) return 'needs-segment';
  if (recording.setupId === null) return 'needs-setup';
  if (segments.some(({ pageId }) => pageId === null)) return 'needs-page';
  if (hasUnseenPage) return 'page-not-seen';
  return recording.isReviewed ? 'ready' : 'needs-review';
}

export function includedRecordings(project: Project): Recording[] {
  return project.recordings.filter(({ exclusionReason }) => exclusionReason === null);
}

/** From 0 to 1. */
export function validShare({ summary }: Pick<Recording, 'summary'>): number {
  return summary.validGaze / Math.max(1, summary.samples);
}

/** Those in whose video visits can be looked for. */
export function searchableRecordings(project: Project): Recording[] {
  if (project.pages.length === 0) return [];
  return includedRecordings(project).filter(({ video, isReviewed }) => video && !isReviewed);
}

/** With a video, scroll keys do no harm unless a segment is set to count notches, which says so. */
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
