import { toTrackerTime, toVideoTime } from '../gaze/clock.ts';
import { update, type Change } from './changes.ts';
import type { Recording, Segment } from './model.ts';

/** Trials from a file or its messages lie on the tracker's clock, so they move when the shift does. */
export function changeClock(
  recording: Recording,
  segments: readonly Segment[],
  fields: Partial<Pick<Recording, 'timeShiftMs' | 'driftPpm' | 'shiftOrigin'>>,
): Change[] {
  const moved = (videoMs: number) =>
    toVideoTime({ ...recording, ...fields }, toTrackerTime(recording, videoMs));
  const trials = segments.filter(
    ({ recordingId, trackerZeroMs }) => recordingId === recording.id && trackerZeroMs !== null,
  );
  return [
    update('recordings', recording, fields),
    ...trials.map((trial) =>
      update('segments', trial, { startMs: moved(trial.startMs), stopMs: moved(trial.stopMs) }),
    ),
  ];
}
