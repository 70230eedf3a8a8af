import { useQuery } from '@tanstack/react-query';
import { useEffect, useMemo } from 'react';
import { isEqual } from '../../shared/common/equal.ts';
import {
  doubtsWithoutFiles,
  statusesOf,
  type RecordingStatus,
} from '../../shared/export/status/status.ts';
import { findRow } from '../../shared/project/lookup.ts';
import type { Project } from '../../shared/project/model.ts';
import type { Review } from '../../shared/project/review/doubt.ts';
import { reviewInputs } from '../../shared/project/review/review-inputs.ts';
import { api, finished, queryClient } from './api.ts';
import { afterSaving, currentProject, useProject } from './project.ts';

interface Checks {
  /** The project as it was checked. */
  of: Project;
  reviews: Review[];
}

const CHECKS_QUERY = {
  queryKey: ['review'],
  gcTime: Infinity,
  structuralSharing: false,
  async queryFn(): Promise<Checks> {
    const of = currentProject();
    return { of, reviews: await finished(afterSaving(() => api.project.review.mutate())) };
  },
};

/** Leaves out the reviews of recordings that have changed since they were checked. */
function statusesAfter(checks: Checks | undefined, project: Project): RecordingStatus[] {
  const inputsIn = (state: Project, id: string) => {
    const recording = findRow(state, 'recordings', id);
    return recording && [reviewInputs(state, recording), doubtsWithoutFiles(state, recording)];
  };
  const current = checks?.reviews.filter(
    ({ recordingId: id }) =>
      checks.of === project || isEqual(inputsIn(checks.of, id), inputsIn(project, id)),
  );
  return statusesOf(project, current ?? []);
}

/** Every recording's status. The files are checked again after an edit, and on returning to the window. */
export function useStatuses() {
  const project = useProject();
  const { data, isFetching, refetch, error } = useQuery({
    ...CHECKS_QUERY,
    refetchOnMount: 'always',
    refetchOnWindowFocus: 'always',
  });
  const isOutdated = data?.of !== project;
  useEffect(() => {
    if (isOutdated && !isFetching && !error) void refetch();
  }, [isOutdated, isFetching, error, refetch]);
  const statuses = useMemo(() => statusesAfter(data, project), [data, project]);
  return { statuses, error, refetch };
}

/** The statuses of these recordings, once none of them is still being checked. */
export async function checkedStatuses(
  recordings: readonly { id: string }[],
): Promise<RecordingStatus[]> {
  for (;;) {
    const statuses = statusesAfter(
      queryClient.getQueryData(CHECKS_QUERY.queryKey),
      currentProject(),
    ).filter(({ recording }) => recordings.some(({ id }) => id === recording.id));
    if (statuses.every(({ status }) => status !== 'checking')) return statuses;
    await queryClient.fetchQuery({ ...CHECKS_QUERY, staleTime: 0 });
  }
}
