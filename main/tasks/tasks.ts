import { readAois } from '../../shared/aois/aoi-files.ts';
import { importSegments } from '../../shared/project/edits/import-segments.ts';
import { importVariables } from '../../shared/project/edits/import-tables.ts';
import { exportProject, type ExportRequest } from '../export/export-project.ts';
import { writeUnit, type UnitRequest } from '../export/units.ts';
import type { Workspace } from '../project/workspace.ts';
import { fileSource, type Progress } from '../system/files/read-file.ts';
import { saveClip } from './clips.ts';
import { findPages, shotsFile } from './find-pages.ts';
import { proposeAreas, searchVideo, stitchIntoProject } from './from-video.ts';
import { placeItemPictures } from './item-pictures.ts';
import { comparedVersionsFile, markCards } from './items.ts';
import { listMessages } from './list-messages.ts';
import { previewTable, tryReading } from './mapping.ts';
import {
  gazeFile,
  imageWarnings,
  makeTiles,
  previewFile,
  screenPicture,
  screenStill,
  trackFile,
  videoDetails,
} from './media.ts';
import { planAdding } from './plan-adding.ts';
import { acceptChanged, checkSources, relink } from './relink.ts';
import { rereadRecordings } from './reread.ts';
import { makeChartFigure, makePageFigure, savePicture, segmentResultsFile } from './results.ts';
import { reviewStudy } from './review.ts';
import { scanFiles } from './scan-files.ts';
import { readSetupFile, screenshotFile } from './setup.ts';
import type { TaskSource } from './task-source.ts';

import * as addFiles from './add-files.ts';
import * as aois from './aois.ts';
import * as pageEdits from './page-edits.ts';

type FileRequest = Workspace & { file: string };

interface AnalysisRequest extends Workspace {
  analysis: string;
  task: string;
  input: object;
}

/** All heavy work. The app runs these as jobs, and the command line calls the same functions. */
export function tasksWith(analyses: readonly TaskSource[]) {
  return {
    ...addFiles,
    ...aois,
    ...pageEdits,
    acceptChanged,
    checkSources,
    findPages,
    gazeFile,
    imageWarnings,
    markCards,
    makeChartFigure,
    makePageFigure,
    listMessages,
    makeTiles,
    previewFile,
    previewTable,
    proposeAreas,
    readSetupFile,
    placeItemPictures,
    planAdding,
    relink,
    rereadRecordings,
    reviewStudy,
    saveClip,
    savePicture,
    scanFiles,
    screenPicture,
    screenshotFile,
    screenStill,
    searchVideo,
    stitchIntoProject,
    shotsFile,
    trackFile,
    tryReading,
    comparedVersionsFile,
    videoDetails,
    segmentResultsFile,
    importSegments: ({ project, file }: FileRequest) => importSegments(project, fileSource(file)),
    importVariables: ({ project, file }: FileRequest) => importVariables(project, fileSource(file)),
    readAois: ({ file }: { file: string }) => readAois(fileSource(file)),
    exportProject: (request: ExportRequest, progress: Progress) =>
      exportProject(request, analyses, progress),
    writeUnit: (request: UnitRequest, progress: Progress) => writeUnit(request, analyses, progress),
    async runAnalysis(
      { analysis, task, input, ...workspace }: AnalysisRequest,
      progress: Progress,
    ) {
      const { TASKS } = await analyses.find(({ name }) => name === analysis)!.loadTasks!();
      return TASKS[task]!({ ...workspace, ...input } as never, progress);
    },
  };
}

type Tasks = ReturnType<typeof tasksWith>;
export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;
