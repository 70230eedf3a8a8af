// What the Trials and Pupil screens show. It is packed, since JSON has no NaN.
import { stepChart, trendChart, wholeRange } from '../../../shared/analyses/pupil/charts.ts';
import { columnConfounds } from '../../../shared/analyses/pupil/confounds.ts';
import { epochCurves, meanEpochChart } from '../../../shared/analyses/pupil/mean-curves.ts';
import { pupilSettingsSchema } from '../../../shared/analyses/pupil/settings.ts';
import type { AxisRange } from '../../../shared/charts/chart.ts';
import { UserError } from '../../../shared/errors.ts';
import { sum } from '../../../shared/math/statistics.ts';
import { pack } from '../../../shared/pack.ts';
import { getRow, studyOf } from '../../../shared/project/lookup.ts';
import type { Progress } from '../../files/read-file.ts';
import type { Workspace } from '../../project/workspace.ts';
import { forEachInScope, includedScope } from '../../results/scope.ts';
import type { RecordingRequest } from '../../tasks/from-video.ts';
import { projectCourse, projectQuality } from '../trials/analyse.ts';
import { pupilOfRecording } from './of-recording.ts';

/** Base64 of a packed value. The value's type travels with it. */
export interface PackedText<Value> {
  text: string;
  value?: Value;
}

function packText<Value>(value: Value): PackedText<Value> {
  return { text: Buffer.from(pack(value)).toString('base64') };
}

export async function qualityView(request: Workspace, progress: Progress) {
  return packText(await projectQuality(request, progress));
}

export async function courseView(request: Workspace, progress: Progress) {
  const { course, problems } = await projectCourse(request, progress);
  return packText({ course, problems });
}

/** The range is in seconds into the block. */
export async function pupilStepsView(
  request: RecordingRequest & { block: number; fromS?: number; toS?: number },
) {
  const result = await pupilOfRecording(
    request,
    getRow(request.project, 'recordings', request.recordingId),
  );
  const { block, raw } = result.blocks[request.block] ?? result.blocks[0]!;
  const range = [request.fromS ?? 0, request.toS ?? wholeRange(block)[1]] as AxisRange;
  if (range[0] >= range[1])
    throw new UserError('The stretch ends before it starts. Correct From and To.');
  return packText({
    charts: [
      ...block.columns.map((_, index) => stepChart(block, index, range)),
      ...trendChart(block, range),
    ],
    blockNames: result.blocks.map((each) => `Block ${each.block.number}, eye ${each.block.eye}`),
    quality: columnConfounds(raw, raw.pupil, result.screen),
    warnings: result.warnings,
  });
}

export async function pupilEpochsView(request: Workspace, progress: Progress) {
  const warnings: string[] = [];
  const { items, problems } = await forEachInScope(
    includedScope(request.project),
    progress,
    async (recording) => {
      const result = await pupilOfRecording(request, recording);
      warnings.push(...result.warnings.map((warning) => `${recording.name}: ${warning}`));
      return [epochCurves(result, recording.variables)];
    },
  );
  return packText({
    charts: meanEpochChart(items, studyOf(request.project).pupil ?? pupilSettingsSchema.parse({})),
    epochCount: sum(items.flat().map(([, epochs]) => epochs.length)),
    warnings: [...problems, ...warnings],
  });
}
