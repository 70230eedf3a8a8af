/** What can be done about a doubt. The app has a button for each; the command line has a text. */
export type Fix =
  | { kind: 'replay'; atMs?: number }
  | { kind: 'search' }
  | { kind: 'setup' }
  | { kind: 'pages' }
  | { kind: 'use-shift'; timeShiftMs: number }
  | { kind: 'set-shift' }
  | { kind: 'take-video'; fromRecordingId: string };

export interface ReviewDoubt {
  /** Roughly the share of the recording's gaze that may be misplaced or missing. */
  severity: number;
  reason: string;
  advice: string;
  fix: Fix;
  /** A doubt with a status remains even after the recording is marked as reviewed. */
  status?: 'page-not-seen' | 'other-video';
}

export interface Review {
  recordingId: string;
  /** Worst first. With none, the recording has passed every check. */
  doubts: ReviewDoubt[];
  /** The time of its video that belongs to no segment. Null where no video has been read. */
  offPageMs: number | null;
}

export function worstFirst<Item extends ReviewDoubt>(doubts: readonly Item[]): Item[] {
  return doubts.toSorted((a, b) => b.severity - a.severity);
}

/** For a recording's status. */
export function faultsIn(review: Review | undefined) {
  const has = (wanted: ReviewDoubt['status']) =>
    !!review?.doubts.some(({ status }) => status === wanted);
  return { hasUnseenPage: has('page-not-seen'), hasOtherVideo: has('other-video') };
}
