import { stepChart, trendChart, wholeRange } from '../../../shared/analyses/pupil/charts.ts';
import { columnConfounds } from '../../../shared/analyses/pupil/confounds.ts';
import {
  conditionWarnings,
  countEpochs,
  meanEpochChart,
} from '../../../shared/analyses/pupil/mean-curves.ts';
import { UserError } from '../../../shared/common/errors.ts';
import { roundTo, sum } from '../../../shared/common/math/statistics.ts';
import type { AxisRange } from '../../../shared/plots/charts/chart.ts';
import { getRow } from '../../../shared/project/lookup.ts';
import { forEachInScope, includedScope } from '../../project/results/scope.ts';
import type { Workspace } from '../../project/workspace.ts';
import type { Progress } from '../../system/files/read-file.ts';
import { packText } from '../../system/jobs/packed-text.ts';
import type { RecordingRequest } from '../../tasks/from-video.ts';
import { loadPupilSummary, loadTraces, pupilSettingsIn } from './of-recording.ts';

const EYE_TITLES = { L: 'left eye', R: 'right eye', LR: 'mean of both eyes' };

/** The range is in seconds into the block. */
async function pupilStepsView(
  request: RecordingRequest & { block: number; fromS?: number; toS?: number },
) {
  const result = await loadTraces(
    request,
    getRow(request.project, 'recordings', request.recordingId),
  );
  const { block, raw } = result.blocks[request.block] ?? result.blocks[0]!;
  const range = [request.fromS ?? 0, request.toS ?? wholeRange(block)[1]] as AxisRange;
  const [, lengthS] = wholeRange(block);
  if (range[0] >= Math.min(range[1], lengthS) || range[1] <= 0)
    throw new UserError(
      `The block lasts from 0 to ${roundTo(lengthS, 1)} s. Correct the seconds to show.`,
    );
  return packText({
    charts: [
      ...block.columns.map((_, index) => stepChart(block, index, range)),
      ...trendChart(block, range),
    ],
    blockNames: result.blocks.map(
      (each) => `Block ${each.block.number}, ${EYE_TITLES[each.block.eye]}`,
    ),
    quality: columnConfounds(raw, raw.pupil, result.screen),
    warnings: result.warnings,
  });
}

async function pupilEpochsView(request: Workspace, progress: Progress) {
  const { project } = request;
  const { items, problems } = await forEachInScope(
    includedScope(project),
    progress,
    async (recording) => [await loadPupilSummary(request, recording)],
  );
  const warnings = items.flatMap(({ name, warnings: own }) =>
    own.map((text) => `${name}: ${text}`),
  );
  return packText({
    charts: meanEpochChart(items, pupilSettingsIn(project)),
    epochCount: sum(items.map(({ curves }) => countEpochs(curves))),
    warnings: [...conditionWarnings(items, pupilSettingsIn(project)), ...problems, ...warnings],
  });
}

export const TASKS = { pupilStepsView, pupilEpochsView };
