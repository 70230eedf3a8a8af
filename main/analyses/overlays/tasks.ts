import { withDecisions } from '../../../shared/analyses/overlays/decisions.ts';
import { filterOverlay, type FoundOverlay } from '../../../shared/analyses/overlays/overlay.ts';
import { UserError } from '../../../shared/common/errors.ts';
import type { FigureRequest } from '../../../shared/export/figures/options.ts';
import type { GazeFilter } from '../../../shared/plots/on-page/spec.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import { cachePath, writePacked } from '../../project/cache.ts';
import { deliverFigure } from '../../project/results/deliver-figure.ts';
import { forEachInScope, includedScope } from '../../project/results/scope.ts';
import type { Workspace } from '../../project/workspace.ts';
import type { Progress } from '../../system/files/read-file.ts';
import { findOverlays } from './find-overlays.ts';
import { loadAppearances } from './load-appearances.ts';
import { overlayFigure } from './render-heatmap.ts';

export interface ProjectOverlays {
  /** Without the user's decisions, which the window applies at once. */
  found: FoundOverlay[];
  /** Recordings that are left out, with the reason. */
  problems: string[];
}

export async function projectOverlays(
  workspace: Workspace,
  progress: Progress,
  scope = includedScope(workspace.project),
): Promise<ProjectOverlays> {
  const { items: seen, problems } = await forEachInScope(
    scope,
    progress,
    (recording, segments, ownProgress) => {
      const onPages = segments.filter(({ pageId }) => pageId !== null);
      return loadAppearances(workspace, recording, onPages, { progress: ownProgress });
    },
  );
  return { found: await findOverlays(workspace, seen), problems };
}

async function overlaysFile(workspace: Workspace, progress: Progress): Promise<string> {
  const file = cachePath(workspace.folder, 'overlays', process.pid);
  await writePacked(file, await projectOverlays(workspace, progress));
  return file;
}

async function makeOverlayFigure(
  request: Workspace & FigureRequest & { picture: string; gazeFilter: GazeFilter },
  progress: Progress,
) {
  const { folder, project, gazeFilter, options } = request;
  const { found, problems } = await projectOverlays(request, progress);
  const overlay = withDecisions(project, found).find(({ picture }) => picture === request.picture);
  if (!overlay) throw new UserError('That overlay is no longer in the study. Choose it again.');
  const choices = { gazeFilter, title: options.title };
  const source = overlayFigure(
    folder,
    filterOverlay(overlay, gazeFilter),
    studyOf(project).heatmap,
    choices,
  );
  return deliverFigure(request, source, problems);
}

export const TASKS = { overlaysFile, makeOverlayFigure };
