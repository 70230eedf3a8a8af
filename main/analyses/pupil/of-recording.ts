import {
  analysePupil,
  windowOfTrial,
  type PupilResult,
} from '../../../shared/analyses/pupil/analyse.ts';
import type { CustomStep } from '../../../shared/analyses/pupil/pipeline.ts';
import { pupilSettingsSchema } from '../../../shared/analyses/pupil/settings.ts';
import { inScreenPixels, screenOf } from '../../../shared/calibration/calibration.ts';
import { toTrackerTime } from '../../../shared/gaze/clock.ts';
import { roundTo } from '../../../shared/math/statistics.ts';
import {
  calibrationOf,
  includedSegments,
  studyOf,
  trialNames,
} from '../../../shared/project/lookup.ts';
import type { Recording } from '../../../shared/project/model.ts';
import { loadGaze } from '../../project/derived.ts';
import type { Workspace } from '../../project/workspace.ts';

/** Pupil size needs no page, and no setup unless the screen's size is to come from it. */
export async function pupilOfRecording(
  workspace: Workspace,
  recording: Recording,
  custom: readonly CustomStep[] = [],
): Promise<PupilResult> {
  const { project } = workspace;
  const settings = studyOf(project).pupil ?? pupilSettingsSchema.parse({});
  const raw = await loadGaze(workspace, recording);
  const calibration = calibrationOf(project, recording);
  const names = trialNames(project, recording.id);
  const segments = includedSegments(project, recording.id).map((segment) => {
    const [startMs, stopMs] = [segment.startMs, segment.stopMs].map((ms) =>
      roundTo(toTrackerTime(recording, ms), 6),
    ) as [number, number];
    return windowOfTrial({
      label: names.get(segment.id)!,
      zeroMs: segment.trackerZeroMs ?? startMs,
      startMs,
      stopMs,
      variables: segment.variables,
    });
  });
  return analysePupil(calibration ? inScreenPixels(raw, calibration) : raw, settings, {
    screen: calibration && screenOf(calibration),
    segments,
    custom,
  });
}
