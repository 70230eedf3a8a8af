import { findRow, trialNames } from '../../../shared/project/lookup.ts';
import type { Recording, Segment } from '../../../shared/project/model.ts';
import type { Variables } from '../../../shared/project/variables.ts';
import type { CourseSettings } from '../../../shared/results/trials/settings.ts';
import { isChosen, type OpenTrial } from '../../../shared/results/trials/trial-samples.ts';
import { openUnlessOpen, type OpenOptions } from '../open-segments.ts';
import type { Workspace } from '../workspace.ts';

function variablesOf(recording: Recording, segment: Segment): Variables {
  return { ...recording.variables, ...segment.variables };
}

export function chosenTrials(
  recording: Recording,
  segments: readonly Segment[],
  settings: CourseSettings,
): Segment[] {
  return segments.filter((segment) =>
    isChosen({ variables: variablesOf(recording, segment) }, settings),
  );
}

export async function openTrials(
  workspace: Workspace,
  recording: Recording,
  segments: readonly Segment[],
  options: OpenOptions = {},
): Promise<OpenTrial[]> {
  if (segments.length === 0) return [];
  const { project } = workspace;
  const { data, planned } = await openUnlessOpen(workspace, recording, segments, options);
  const names = trialNames(project, recording.id);
  return planned.map(({ segment, plan, ownStartMs }) => ({
    recording,
    segment,
    data,
    ownStartMs,
    name: names.get(segment.id)!,
    variables: variablesOf(recording, segment),
    aois: findRow(project, 'pages', segment.pageId)?.aois ?? [],
    plan: { ...plan, keepOutside: false },
  }));
}
