import { toVideoTime } from '../gaze/clock.ts';
import type { Trial } from '../gaze/gaze-data.ts';
import { newRow, type Project, type Recording, type Segment } from '../project/model.ts';
import { normaliseName } from '../table/columns.ts';
import { stemOf } from '../text/names.ts';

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
