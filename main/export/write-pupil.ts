import { sum } from '../../shared/math/statistics.ts';
import { studyOf, variableOf } from '../../shared/project/lookup.ts';
import { columnConfounds } from '../../shared/pupil/confounds.ts';
import { epochCurves, type EpochCurves } from '../../shared/pupil/mean-curves.ts';
import { pupilMethods } from '../../shared/pupil/methods.ts';
import { wholeTable, type PupilTableName } from '../../shared/pupil/tables.ts';
import { baseName } from '../../shared/text/names.ts';
import { loadSteps } from '../pupil/custom-steps.ts';
import { pupilOfRecording } from '../pupil/of-recording.ts';
import { writePupilFolder } from '../pupil/write-folder.ts';
import type { UnitContext } from './context.ts';
import { bidsLabel, type PlannedRecording } from './plan.ts';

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
