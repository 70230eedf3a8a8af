import { joinTrialVariables } from '../../shared/analyses/trials/join-trials.ts';
import { readAois } from '../../shared/aois/aoi-files.ts';
import { importSegments, importVariables } from '../../shared/edits/import-tables.ts';
import { overlaysFile } from '../analyses/overlays/tasks.ts';
import { exportPeekbank } from '../analyses/peekbank/write-peekbank.ts';
import {
  courseView,
  pupilEpochsView,
  pupilStepsView,
  qualityView,
} from '../analyses/pupil/tasks.ts';
import { makeBlankPage, makeTrials, presetAois } from '../analyses/trials/set-up.ts';
import { exportProject } from '../export/export-project.ts';
import { writeUnit } from '../export/units.ts';
import { fileSource } from '../files/read-file.ts';
import type { Workspace } from '../project/workspace.ts';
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
import { acceptChanged, checkSources, relink } from './relink.ts';
import { savePicture, viewingsFile } from './results.ts';
import { readSetupFile } from './setup.ts';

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
