import { QUALITY } from '../../../shared/analyses/trials/declaration.ts';
import { isJudged, type SegmentQuality } from '../../../shared/analyses/trials/quality-edits.ts';
import { judgeQuality, qualityWarnings } from '../../../shared/analyses/trials/quality.ts';
import {
  countTrial,
  wholeRecording,
  type TrialCounts,
} from '../../../shared/analyses/trials/sample-counts.ts';
import type { TimeRange } from '../../../shared/common/math/time-ranges.ts';
import { settingsIn } from '../../../shared/project/analysis-settings.ts';
import {
  calibrationOf,
  gazeInputs,
  segmentsOf,
  trialNames,
} from '../../../shared/project/lookup.ts';
import type { Recording } from '../../../shared/project/model.ts';
import { participantOf } from '../../../shared/results/participants.ts';
import { trackerRange } from '../../../shared/results/trials/trial-samples.ts';
import { inScreenPixels, screenOf } from '../../../shared/screen-map/calibration/calibration.ts';
import { cachePath, ensureValue } from '../../project/cache.ts';
import { loadGaze, openDataSources } from '../../project/derived.ts';
import { forEachInScope } from '../../project/results/scope.ts';
import type { Workspace } from '../../project/workspace.ts';
import type { Progress } from '../../system/files/read-file.ts';

async function countTimeRanges(
  workspace: Workspace,
  recording: Recording,
  timeRanges: TimeRange[] | null,
): Promise<TrialCounts[]> {
  const calibration = calibrationOf(workspace.project, recording);
  const inputs = [gazeInputs(recording), calibration, timeRanges];
  await openDataSources(workspace, recording);
  return ensureValue(cachePath(workspace.folder, 'quality', inputs), async () => {
    const raw = await loadGaze(workspace, recording);
    const data = calibration && raw.frame !== 'other' ? inScreenPixels(raw, calibration) : raw;
    const screen = calibration ? screenOf(calibration) : raw.screen;
    return (timeRanges ?? [wholeRecording(data)]).map((timeRange) =>
      countTrial(data, timeRange, screen),
    );
  });
}

/** A recording without segments is judged whole. With `pageIds`, only trials on those count. */
export async function qualityOfRecording(
  workspace: Workspace,
  recording: Recording,
  pageIds?: readonly string[],
): Promise<SegmentQuality[]> {
  const { project } = workspace;
  const who = { subject: recording.name, participant: participantOf(recording) };
  const names = trialNames(project, recording.id);
  if (names.size === 0 && !pageIds) {
    const [counts] = await countTimeRanges(workspace, recording, null);
    return [
      {
        ...counts!,
        ...who,
        trial: '',
        segmentId: null,
        exclusionReason: recording.exclusionReason,
      },
    ];
  }
  const segments = segmentsOf(project, recording.id).filter(
    (segment) => isJudged(segment) && (pageIds?.includes(segment.pageId ?? '') ?? true),
  );
  const timeRanges = segments.map((segment) => trackerRange(recording, segment));
  const all = await countTimeRanges(workspace, recording, timeRanges);
  return segments.map(({ id, exclusionReason }, index) => ({
    ...all[index]!,
    ...who,
    trial: names.get(id)!,
    segmentId: id,
    exclusionReason: recording.exclusionReason ?? exclusionReason,
  }));
}

/** Includes what the thresholds excluded, so that the results show what was removed. */
export async function projectQuality(
  workspace: Workspace,
  progress: Progress,
  recordings = workspace.project.recordings,
  pageIds?: readonly string[],
) {
  const scope = recordings.filter(isJudged).map((recording) => ({ recording, segments: [] }));
  const { items, problems } = await forEachInScope(scope, progress, (recording) =>
    qualityOfRecording(workspace, recording, pageIds),
  );
  const settings = settingsIn(workspace.project, QUALITY);
  const quality = judgeQuality(items, settings);
  return { quality, problems, warnings: qualityWarnings(quality, settings) };
}
