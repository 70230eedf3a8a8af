import { planCorrection } from '../../shared/correction/plan.ts';
import type { GazeData } from '../../shared/gaze/gaze-data.ts';
import { looksOf, type Viewing } from '../../shared/looks/looks.ts';
import { findRow, gazeInputs, setupOf, studyOf, trackInputs } from '../../shared/project/lookup.ts';
import type { Project, Recording, Segment } from '../../shared/project/model.ts';
import { needsVideo, prepareGaze, settingsOf } from '../../shared/project/segment-settings.ts';
import type { Progress } from '../files/read-file.ts';
import { cachePath, ensureValue } from './cache.ts';
import { loadGaze, loadTrack } from './derived.ts';
import type { Workspace } from './workspace.ts';

/** Everything that the corrected gaze of these segments depends on. Names and AOIs are not. */
export function correctionInputs(
  project: Project,
  recording: Recording,
  segments: readonly Segment[],
): unknown[] {
  const { timeShiftMs, driftPpm, fixationMethod, fillGaps } = recording;

  return [
    gazeInputs(recording),
    needsVideo(recording, segments) && trackInputs(project, recording),
    [timeShiftMs, driftPpm, fixationMethod, fillGaps, studyOf(project).keepOutside],
    { ...findRow(project, 'setups', recording.setupId), name: undefined },
    segments.map((segment) => [
      { ...segment, isProposed: undefined, label: undefined },
      { ...findRow(project, 'pages', segment.pageId), aois: undefined, name: undefined },
    ]),
  ];
}

/** A recording's gaze in screen pixels, with a plan for each of the segments. */
export async function openSegments(
  workspace: Workspace,
  recording: Recording,
  segments: readonly Segment[],
  raw: GazeData,
  progress?: Progress,
) {
  const { project } = workspace;
  const { data, source: fixationSource } = prepareGaze(raw, recording, setupOf(project, recording));

  const track = needsVideo(recording, segments)
    ? await loadTrack(workspace, recording, progress)
    : undefined;
  const planned = segments.map((segment) => {
    const settings = settingsOf(project, segment, track);
    return { segment, settings, plan: planCorrection(data, settings) };
  });
  return { data, fixationSource, track, planned };
}

export function viewingOf(
  recording: Recording,
  segmentId: string,
  looks: Viewing['looks'],
): Viewing {
  return {
    recordingId: recording.id,
    segmentId,
    participant: recording.name,
    variables: recording.variables,
    looks,
  };
}

export async function loadViewings(
  workspace: Workspace,
  recording: Recording,
  segments: Segment[],
  progress?: Progress,
): Promise<Viewing[]> {
  const file = cachePath(
    workspace.folder,
    'looks',
    correctionInputs(workspace.project, recording, segments),
  );
  const all = await ensureValue(file, async () => {
    const raw = await loadGaze(workspace, recording);
    const { data, planned } = await openSegments(workspace, recording, segments, raw, progress);
    return planned.map(({ plan }) => looksOf(data, plan));
  });
  return all.map((looks, index) => viewingOf(recording, segments[index]!.id, looks));
}
