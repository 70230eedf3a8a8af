import { analysePupil, type PupilTraces } from '../../../shared/analyses/pupil/analyse.ts';
import { columnConfounds } from '../../../shared/analyses/pupil/confounds.ts';
import { PUPIL_SETTINGS } from '../../../shared/analyses/pupil/declaration.ts';
import { epochCurves, type EpochCurves } from '../../../shared/analyses/pupil/mean-curves.ts';
import { pupilMethods } from '../../../shared/analyses/pupil/methods.ts';
import {
  pupilSettingsSchema,
  type PupilSettings,
} from '../../../shared/analyses/pupil/settings.ts';
import { wholeTable, type PupilTableName } from '../../../shared/analyses/pupil/tables.ts';
import { epochChoiceOf } from '../../../shared/analyses/pupil/trial-windows.ts';
import { sum } from '../../../shared/common/math/statistics.ts';
import { settingsIn } from '../../../shared/project/analysis-settings.ts';
import { calibrationOf, gazeInputs, segmentsOf } from '../../../shared/project/lookup.ts';
import type { Project, Recording } from '../../../shared/project/model.ts';
import type { Variables } from '../../../shared/project/variables.ts';
import { participantOf } from '../../../shared/results/participants.ts';
import { inScreenPixels, screenOf } from '../../../shared/screen-map/calibration/calibration.ts';
import { cachePath, ensureLatest, ensureValue } from '../../project/cache.ts';
import { loadGaze, openDataSources } from '../../project/derived.ts';
import type { Workspace } from '../../project/workspace.ts';
import { sha256Of } from '../../system/files/read-file.ts';
import { loadSteps } from './custom-steps.ts';

export interface PupilChoice {
  /** The user's own steps, which only the command line can name. */
  stepFiles?: readonly string[];
  pageIds?: readonly string[];
}

export function pupilSettingsIn(project: Project): PupilSettings {
  return settingsIn(project, PUPIL_SETTINGS) ?? pupilSettingsSchema.parse({});
}

export function pupilInputs(
  { project }: Workspace,
  recording: Recording,
  { stepFiles = [], pageIds }: PupilChoice,
): unknown[] {
  return [
    gazeInputs(recording),
    [recording.timeShiftMs, recording.driftPpm, calibrationOf(project, recording)],
    [pupilSettingsIn(project), stepFiles.map((file) => sha256Of(file))],
    [segmentsOf(project, recording.id), pageIds],
  ];
}

/** Pupil size needs no page, and no setup unless the screen's size is to come from it. */
export async function loadTraces(
  workspace: Workspace,
  recording: Recording,
  choice: PupilChoice = {},
): Promise<PupilTraces> {
  const { folder, project } = workspace;
  await openDataSources(workspace, recording);
  const inputs = pupilInputs(workspace, recording, choice);
  return ensureLatest(folder, `pupil ${recording.id}`, inputs, async () => {
    const raw = await loadGaze(workspace, recording);
    const calibration = calibrationOf(project, recording);
    const data = calibration ? inScreenPixels(raw, calibration) : raw;
    const { data: _, ...traces } = analysePupil(data, pupilSettingsIn(project), {
      ...epochChoiceOf(project, recording, choice.pageIds),
      screen: calibration && screenOf(calibration),
      custom: await loadSteps(choice.stepFiles),
    });
    return traces;
  });
}

/** What the study needs to know of a recording's pupil, without its traces. */
export interface PupilSummary {
  columns: Partial<Record<PupilTableName, string[]>>;
  curves: EpochCurves;
  methods: string;
  invalidShare: number;
  blinks: number;
  warnings: string[];
}

function summarisePupil(traces: PupilTraces, variables: Variables): PupilSummary {
  const quality = traces.blocks.map(({ raw }) => columnConfounds(raw, raw.pupil, traces.screen));
  const { block, raw } = traces.blocks[0]!;
  const tables = ['timeseries', 'epochs', 'confounds'] as const;
  return {
    columns: Object.fromEntries(tables.map((name) => [name, wholeTable(traces, name).columns])),
    curves: epochCurves(traces, variables),
    methods: pupilMethods(block, raw, traces.settings),
    invalidShare:
      sum(quality.map((each) => each.n_invalid)) / sum(quality.map((each) => each.n_samples)),
    blinks: sum(quality.map((each) => each.n_blinks)),
    warnings: traces.warnings,
  };
}

export async function loadPupilSummary(
  workspace: Workspace,
  recording: Recording,
  choice: PupilChoice = {},
) {
  await openDataSources(workspace, recording);
  const inputs = [pupilInputs(workspace, recording, choice), recording.variables];
  const summary = await ensureValue(cachePath(workspace.folder, 'pupil', inputs), async () =>
    summarisePupil(await loadTraces(workspace, recording, choice), recording.variables),
  );
  return {
    ...summary,
    recordingId: recording.id,
    name: recording.name,
    participant: participantOf(recording),
  };
}

export type RecordingPupil = Awaited<ReturnType<typeof loadPupilSummary>>;
