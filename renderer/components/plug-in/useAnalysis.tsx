import { useQuery } from '@tanstack/react-query';
import type { TicketId } from '../../../main/server/api/trpc.ts';
import type { PackedText } from '../../../main/system/jobs/packed-text.ts';
import { unpack } from '../../../shared/common/pack.ts';
import type { Project } from '../../../shared/project/model.ts';
import { finished } from '../../state/api.ts';
import { afterSaving, useProject } from '../../state/project.ts';
import { Notice, QueryFailure, Warnings } from '../../ui/Notice.tsx';

/**
 * Recalculated whenever anything in the project changes, so it is never stale. `inputs` is the
 * project without the settings that are only for display.
 */
export function useAnalysis<Value>(
  key: unknown[],
  start: () => Promise<TicketId<PackedText<Value>>>,
  inputs?: Project,
) {
  const project = useProject();
  return useQuery({
    queryKey: [...key, identityOf(inputs ?? project)],
    gcTime: 0,
    async queryFn() {
      const { text } = await finished(afterSaving(start));
      return unpack<Value>(Uint8Array.from(atob(text), (char) => char.charCodeAt(0)).buffer);
    },
  });
}

const identities = new WeakMap<Project, string>();

/** A large project is serialised once, not on every render. */
export function identityOf(project: Project): string {
  if (!identities.has(project)) identities.set(project, JSON.stringify(project));
  return identities.get(project)!;
}

export function AnalysisState({
  query,
  warnings = [],
}: {
  query: ReturnType<typeof useAnalysis<unknown>>;
  warnings?: string[];
}) {
  return (
    <>
      {query.isPending && <Notice kind="busy">Calculating…</Notice>}
      <QueryFailure query={query} />
      <Warnings warnings={warnings} />
    </>
  );
}
