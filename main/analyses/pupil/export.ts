import { columnConfounds } from '../../../shared/analyses/pupil/confounds.ts';
import { epochCurves, type EpochCurves } from '../../../shared/analyses/pupil/mean-curves.ts';
import { pupilMethods } from '../../../shared/analyses/pupil/methods.ts';
import { wholeTable, type PupilTableName } from '../../../shared/analyses/pupil/tables.ts';
import { sum } from '../../../shared/math/statistics.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import { variableOf } from '../../../shared/project/variables.ts';
import { baseName } from '../../../shared/text/names.ts';
import type { UnitContext } from '../../export/context/context.ts';
import { bidsLabel, type PlannedRecording } from '../../export/context/plan.ts';
import { loadSteps } from './custom-steps.ts';
import { pupilOfRecording } from './of-recording.ts';
import { writePupilFolder } from './write-folder.ts';

/** What the tables and the report need to know of a recording's pupil without working it out again. */
export interface PupilSummary {
  columns: Partial<Record<PupilTableName, string[]>>;
  curves: EpochCurves;
  methods: string;
  invalidShare: number;
  blinks: number;
  reports: string[];
}

export async function writeRecordingPupil(
  context: UnitContext,
  { recording, subject, session }: PlannedRecording,
) {
  const result = await pupilOfRecording(context, recording, await loadSteps(context.stepFiles));
  const place = {
    subject,
    session,
    task: bidsLabel(variableOf(recording, 'task') || studyOf(context.project).name),
  };
  const files = await writePupilFolder(
    context.staging,
    place,
    result,
    baseName(recording.gaze.path),
  );
  const quality = result.blocks.map(({ raw }) => columnConfounds(raw, raw.pupil, result.screen));
  const { block, raw } = result.blocks[0]!;
  const summary: PupilSummary = {
    columns: Object.fromEntries(
      (['timeseries', 'epochs', 'confounds'] as const).map((name) => [
        name,
        wholeTable(result, name).columns,
      ]),
    ),
    curves: epochCurves(result, recording.variables),
    methods: pupilMethods(block, raw, result.settings),
    invalidShare:
      sum(quality.map((each) => each.n_invalid)) / sum(quality.map((each) => each.n_samples)),
    blinks: sum(quality.map((each) => each.n_blinks)),
    reports: files.filter((file) => file.endsWith('.html')),
  };
  return { files, summary, warnings: result.warnings };
}
