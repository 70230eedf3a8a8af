import { remedy } from '../../common/text/remedies.ts';
import { toVideoTime, type Clock } from '../../gaze/samples/clock.ts';
import type { GazeData } from '../../gaze/samples/gaze-data.ts';
import { burstStarts, movementsIn, scrollInputsOf } from '../../screen-map/scroll/movements.ts';
import type { VideoTrack } from '../../screen-map/scroll/video-track.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { turnsOf } from '../../vision/clock/blob-shift.ts';
import { findShift, shiftDisagreement } from '../../vision/clock/clock-shift.ts';
import { mismatchWarnings } from '../../vision/tracking/line-up.ts';
import type { Recording } from '../model.ts';
import type { ReviewDoubt } from './doubt.ts';

const { shiftToleranceMs } = TUNING.clock;

const MIN_BURSTS = 3;
const MIN_TURNS = 12;
const CHECK_IN_REPLAY = 'Check in the replay that the gaze follows what happens.';
const WEAK_EVIDENCE: ReviewDoubt = {
  check: 'clock-evidence',
  severity: 0.6,
  reason: 'Only a few scrolls link the gaze file with the video, so the two may match by chance.',
  advice: CHECK_IN_REPLAY,
  fix: { kind: 'replay' },
};

/** Whether the log has input that would certainly be visible in the right video. */
function hasTestableInput(track: VideoTrack, { events, timeMs, pointer }: GazeData): boolean {
  const bursts = burstStarts(scrollInputsOf(events.filter(({ kind }) => kind === 'wheel')));
  if (bursts.length >= MIN_BURSTS && movementsIn(track).length > 0) return true;
  return (
    !!pointer &&
    track.blobs.timeMs.length >= MIN_TURNS &&
    turnsOf(timeMs, pointer, 'pointer').length >= MIN_TURNS
  );
}

/** The times as they would be if the eye tracker's clock ran at the video's speed. */
function withoutDrift(data: GazeData, clock: Clock): GazeData {
  if (clock.driftPpm === 0) return data;
  const steady = (timeMs: number) => toVideoTime(clock, timeMs) + clock.timeShiftMs;
  const events = data.events.map((event) => ({ ...event, timeMs: steady(event.timeMs) }));
  return { ...data, timeMs: data.timeMs.map(steady), events };
}

/** `isUnmatched` is true if the video does not clearly match the log. Another video may match. */
export function checkClock(recording: Recording, data: GazeData, track: VideoTrack, lagMs: number) {
  const seen = findShift(track, withoutDrift(data, recording), lagMs);
  const isSet = recording.shiftOrigin !== 'none';
  const answer = (...doubts: ReviewDoubt[]) => ({
    doubts,
    isUnmatched: !seen?.isFirm,
  });
  if (seen) {
    const { timeShiftMs, withinMs } = seen;
    const [reason] = shiftDisagreement(recording.timeShiftMs, seen);
    const advice = `Set it to ${timeShiftMs} ms.`;
    if (reason)
      return answer({
        check: 'clock-shift',
        severity: 0.9,
        reason,
        advice,
        fix: { kind: 'use-shift', timeShiftMs },
      });
    if (!seen.isFirm && recording.shiftOrigin === 'video') return answer(WEAK_EVIDENCE);
    if (withinMs <= shiftToleranceMs || recording.shiftOrigin !== 'video') return answer();
    return answer({
      check: 'clock-precision',
      severity: 0.1,
      reason: `The clicks give the clock shift only to within ${withinMs} ms.`,
      advice:
        'If that is not precise enough, pair an event with its frame in the replay, under Sync.',
      fix: { kind: 'replay' },
    });
  }
  const [mismatch] = mismatchWarnings(track, data.events, isSet ? recording : undefined, lagMs);
  if (mismatch)
    return answer({
      check: 'other-video',
      severity: 1,
      reason: mismatch,
      advice: '',
      fix: { kind: 'replay' },
      status: 'other-video',
    });
  if (!isSet) {
    return answer({
      check: 'clock-unknown',
      severity: 0.8,
      reason:
        'The clock shift is unknown. The scrolling, pointer and gaze in the gaze file were not found in the video.',
      advice: remedy('sharedShift'),
      fix: { kind: 'set-shift' },
    });
  }
  if (!hasTestableInput(track, data)) return answer();
  return answer({
    check: 'clock-evidence',
    severity: 0.6,
    reason:
      'The logged input was not found in the video, so nothing confirms that the two belong together.',
    advice: CHECK_IN_REPLAY,
    fix: { kind: 'replay' },
  });
}

export function otherVideoDoubt(owner: Recording, fileName: string): ReviewDoubt {
  return {
    check: 'other-video',
    severity: 1.1,
    reason: `Its gaze file does not match its video. It matches ${fileName}, the video of ${owner.name}.`,
    advice: remedy('swapVideos'),
    fix: { kind: 'take-video', fromRecordingId: owner.id },
    status: 'other-video',
  };
}
