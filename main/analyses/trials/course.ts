import { summariseCourse } from '../../../shared/analyses/trials/course-summary.ts';
import { courseOfTrial, type TrialCourse } from '../../../shared/analyses/trials/course.ts';
import { segmentsOf } from '../../../shared/project/lookup.ts';
import { checkCourseNames } from '../../../shared/results/trials/check-settings.ts';
import { courseSettingsOf } from '../../../shared/results/trials/settings.ts';
import { cachePath, ensureValue } from '../../project/cache.ts';
import { openDataSources } from '../../project/derived.ts';
import { correctionInputs, type OpenOptions } from '../../project/open-segments.ts';
import { chosenTrials, openTrials } from '../../project/results/open-trials.ts';
import { forEachInScope, includedScope, type Scope } from '../../project/results/scope.ts';
import type { Workspace } from '../../project/workspace.ts';
import type { Progress } from '../../system/files/read-file.ts';

/** A recording's trials, reduced to counts. */
export async function courseOfRecording(
  workspace: Workspace,
  { recording, segments }: Scope[number],
  options: OpenOptions = {},
): Promise<TrialCourse[]> {
  const { folder, project } = workspace;
  const settings = courseSettingsOf(project);
  const chosen = chosenTrials(recording, segments, settings);
  if (chosen.length === 0) return [];
  const inputs = [
    correctionInputs(project, recording, chosen),
    [settings, recording, segmentsOf(project, recording.id)],
    project.pages.map(({ id, aois }) => [id, aois]),
  ];
  await openDataSources(workspace, recording);
  return ensureValue(cachePath(folder, 'course', inputs), async () => {
    const trials = await openTrials(workspace, recording, chosen, options);
    return trials.map((trial) => courseOfTrial(trial, settings));
  });
}

export async function projectCourse(
  workspace: Workspace,
  progress: Progress,
  scope = includedScope(workspace.project),
) {
  const settings = courseSettingsOf(workspace.project);
  const aboutNames = checkCourseNames(workspace.project, settings);
  const { items: trials, problems } = await forEachInScope(scope, progress, (recording, segments) =>
    courseOfRecording(workspace, { recording, segments }),
  );
  const course = summariseCourse(trials, settings);
  return { trials, course: { ...course, warnings: [...aboutNames, ...course.warnings] }, problems };
}
