import { segmentGazeOf } from '../../../shared/correction/segment-gaze/segment-gaze.ts';
import { segmentInfosOf, type SegmentResult } from '../../../shared/results/segment-result.ts';
import type { Progress } from '../../system/files/read-file.ts';
import { cachePath, ensureValue } from '../cache.ts';
import { correctionInputs, openUnlessOpen, type OpenOptions } from '../open-segments.ts';
import type { Workspace } from '../workspace.ts';
import { forEachInScope, type Scope } from './scope.ts';

/** Results of the segments on one page. Tables, pictures, the report and the app all use these. */
export async function loadSegmentResults(
  workspace: Workspace,
  { recording, segments: all }: Scope[number],
  pageId: string,
  options: OpenOptions = {},
): Promise<SegmentResult[]> {
  const { folder, project } = workspace;
  const segments = all.filter((segment) => segment.pageId === pageId);
  if (segments.length === 0) return [];
  const file = cachePath(folder, 'segment-gaze', correctionInputs(project, recording, segments));
  const segmentGaze = await ensureValue(file, async () => {
    const { data, timeline, planned } = await openUnlessOpen(
      workspace,
      recording,
      segments,
      options,
    );
    return planned.map(({ plan, ownStartMs }) =>
      segmentGazeOf(data.events, timeline, plan, ownStartMs),
    );
  });
  const segmentInfos = segmentInfosOf(project, recording);
  return segments.map(({ id }, index) => ({
    ...segmentInfos.get(id)!,
    segmentGaze: segmentGaze[index]!,
  }));
}

export interface PageResults {
  segmentResults: SegmentResult[];
  /** Recordings that are left out, with the reason. */
  problems: string[];
}

export async function loadPageResults(
  workspace: Workspace,
  scope: Scope,
  pageId: string,
  progress: Progress = () => {},
): Promise<PageResults> {
  const { items: segmentResults, problems } = await forEachInScope(
    scope,
    progress,
    (recording, segments, own) =>
      loadSegmentResults(workspace, { recording, segments }, pageId, { progress: own }),
  );
  return { segmentResults, problems };
}
