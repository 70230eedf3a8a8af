import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ProjectOverlays } from '../../../main/analyses/overlays/tasks.ts';
import { api, fetchPacked } from '../../state/api.ts';
import { afterSaving, useProject } from '../../state/project.ts';

/** The last answer stays on show while a new name is taken in. */
export function useOverlays() {
  const { pages, recordings, segments, setups, overlays } = useProject();
  const names = overlays.map(({ id, name }) => [id, name]);
  return useQuery({
    queryKey: ['overlays', names, pages, recordings, segments, setups],
    queryFn: () => fetchPacked<ProjectOverlays>(afterSaving(() => api.work.overlays.mutate())),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
}
