import { normaliseName } from '../../common/table/columns.ts';
import { stemOf } from '../../common/text/names.ts';
import { toVideoTime } from '../../gaze/samples/clock.ts';
import type { Trial } from '../../gaze/samples/gaze-data.ts';
import { onlyPageId, segmentsOf } from '../lookup.ts';
import { newRow, type Project, type Recording, type Segment } from '../model.ts';
import { add, update, type Change } from './changes.ts';
import { removedSegmentsOf, revise } from './decisions.ts';

export function segmentOfTrial(
  project: Project,
  recording: Recording,
  trial: Trial,
  fallbackPageId: string | null = null,
): Segment {
  const names = [trial.label, stemOf(trial.label)].map(normaliseName);
  return newRow('segments', {
    recordingId: recording.id,
    pageId:
      project.pages.find(({ name }) => names.includes(normaliseName(name)))?.id ?? fallbackPageId,
    label: trial.label.slice(0, 200),
    startMs: toVideoTime(recording, trial.startMs),
    stopMs: toVideoTime(recording, trial.stopMs),
    trackerZeroMs: trial.zeroMs,
    variables: trial.variables,
    isProposed: true,
  });
}

/** Without a video or trials, a recording is taken to be on the project's only page all the time. */
export function wholeRecordingSegment(project: Project, recording: Recording): Segment[] {
  const pageId = onlyPageId(project);
  const { firstMs, lastMs, validGaze, fixations } = recording.summary;
  if (pageId === null || recording.video || validGaze + fixations === 0) return [];
  const [startMs, stopMs] = [firstMs, lastMs].map((timeMs) => toVideoTime(recording, timeMs)) as [
    number,
    number,
  ];
  return [
    newRow('segments', { recordingId: recording.id, pageId, startMs, stopMs, isProposed: true }),
  ];
}

/** Gives the project's only page to segments without one, unless their labels name several things. */
export function putOnOnlyPage(project: Project): Change[] {
  const pageId = onlyPageId(project);
  return project.recordings.flatMap((recording) => {
    const segments = segmentsOf(project, recording.id);
    if (segments.length + removedSegmentsOf(project, recording.id).length === 0)
      return wholeRecordingSegment(project, recording).map((each) => add('segments', each));
    if (pageId === null || new Set(segments.map(({ label }) => label)).size > 1) return [];
    return segments
      .filter((each) => each.pageId === null)
      .map((each) => update('segments', each, revise(each, { pageId })));
  });
}
