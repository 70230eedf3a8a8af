// Whether a recording can be exported, and what is in doubt. The table, the step bar, the replay,
// the command line and the export all ask here.
import { DECLARATIONS } from '../../analyses/list.ts';
import { includedSegments } from '../../project/lookup.ts';
import type { Project, Recording } from '../../project/model.ts';
import {
  FAULT_LABELS,
  keyOf,
  worstFirst,
  type Fault,
  type Review,
  type ReviewDoubt,
} from '../../project/review/doubt.ts';
import { missingStep, projectDoubts } from '../../project/review/project-doubts.ts';
import { isBeingSearched } from '../../project/recordings.ts';

export const STATUS_LABELS = {
  ...FAULT_LABELS,
  searching: 'Reading the video',
  checking: 'Checking…',
  'needs-review': 'Needs review',
  checked: 'Passed all checks',
  ready: 'Ready',
  excluded: 'Excluded',
} as const;

export type Status = keyof typeof STATUS_LABELS;

export interface RecordingStatus {
  recording: Recording;
  status: Status;
  /** Worst first, without those that the user accepted. */
  doubts: ReviewDoubt[];
  /** The doubt because of which it cannot be exported. */
  blocker: ReviewDoubt | undefined;
  /** Missing until the recording's files have been checked. */
  review: Review | undefined;
}

/** Whether an analysis has results for a recording that is on no page. */
export function needsNoPage(project: Project): boolean {
  return DECLARATIONS.some((analysis) => analysis.needsNoPage?.(project));
}

/** The doubts that are known without reading a file. */
export function doubtsWithoutFiles(project: Project, recording: Recording): ReviewDoubt[] {
  const others = projectDoubts(project, recording);
  const missing = missingStep(project, recording);
  if (!missing) return others;
  const isOnNoPage = includedSegments(project, recording.id).every(({ pageId }) => pageId === null);
  if (!isOnNoPage || !needsNoPage(project)) return [missing, ...others];
  return project.pages.length === 0 ? others : [{ ...missing, blocksExport: false }, ...others];
}

/** A doubt that was not there at the review, or has changed since, is open. */
function isAccepted({ isReviewed, acceptedDoubts }: Recording, doubt: ReviewDoubt) {
  return isReviewed && !doubt.status && (acceptedDoubts?.includes(keyOf(doubt)) ?? true);
}

/** `review` must be of the recording as it is now. Without one, it is never ready. */
export function statusOf(project: Project, recording: Recording, review?: Review): RecordingStatus {
  const answer = (status: Status, doubts: ReviewDoubt[] = []) => {
    const blocker = doubts.find(({ blocksExport }) => blocksExport);
    return { recording, status, doubts, blocker, review };
  };
  if (recording.exclusionReason !== null) return answer('excluded');
  const all = review?.doubts ?? doubtsWithoutFiles(project, recording);
  const doubts = worstFirst(all.filter((doubt) => !isAccepted(recording, doubt)));
  const isSearching = isBeingSearched(recording);
  if (!review && isSearching) return answer('searching', doubts);

  const faults = Object.keys(FAULT_LABELS) as Fault[];
  const fault = faults.find((each) => doubts.some(({ status }) => status === each));
  if (fault) return answer(fault, doubts);
  if (!review) return answer('checking', doubts);
  if (doubts.length > 0) return answer('needs-review', doubts);
  if (recording.isReviewed) return answer('ready');
  return answer(isSearching ? 'searching' : 'checked');
}

export function statusesOf(project: Project, reviews: readonly Review[]): RecordingStatus[] {
  const byId = new Map(reviews.map((review) => [review.recordingId, review]));
  return project.recordings.map((recording) =>
    statusOf(project, recording, byId.get(recording.id)),
  );
}

export function withStatus(
  statuses: readonly RecordingStatus[],
  ...wanted: Status[]
): RecordingStatus[] {
  return statuses.filter(({ status }) => wanted.includes(status));
}
