import { readAois } from '../../shared/analysis/aoi-files.ts';
import { importSegments, importVariables } from '../../shared/project/import-tables.ts';
import { joinTrialVariables } from '../../shared/project/join-trials.ts';
import { exportProject } from '../export/export-project.ts';
import { writeUnit } from '../export/units.ts';
import { fileSource } from '../files/read-file.ts';
import type { Workspace } from '../project/workspace.ts';
import { exportPeekbank } from '../trials/peekbank.ts';
import { makeBlankPage, makeTrials, presetAois } from '../trials/set-up.ts';
import { saveClip } from './clips.ts';
import { proposeAreas, searchVideo, stitchIntoProject } from './from-video.ts';
import {
  gazeFile,
  imageWarnings,
  makeTiles,
  previewFile,
  screenPicture,
  trackFile,
  videoDetails,
} from './media.ts';
import { overlaysFile } from './overlays.ts';
import { acceptChanged, checkSources, relink } from './relink.ts';
import { savePicture, viewingsFile } from './results.ts';
import { readSetupFile } from './setup.ts';
import { courseView, pupilEpochsView, pupilStepsView, qualityView } from './views.ts';

import * as addFiles from './add-files.ts';

type FileRequest = Workspace & { file: string };

/** All heavy work. The app runs these as jobs, and the command line calls the same functions. */
export const TASKS = {
  ...addFiles,
  acceptChanged,
  checkSources,
  exportProject,
  gazeFile,
  imageWarnings,
  makeTiles,
  overlaysFile,
  previewFile,
  proposeAreas,
  relink,
  saveClip,
  savePicture,
  screenPicture,
  searchVideo,
  stitchIntoProject,
  trackFile,
  videoDetails,
  viewingsFile,
  writeUnit,
  readSetupFile,
  courseView,
  exportPeekbank,
  makeBlankPage,
  makeTrials,
  presetAois,
  pupilEpochsView,
  pupilStepsView,
  qualityView,
  joinTrials: ({ project, file, allowsUnmatched }: FileRequest & { allowsUnmatched: boolean }) =>
    joinTrialVariables(project, fileSource(file), allowsUnmatched),
  importSegments: ({ project, file }: FileRequest) => importSegments(project, fileSource(file)),
  importVariables: ({ project, file }: FileRequest) => importVariables(project, fileSource(file)),
  readAois: ({ file }: { file: string }) => readAois(fileSource(file)),
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
