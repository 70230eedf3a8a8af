import { shortName, uniqueName } from '../../common/text/names.ts';
import type { Trial } from '../../gaze/samples/gaze-data.ts';
import { onlyPageId } from '../lookup.ts';
import { newRow, type Project, type Recording, type Source } from '../model.ts';
import { add, type Change } from './changes.ts';
import { segmentOfTrial, wholeRecordingSegment } from './trial-segments.ts';

/** One participant of a gaze file that has been read but not yet added. */
export interface RecordingDraft extends Pick<
  Recording,
  'name' | 'gaze' | 'moreGaze' | 'events' | 'participant' | 'readOptions' | 'summary' | 'variables'
> {
  trials: Trial[];
  video?: Source | null;
}

/** A clock that starts later than this counts from a computer's start or from 1970. */
const FAR_CLOCK_MS = 3_600_000;

/** The eye tracker time that is assumed for the start of a video. */
export function clockZeroMs({ firstMs }: Recording['summary']): number {
  return firstMs > FAR_CLOCK_MS ? firstMs : 0;
}

/** The clock shift that the gaze file alone gives. */
export function shiftFromFile(
  summary: Recording['summary'],
): Pick<Recording, 'timeShiftMs' | 'shiftOrigin'> {
  if (summary.videoStartMs !== null)
    return { timeShiftMs: summary.videoStartMs, shiftOrigin: 'mark' };
  return { timeShiftMs: clockZeroMs(summary), shiftOrigin: 'none' };
}

export function addedAs(
  project: Project,
  { gaze, moreGaze, participant }: RecordingDraft,
): Recording | undefined {
  const hashes = [gaze, ...moreGaze].map(({ sha256 }) => sha256);
  return project.recordings.find(
    (other) => hashes.includes(other.gaze.sha256) && other.participant === participant,
  );
}

export function isAlreadyAdded(project: Project, draft: RecordingDraft): boolean {
  return addedAs(project, draft) !== undefined;
}

export function addRecordings(
  project: Project,
  drafts: readonly RecordingDraft[],
  setupId: string | null,
): Change[] {
  const names = project.recordings.map(({ name }) => name);
  return drafts.flatMap((draft) => {
    const { trials, ...fields } = draft;
    names.push(uniqueName(shortName(draft.name), names));
    const recording = newRow('recordings', {
      ...fields,
      ...shiftFromFile(draft.summary),
      name: names.at(-1)!,
      setupId,
    });
    // A single trial is the whole session. With a video, the visits are found there instead.
    const proposed = trials.length > 1 || !draft.video ? trials : [];
    const pageId = trials.length === 1 ? onlyPageId(project) : null;
    const segments =
      proposed.length > 0
        ? proposed.map((trial) => segmentOfTrial(project, recording, trial, pageId))
        : wholeRecordingSegment(project, recording);
    return [add('recordings', recording), ...segments.map((segment) => add('segments', segment))];
  });
}
