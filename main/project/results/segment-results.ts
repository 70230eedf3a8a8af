import { looksOf } from '../../../shared/correction/segment-gaze/segment-gaze.ts';
import { viewersOf, type Viewing } from '../../../shared/results/segment-result.ts';
import type { Progress } from '../../system/files/read-file.ts';
import { cachePath, ensureValue } from '../cache.ts';
import { correctionInputs, openUnlessOpen, type OpenOptions } from '../open-segments.ts';
import type { Workspace } from '../workspace.ts';
import { forEachInScope, type Scope } from './scope.ts';

/** Those of the segments that are on one page. Tables, pictures, report and screen all read these. */
export async function loadViewings(
  workspace: Workspace,
  { recording, segments: all }: Scope[number],
  pageId: string,
  options: OpenOptions = {},
): Promise<Viewing[]> {
  const { folder, project } = workspace;
  const segments = all.filter((segment) => segment.pageId === pageId);
  if (segments.length === 0) return [];
  const file = cachePath(folder, 'looks', correctionInputs(project, recording, segments));
  const looks = await ensureValue(file, async () => {
    const { data, timeline, planned } = await openUnlessOpen(
      workspace,
      recording,
      segments,
      options,
    );
    return planned.map(({ plan, ownStartMs }) => looksOf(data.events, timeline, plan, ownStartMs));
  });
  const viewers = viewersOf(project, recording);
  return segments.map(({ id }, index) => ({ ...viewers.get(id)!, looks: looks[index]! }));
}

export interface PageViewings {
  viewings: Viewing[];
  /** Recordings that are left out, with the reason. */
  problems: string[];
}

export async function loadPageViewings(
  workspace: Workspace,
  scope: Scope,
  pageId: string,
  progress: Progress = () => {},
): Promise<PageViewings> {
  const { items: viewings, problems } = await forEachInScope(
    scope,
    progress,
    (recording, segments, own) =>
      loadViewings(workspace, { recording, segments }, pageId, { progress: own }),
  );
  return { viewings, problems };
}
