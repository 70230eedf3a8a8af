import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ProjectOverlays } from '../../../main/analyses/overlays/tasks.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import { fetchPacked } from '../../state/api.ts';
import { afterSaving, useProject } from '../../state/project.ts';
import { overlaysApi } from './api.ts';

/** The previous result stays on screen while the stored decisions are matched to it again. */
export function useOverlays() {
  const project = useProject();
  const { pages, recordings, segments, setups, overlays } = project;
  return useQuery({
    queryKey: [
      'overlays',
      overlays.map(({ id }) => id),
      pages,
      recordings,
      segments,
      setups,
      studyOf(project).counting.keep_scroll,
    ],
    queryFn: () => fetchPacked<ProjectOverlays>(afterSaving(() => overlaysApi.overlays.mutate())),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
}
