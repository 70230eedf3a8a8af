import { joinTrialVariables } from '../../../shared/analyses/trials/join-trials.ts';
import type { Workspace } from '../../project/workspace.ts';
import { fileSource, type Progress } from '../../system/files/read-file.ts';
import { packText } from '../../system/jobs/packed-text.ts';
import { projectCourse } from './course.ts';
import { projectQuality } from './quality.ts';
import { makeBlankPage, makeTrials, presetAois } from './set-up.ts';

async function qualityView(request: Workspace, progress: Progress) {
  return packText(await projectQuality(request, progress));
}

async function courseView(request: Workspace, progress: Progress) {
  const { course, problems } = await projectCourse(request, progress);
  return packText({ course, problems });
}

function joinTrials(request: Workspace & { file: string; allowsUnmatched: boolean }) {
  return joinTrialVariables(request.project, fileSource(request.file), request.allowsUnmatched);
}

export const TASKS = { qualityView, courseView, joinTrials, makeTrials, makeBlankPage, presetAois };
