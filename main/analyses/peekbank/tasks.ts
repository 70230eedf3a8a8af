import fs from 'node:fs';
import path from 'node:path';
import { buildPeekbank } from '../../../shared/analyses/peekbank/build-tables.ts';
import { PEEKBANK_SETTINGS } from '../../../shared/analyses/peekbank/declaration.ts';
import { describeTrial } from '../../../shared/analyses/peekbank/describe-trial.ts';
import { columnsOfTable, type PeekbankTable } from '../../../shared/analyses/peekbank/schema.ts';
import {
  type PeekbankProblem,
  validatePeekbank,
} from '../../../shared/analyses/peekbank/validate.ts';
import { writeCsv } from '../../../shared/common/table/csv-writer.ts';
import { listSome } from '../../../shared/common/text/names.ts';
import { settingsIn } from '../../../shared/project/analysis-settings.ts';
import { segmentsOf, setupOf } from '../../../shared/project/lookup.ts';
import { lookUp } from '../../../shared/project/variables.ts';
import { checkCourseNames } from '../../../shared/results/trials/check-settings.ts';
import { courseSettingsOf } from '../../../shared/results/trials/settings.ts';
import { screenOf } from '../../../shared/screen-map/calibration/calibration.ts';
import { chosenTrials, openTrials } from '../../project/results/open-trials.ts';
import { forEachInScope } from '../../project/results/scope.ts';
import { sourcePaths } from '../../project/sources.ts';
import type { Workspace } from '../../project/workspace.ts';
import { describeFailure } from '../../system/files/file-errors.ts';
import { listFiles } from '../../system/files/list-files.ts';
import type { Progress } from '../../system/files/read-file.ts';
import { refuseToOverwrite, writeStreamed, writeTogether } from '../../system/files/write-file.ts';

const TABLES_FOLDER = 'processed_data';
const DATASET_COLUMNS = ['dataset_name', 'lab_dataset_id', 'cite', 'shortcite', 'dataset_aux_data'];

/** With `areExcluded`, the trials that are excluded, and otherwise the others. */
async function describeAll(workspace: Workspace, areExcluded: boolean, progress: Progress) {
  const { project } = workspace;
  const course = courseSettingsOf(project);
  const scope = project.recordings.map((recording) => ({
    recording,
    segments: segmentsOf(project, recording.id).filter(
      ({ exclusionReason }) =>
        ((recording.exclusionReason ?? exclusionReason) !== null) === areExcluded,
    ),
  }));
  const failures: [trial: string, cause: string][] = [];
  const { items, problems } = await forEachInScope(scope, progress, async (recording, own) => {
    const segments = segmentsOf(project, recording.id);
    const trials = await openTrials(workspace, recording, chosenTrials(recording, own, course));
    const areNumbered =
      segments.every(({ label }) => /^\d+$/.test(label)) && !trials[0]?.data.zones;
    return trials.flatMap((trial) => {
      try {
        const order = areNumbered
          ? Number(trial.name)
          : segments.findIndex(({ id }) => id === trial.segment.id) + 1;
        return [
          describeTrial(
            // Each trial is written whole, also where it overlaps another.
            { ...trial, ownStartMs: -Infinity },
            order,
            screenOf(setupOf(project, recording).calibration),
            course,
            settingsIn(project, PEEKBANK_SETTINGS),
          ),
        ];
      } catch (error) {
        failures.push([`${recording.name} trial ${trial.name}`, describeFailure(error)]);
        return [];
      }
    });
  });
  const byCause = [...Map.groupBy(failures, ([, cause]) => cause)].map(
    ([cause, all]) =>
      `${listSome(
        all.map(([trial]) => trial),
        3,
      )}: ${cause}`,
  );
  return { described: items, problems: [...problems, ...byCause] };
}

export interface PeekbankOutcome {
  /**
   * If there are any, nothing is written. A string is a finished message about trials that could
   * not be put into the tables.
   */
  problems: (string | PeekbankProblem)[];
  warnings: string[];
  files: string[];
}

/** Peekbank asks for the excluded trials too, but they must not stop the export of the others. */
function excludedWarnings({ project }: Workspace, problems: readonly string[]): string[] {
  const names = project.recordings
    .filter(({ exclusionReason }) => exclusionReason !== null)
    .map(({ name }) => name);
  const shared = `Peekbank's tables also hold excluded recordings, with their reason: ${listSome(names)}. If a recording must not be shared, remove it from the project.`;
  return [
    ...problems.map((problem) => `Not written, and excluded anyway: ${problem}`),
    ...(names.length > 0 ? [shared] : []),
  ];
}

async function checkAndWrite(
  request: Workspace & { output: string },
  progress: Progress,
): Promise<PeekbankOutcome> {
  const output = path.resolve(request.output);
  const warnings = checkCourseNames(request.project, courseSettingsOf(request.project));
  const included = await describeAll(request, false, (share) => progress(share * 0.8));
  if (included.problems.length > 0) return { problems: included.problems, warnings, files: [] };
  const excluded = await describeAll(request, true, (share) => progress(0.8 + share * 0.2));
  warnings.push(...excludedWarnings(request, excluded.problems));
  const described = [...included.described, ...excluded.described];
  if (described.every(({ points }) => points.length === 0)) {
    const problems = ['There is no trial with gaze to export. Check the trials and the filter.'];
    return { problems, warnings, files: [] };
  }

  const { values } = settingsIn(request.project, PEEKBANK_SETTINGS);
  const tables = buildPeekbank(
    described,
    Object.fromEntries(DATASET_COLUMNS.map((name) => [name, lookUp(values, name) || null])),
  );
  const rawData = path.join(output, 'raw_data');
  const images = new Set(
    fs.existsSync(rawData)
      ? listFiles(rawData).files.map((file) =>
          path.relative(rawData, file).replaceAll(path.sep, '/'),
        )
      : [],
  );
  const checked = validatePeekbank(tables, (image) => images.has(image));
  const empty = described.filter(({ points }) => points.length === 0).map(({ name }) => name);
  warnings.push(...checked.warnings);
  if (empty.length > 0) warnings.push(`Left out because they have no gaze: ${listSome(empty)}.`);
  if (checked.problems.length > 0) return { problems: checked.problems, warnings, files: [] };

  const names = Object.keys(tables) as PeekbankTable[];
  const files = names.map((name) => path.join(output, TABLES_FOLDER, `${name}.csv`));
  for (const file of files) refuseToOverwrite(file, sourcePaths(request));
  await writeTogether(async () => {
    for (const [index, name] of names.entries()) {
      const columns = columnsOfTable(name);
      const rows = tables[name].map((row) => columns.map((column) => row[column] ?? 'NA'));
      await writeStreamed(files[index]!, (sink) => writeCsv(sink, columns, rows));
    }
  });
  return { problems: [], warnings, files };
}

export async function exportPeekbank(
  request: Workspace & { output: string },
  progress: Progress,
): Promise<PeekbankOutcome> {
  const outcome = await checkAndWrite(request, progress);
  const tables = path.resolve(request.output, TABLES_FOLDER);
  if (outcome.files.length === 0 && fs.existsSync(tables))
    outcome.warnings.push(`The tables in ${tables} are from an earlier export.`);
  return outcome;
}

export const TASKS = { exportPeekbank };
