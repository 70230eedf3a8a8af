import path from 'node:path';
import { pupilColumn } from '../../../shared/analyses/pupil/columns.ts';
import { PUPIL } from '../../../shared/analyses/pupil/declaration.ts';
import {
  conditionWarnings,
  countEpochs,
  meanEpochChart,
} from '../../../shared/analyses/pupil/mean-curves.ts';
import {
  underColumns,
  unionOfColumns,
  wholeTable,
  type PupilTableName,
} from '../../../shared/analyses/pupil/tables.ts';
import { UserError } from '../../../shared/common/errors.ts';
import { baseName } from '../../../shared/common/text/names.ts';
import { formatPercent } from '../../../shared/common/text/numbers.ts';
import { CHART_SIZE } from '../../../shared/plots/charts/draw-chart.ts';
import { getRow, studyOf } from '../../../shared/project/lookup.ts';
import { variableOf } from '../../../shared/project/variables.ts';
import { RECORDING_KEY } from '../../../shared/results/key-columns.ts';
import type { UnitContext, UnitResult } from '../../export/context/context.ts';
import { exportPart } from '../../export/context/part.ts';
import { bidsLabel, type PlannedRecording } from '../../export/context/plan.ts';
import type { ExportTable } from '../../export/context/table.ts';
import { chartMarkup, markup, table, type Content } from '../../export/html/html.ts';
import { loadGaze } from '../../project/derived.ts';
import { sha256Of, type Progress } from '../../system/files/read-file.ts';
import {
  loadPupilSummary,
  loadTraces,
  pupilInputs,
  pupilSettingsIn,
  type RecordingPupil,
} from './of-recording.ts';
import { reportFiles, writePupilFolder } from './write-folder.ts';

function choiceOf({ extras, options }: UnitContext) {
  return { stepFiles: (extras[PUPIL.name] ?? []) as string[], pageIds: options.pageIds };
}

function placeOf({ project }: UnitContext, { recording, subject, session }: PlannedRecording) {
  return {
    subject,
    session,
    task: bidsLabel(variableOf(recording, 'task') || studyOf(project).name),
  };
}

/** If a recording has segments to export, an error in its pupil data is only a warning. */
async function writeFolder(context: UnitContext, planned: PlannedRecording): Promise<UnitResult> {
  const { recording } = planned;
  let traces;
  try {
    traces = await loadTraces(context, recording, choiceOf(context));
  } catch (error) {
    if (planned.segments.length === 0 || !(error instanceof UserError)) throw error;
    return { files: [], warnings: [`Its pupil size was left out. ${error.message}`] };
  }
  const result = { ...traces, data: await loadGaze(context, recording) };
  const sourceName = baseName(recording.gaze.path);
  const files = await writePupilFolder(
    context.staging,
    placeOf(context, planned),
    result,
    sourceName,
  );
  return { files, warnings: traces.warnings };
}

/** Recordings that fail are skipped here. `writeFolder` has already reported them. */
async function summariseAll(context: UnitContext, progress: Progress) {
  const result: RecordingPupil[] = [];
  for (const [index, { recording }] of context.exported.entries()) {
    try {
      result.push(await loadPupilSummary(context, recording, choiceOf(context)));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
    progress(index / context.exported.length);
  }
  return { result, warnings: conditionWarnings(result, pupilSettingsIn(context.project)) };
}

/** The recordings' tables stacked, with their columns matched by name. */
function stacked(kind: PupilTableName) {
  return (context: UnitContext, all: RecordingPupil[]): ExportTable => {
    const names = unionOfColumns(all.map(({ columns }) => columns[kind] ?? []));
    return {
      columns: [RECORDING_KEY, ...names.map((name) => pupilColumn(name, kind))],
      async write(emit, progress) {
        for (const [index, { recordingId, name }] of all.entries()) {
          const recording = getRow(context.project, 'recordings', recordingId);
          const traces = await loadTraces(context, recording, choiceOf(context));
          underColumns(wholeTable(traces, kind), names, (cells) => emit([name, ...cells]));
          progress(index / all.length);
        }
      },
    };
  };
}

function section(context: UnitContext, all: RecordingPupil[]): Content {
  if (all.length === 0) return null;
  const settings = pupilSettingsIn(context.project);
  const rows = all.map(({ recordingId, name, invalidShare, blinks, curves }) => {
    const planned = context.exported.find(({ recording }) => recording.id === recordingId)!;
    const { steps, epochs } = reportFiles(placeOf(context, planned), settings);
    const epochCount = countEpochs(curves);
    const links = markup`<a href="${steps}">Steps</a> ${epochCount > 0 && markup`<a href="${epochs}">Epochs</a>`}`;
    return [name, links, formatPercent(invalidShare), blinks, epochCount];
  });
  const methods = [...new Set(all.map((each) => each.methods))];
  return markup`<h2>Pupil size</h2>${methods.map((text) => markup`<p>${text}</p>`)}
${meanEpochChart(all, settings).map((chart) => chartMarkup(chart, CHART_SIZE))}
${table(['Recording', 'Reports', 'Invalid samples', 'Blinks', 'Epochs'], rows, 2)}`;
}

export const PARTS = [
  exportPart(PUPIL, {
    title: 'The pupil size',
    recordingFiles: {
      inputs: (context, planned) => [
        pupilInputs(context, planned.recording, choiceOf(context)),
        placeOf(context, planned),
        planned.recording.gaze.path,
      ],
      write: writeFolder,
    },
    prepare: (context, { recording }) => loadPupilSummary(context, recording, choiceOf(context)),
    ofStudy: summariseAll,
    tables: {
      pupil: stacked('timeseries'),
      pupil_epochs: stacked('epochs'),
      pupil_quality: stacked('confounds'),
    },
    charts: ({ project }, all) =>
      meanEpochChart(all, pupilSettingsIn(project)).map((chart) => ['pupil_epochs', chart]),
    report: { afterPages: section },
    manifest(context) {
      const steps = choiceOf(context).stepFiles.map((file) => ({
        file: path.basename(file),
        sha256: sha256Of(file),
      }));
      return { pupil: { ...pupilSettingsIn(context.project), own_steps: steps } };
    },
  }),
];
