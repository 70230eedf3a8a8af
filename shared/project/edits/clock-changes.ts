import type { TimeRange } from '../../common/math/time-ranges.ts';
import { toTrackerTime, toVideoTime } from '../../gaze/samples/clock.ts';
import { SEGMENT_TABLES, type Project, type Recording, type Segment } from '../model.ts';
import { clockZeroMs } from './add-recordings.ts';
import { update, type Change } from './changes.ts';

/**
 * Trials from a file or its messages are on the eye tracker's clock, so they move with the shift.
 * Fixes refer to video frames and do not move. Without a video, they move with their trial.
 */
export function changeClock(
  project: Project,
  recording: Recording,
  fields: Partial<Pick<Recording, 'timeShiftMs' | 'driftPpm' | 'shiftOrigin'>>,
): Change[] {
  const moved = (videoMs: number) =>
    toVideoTime({ ...recording, ...fields }, toTrackerTime(recording, videoMs));
  const move = <Item extends TimeRange>(item: Item): Item => ({
    ...item,
    startMs: moved(item.startMs),
    stopMs: moved(item.stopMs),
  });
  const moveTrial = ({ startMs, stopMs, proposal, fixes, partFixes }: Segment) => ({
    ...move({ startMs, stopMs }),
    proposal: proposal && move(proposal),
    ...(!recording.video && { fixes: fixes.map(move), partFixes: partFixes.map(move) }),
  });
  const trials = SEGMENT_TABLES.flatMap((table) =>
    project[table]
      .filter((each) => each.recordingId === recording.id && each.trackerZeroMs !== null)
      .map((trial) => update(table, trial, moveTrial(trial))),
  );
  return [update('recordings', recording, fields), ...trials];
}

export function withUnknownShift({ recordings }: Project): Recording[] {
  return recordings.filter(({ video, shiftOrigin }) => video && shiftOrigin === 'none');
}

/** Sets one shift for all recordings without one, counted from `clockZeroMs`. */
export function setUnknownShifts(project: Project, shiftMs: number): Change[] {
  return withUnknownShift(project).flatMap((recording) =>
    changeClock(project, recording, {
      timeShiftMs: clockZeroMs(recording.summary) + shiftMs,
      shiftOrigin: 'user',
    }),
  );
}
