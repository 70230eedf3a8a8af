import { SEGMENT_TABLES, type Project, type Recording } from '../model.ts';
import { clockZeroMs } from './add-recordings.ts';
import { update, type Change } from './changes.ts';
import { changeClock } from './clock-changes.ts';
import { queueSearch } from './searching.ts';

function takeVideo(project: Project, own: Recording, other: Recording): Change[] {
  const clock = {
    timeShiftMs: clockZeroMs(own.summary),
    driftPpm: 0,
    shiftOrigin: 'none',
  } as const;
  return [
    ...(own.shiftOrigin === 'mark' ? [] : changeClock(project, own, clock)),
    update('recordings', own, { video: other.video, setupId: other.setupId, isReviewed: false }),
    ...SEGMENT_TABLES.flatMap((table) =>
      project[table]
        .filter(
          ({ recordingId, trackerZeroMs }) => recordingId === own.id && trackerZeroMs === null,
        )
        .map((visit) => update(table, visit, { recordingId: other.id })),
    ),
    ...queueSearch([own]),
  ];
}

/** Visits are on a video's clock, so they move with the video. Both shifts are found again. */
export function swapVideos(project: Project, first: Recording, second: Recording): Change[] {
  const traded = new Map([
    [first.id, second.id],
    [second.id, first.id],
  ]);
  const finds = project.finds.map((candidate) => {
    const visits = candidate.visits.map((visit) => ({
      ...visit,
      recordingId: traded.get(visit.recordingId) ?? visit.recordingId,
    }));
    return update('finds', candidate, { visits });
  });
  return [...takeVideo(project, first, second), ...takeVideo(project, second, first), ...finds];
}
