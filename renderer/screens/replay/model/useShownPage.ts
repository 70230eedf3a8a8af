import { useMemo } from 'react';
import { shownAt } from '../../../../shared/correction/versions.ts';
import { findRow } from '../../../../shared/project/lookup.ts';
import { versionAsPage } from '../../../../shared/project/versions.ts';
import { usePlayhead, type Playhead } from '../../../components/video/playhead.ts';
import { useProject } from '../../../state/project.ts';
import type { Replay, ReplaySegment } from './useReplay.ts';

/** The page as this person saw it at the playhead, with a plan that places gaze on that image. */
export function useShownPage(
  { recording }: Replay,
  selected: ReplaySegment | undefined,
  playhead: Playhead,
) {
  const page = findRow(useProject(), 'pages', selected?.segment.pageId ?? null);
  const plan = selected?.plan;
  const shown = usePlayhead(
    playhead,
    ({ timeMs }) => plan?.versions && shownAt(plan.versions, timeMs),
  );
  const version = recording.versions.find(({ id }) => id === shown?.versionId);
  return useMemo(() => {
    if (!page || !plan?.versions || !shown)
      return { page, plan, shownRange: plan, isVersion: false };
    const next = plan.versions[plan.versions.indexOf(shown) + 1];
    const shownRange = {
      startMs: Math.max(plan.startMs, shown.startMs),
      stopMs: Math.min(plan.stopMs, next?.startMs ?? Infinity),
    };
    if (!version) return { page, plan, shownRange, isVersion: false };
    const own = { ...plan, versions: undefined, check: shown.check, fixedAreas: [] };
    return { page: versionAsPage(page, version), plan: own, shownRange, isVersion: true };
  }, [page, plan, shown, version]);
}
