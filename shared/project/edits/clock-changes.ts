import type { TimeRange } from '../../common/math/time-ranges.ts';
import { toTrackerTime, toVideoTime } from '../../gaze/samples/clock.ts';
import type { Project, Recording, Segment } from '../model.ts';
import { clockZeroMs } from './add-recordings.ts';
import { update, type Change } from './changes.ts';

/**
 * Trials from a file or its messages are on the eye tracker's clock, so they move with the shift.
 * Fixes refer to video frames and do not move. Without a video, they move with their trial.
 */
export function changeClock(
  recording: Recording,
  segments: readonly Segment[],
  fields: Partial<Pick<Recording, 'timeShiftMs' | 'driftPpm' | 'shiftOrigin'>>,
): Change[] {
  const moved = (videoMs: number) =>
    toVideoTime({ ...recording, ...fields }, toTrackerTime(recording, videoMs));
  const move = <Item extends TimeRange>(item: Item): Item => ({
    ...item,
    startMs: moved(item.startMs),
    stopMs: moved(item.stopMs),
  });
  const trials = segments.filter(
    ({ recordingId, trackerZeroMs }) => recordingId === recording.id && trackerZeroMs !== null,
  );
  return [
    update('recordings', recording, fields),
    ...trials.map((trial) => {
      const { startMs, stopMs, fixes, partFixes } = trial;
      return update('segments', trial, {
        ...move({ startMs, stopMs }),
        ...(!recording.video && { fixes: fixes.map(move), partFixes: partFixes.map(move) }),
      });
    }),
  ];
}

export function withUnknownShift({ recordings }: Project): Recording[] {
  return recordings.filter(({ video, shiftOrigin }) => video && shiftOrigin === 'none');
}

/** Sets one shift for all recordings without one, counted from `clockZeroMs`. */
export function setUnknownShifts(project: Project, shiftMs: number): Change[] {
  return withUnknownShift(project).flatMap((recording) =>
    changeClock(recording, project.segments, {
      timeShiftMs: clockZeroMs(recording.summary) + shiftMs,
      shiftOrigin: 'user',
    }),
  );
}
