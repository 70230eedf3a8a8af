import type { Stretch } from '../../common/math/stretches.ts';
import { toTrackerTime, toVideoTime } from '../../gaze/samples/clock.ts';
import type { Project, Recording, Segment } from '../model.ts';
import { clockZeroMs } from './add-recordings.ts';
import { update, type Change } from './changes.ts';

/**
 * Trials from a file or its messages lie on the tracker's clock, so they move when the shift does.
 * A fix is about frames of the video and stays with them. Without a video it goes with its trial.
 */
export function changeClock(
  recording: Recording,
  segments: readonly Segment[],
  fields: Partial<Pick<Recording, 'timeShiftMs' | 'driftPpm' | 'shiftOrigin'>>,
): Change[] {
  const moved = (videoMs: number) =>
    toVideoTime({ ...recording, ...fields }, toTrackerTime(recording, videoMs));
  const move = <Item extends Stretch>(item: Item): Item => ({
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

/** One shift for all that have none. Where a clock is the computer's, it counts from the first sample. */
export function setUnknownShifts(project: Project, shiftMs: number): Change[] {
  return withUnknownShift(project).flatMap((recording) =>
    changeClock(recording, project.segments, {
      timeShiftMs: clockZeroMs(recording.summary) + shiftMs,
      shiftOrigin: 'user',
    }),
  );
}
