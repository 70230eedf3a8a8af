import { summariseCourse } from '../../../shared/analyses/trials/course-summary.ts';
import { courseOfTrial } from '../../../shared/analyses/trials/course.ts';
import { isJudged, type SegmentQuality } from '../../../shared/analyses/trials/quality-edits.ts';
import { countTrial, judgeQuality } from '../../../shared/analyses/trials/quality.ts';
import { inScreenPixels, screenOf } from '../../../shared/calibration/calibration.ts';
import { UserError } from '../../../shared/errors.ts';
import type { GazeData } from '../../../shared/gaze/gaze-data.ts';
import type { Stretch } from '../../../shared/math/stretches.ts';
import { calibrationOf, segmentsOf, studyOf, trialNames } from '../../../shared/project/lookup.ts';
import type { Project } from '../../../shared/project/model.ts';
import type { CourseSettings } from '../../../shared/trials/settings.ts';
import { trackerStretch } from '../../../shared/trials/trial-looks.ts';
import type { Progress } from '../../files/read-file.ts';
import { loadGaze } from '../../project/derived.ts';
import type { Workspace } from '../../project/workspace.ts';
import { forEachInScope, includedScope, openTrials } from '../../results/scope.ts';

export function wholeRecording({ timeMs }: GazeData): Stretch {
  return { startMs: timeMs[0]!, stopMs: timeMs.at(-1)! };
}

/** What thresholds have removed is counted too, so the figures say what went. */
export async function projectQuality(
  workspace: Workspace,
  progress: Progress,
  recordings = workspace.project.recordings,
) {
  const { project } = workspace;
  const scope = recordings.filter(isJudged).map((recording) => ({
    recording,
    segments: segmentsOf(project, recording.id).filter(isJudged),
  }));
  const { items, problems } = await forEachInScope(
    scope,
    progress,
    async (recording, segments): Promise<SegmentQuality[]> => {
      const raw = await loadGaze(workspace, recording);
      const calibration = calibrationOf(project, recording);
      const data = calibration ? inScreenPixels(raw, calibration) : raw;
      const count = (stretch: Stretch) => ({
        subject: recording.name,
        ...countTrial(data, stretch, calibration ? screenOf(calibration) : raw.screen),
      });
      const names = trialNames(project, recording.id);
      if (names.size === 0) return [{ ...count(wholeRecording(data)), trial: '', segmentId: null }];
      return segments.map((segment) => ({
        ...count(trackerStretch(recording, segment)),
        trial: names.get(segment.id)!,
        segmentId: segment.id,
      }));
    },
  );
  return { quality: judgeQuality(items, studyOf(project).quality), problems };
}

export function courseSettingsOf(project: Project): CourseSettings {
  const settings = studyOf(project).time_course;
  if (!settings)
    throw new UserError(
      'The time course is not set up. Do that under More, Trials, or with "unscroll settings".',
    );
  return settings;
}

export async function projectCourse(
  workspace: Workspace,
  progress: Progress,
  scope = includedScope(workspace.project),
) {
  const settings = courseSettingsOf(workspace.project);
  const { items: trials, problems } = await forEachInScope(
    scope,
    progress,
    async (recording, segments) =>
      (await openTrials(workspace, recording, segments, settings)).map((trial) =>
        courseOfTrial(trial, settings),
      ),
  );
  return { settings, trials, course: summariseCourse(trials, settings), problems };
}
