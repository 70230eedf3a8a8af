import type { Overlay } from '../../../shared/analyses/overlays/overlay.ts';
import type { Progress } from '../../files/read-file.ts';
import { cachePath, writePacked } from '../../project/cache.ts';
import type { Workspace } from '../../project/workspace.ts';
import { forEachInScope, includedScope } from '../../results/scope.ts';
import { findOverlays } from './find-overlays.ts';
import { loadSeen } from './load-seen.ts';

export interface ProjectOverlays {
  overlays: Overlay[];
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
      return loadSeen(workspace, recording, onPages, { progress: ownProgress });
    },
  );
  return { overlays: await findOverlays(workspace, seen), problems };
}

async function overlaysFile(workspace: Workspace, progress: Progress): Promise<string> {
  const file = cachePath(workspace.folder, 'overlays', process.pid);
  await writePacked(file, await projectOverlays(workspace, progress));
  return file;
}

export const TASKS = { overlaysFile };
