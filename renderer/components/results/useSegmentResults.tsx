import { useQuery } from '@tanstack/react-query';
import type { PageResults } from '../../../main/project/results/segment-results.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import type { Page, Project } from '../../../shared/project/model.ts';
import { hasItems } from '../../../shared/project/versions.ts';
import { api, fetchPacked } from '../../state/api.ts';
import { afterSaving, useProject } from '../../state/project.ts';
import { Notice, QueryFailure, Warnings } from '../../ui/Notice.tsx';

export function segmentResultsQuery(project: Project, page: Page) {
  const { recordings, segments, setups } = project;
  const pages = project.pages.map((each) => ({
    ...each,
    aois: (!!each.growth || hasItems(project, each)) && each.aois,
  }));
  return {
    queryKey: [
      'viewings',
      page.id,
      pages,
      recordings,
      segments,
      setups,
      studyOf(project).counting.keep_scroll,
    ],
    queryFn: () =>
      fetchPacked<PageResults>(afterSaving(() => api.work.viewings.mutate({ pageId: page.id }))),
    gcTime: 0,
  };
}

export function useSegmentResults(page: Page) {
  return useQuery(segmentResultsQuery(useProject(), page));
}

/** Shows why there are no results yet, and which recordings are left out. */
export function SegmentResultsState({ query }: { query: ReturnType<typeof useSegmentResults> }) {
  const { data } = query;
  return (
    <>
      {query.isPending && <Notice kind="busy">Placing the gaze on the page…</Notice>}
      <QueryFailure query={query} />
      <Warnings warnings={data?.problems ?? []} />
      {data?.segmentResults.length === 0 && (
        <Notice kind="info">
          No recording has a segment on this page yet. Find the visits under Recordings, or set them
          in the replay.
        </Notice>
      )}
    </>
  );
}
