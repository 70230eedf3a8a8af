import { hasGaze, type SegmentGaze } from '../correction/segment-gaze/segment-gaze.ts';
import { segmentsOf } from '../project/lookup.ts';
import type { Project, Recording } from '../project/model.ts';
import type { HasVariables } from '../project/variables.ts';
import type { SegmentKey } from './key-columns.ts';
import {
  byParticipant,
  compareSessions,
  participantOf,
  sessionKeyOf,
  type Participant,
} from './participants.ts';

/** The recording and the participant that a segment belongs to. */
export interface SegmentInfo extends SegmentKey, HasVariables {
  recordingId: string;
  segmentId: string;
  participant: Participant;
  sessionKey: string[];
}

/** One segment's gaze, with its segment info. */
export interface SegmentResult extends SegmentInfo {
  segmentGaze: SegmentGaze;
}

/** For each of a recording's segments, by its id. */
export function segmentInfosOf(project: Project, recording: Recording): Map<string, SegmentInfo> {
  const own = {
    recording: recording.name,
    recordingId: recording.id,
    participant: participantOf(recording),
    sessionKey: sessionKeyOf(recording),
    variables: recording.variables,
  };
  return new Map(
    segmentsOf(project, recording.id).map(({ id }, index) => [
      id,
      { ...own, segmentId: id, segment: index + 1 },
    ]),
  );
}

/** Splits participants into those with valid gaze in counted time, and those without. */
export function splitByValidGaze<Item extends SegmentResult>(segmentResults: readonly Item[]) {
  const { present = [], missing = [] } = Object.groupBy(byParticipant(segmentResults), (own) =>
    own.some(({ segmentGaze }) => hasGaze(segmentGaze)) ? 'present' : 'missing',
  );
  return { present, missing };
}

/** A participant's segments, sorted by session and then by time. */
export function inTimeOrder<Item extends SegmentInfo>(own: readonly Item[]): Item[] {
  return own.toSorted(
    (a, b) => compareSessions(a.sessionKey, b.sessionKey) || a.segment - b.segment,
  );
}
