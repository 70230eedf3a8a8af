import { remedy } from '../../common/text/remedies.ts';

/** What can be done about a doubt. The app has a button for each; the command line has a text. */
export type Fix = { atMs?: number } & (
  | { kind: 'replay' }
  | { kind: 'search' }
  | { kind: 'setup' }
  | { kind: 'pages' }
  | { kind: 'relink' }
  | { kind: 'use-shift'; timeShiftMs: number }
  | { kind: 'set-shift' }
  | { kind: 'take-video'; fromRecordingId: string }
);

/** The statuses of a recording with something wrong that a review cannot accept. Worst first. */
export const FAULT_LABELS = {
  'file-problem': 'File problem',
  'needs-segment': 'Needs a segment',
  'needs-setup': 'Needs a setup',
  'needs-page': 'Needs a page',
  'cannot-export': 'Cannot be exported',
  'other-video': 'Video does not match',
  'page-not-seen': 'Page not in video',
  overlap: 'Segments overlap',
} as const;

export type Fault = keyof typeof FAULT_LABELS;

export interface ReviewDoubt {
  /** The check that found it. Projects store these names, so never rename one. */
  check: string;
  /** Roughly the share of the recording's gaze that may be misplaced or missing. */
  severity: number;
  reason: string;
  advice: string;
  /** With the time in the replay at which the doubt can be seen, if it has one. */
  fix: Fix;
  /** A doubt with a status remains even after the recording is marked as reviewed. */
  status?: Fault;
  blocksExport?: boolean;
}

export interface Review {
  recordingId: string;
  /** Worst first. With none, the recording has passed every check. */
  doubts: ReviewDoubt[];
  /** The time of its video that belongs to no segment. Null where no video has been read. */
  offPageMs: number | null;
  /** The share of its gaze that is verified. Null where none was compared with a video. */
  verifiedShare: number | null;
}

/** A doubt stays the same while its check and its numbers do, whatever its words and names are. */
export function keyOf({ check, reason }: ReviewDoubt): string {
  const numbers = reason.replaceAll(/"[^"]*"|\S+\.[a-z]\w*/gi, '').match(/\d+/g) ?? [];
  return [check, ...numbers].join(' ');
}

export function worstFirst<Item extends ReviewDoubt>(doubts: readonly Item[]): Item[] {
  return doubts.toSorted((a, b) => b.severity - a.severity);
}

export function blockingDoubt(
  status: Fault,
  reason: string,
  advice: string,
  fix: Fix,
): ReviewDoubt {
  return { check: status, severity: 1, reason, advice, fix, status, blocksExport: true };
}

export const NOT_TRACKED: ReviewDoubt = {
  check: 'not-tracked',
  severity: 0.5,
  reason: 'Its video has not been searched for the current pages.',
  advice: remedy('findVisits'),
  fix: { kind: 'search' },
};
