import type { Command } from 'commander';
import { QUALITY, type QualitySettings } from '../../../shared/analyses/trials/declaration.ts';
import {
  describeExclusions,
  hasPoorExclusions,
} from '../../../shared/analyses/trials/quality-edits.ts';
import {
  SUBJECT_QUALITY_COLUMNS,
  subjectQualityRows,
  TRIAL_QUALITY_COLUMNS,
  trialQualityRows,
} from '../../../shared/analyses/trials/quality-tables.ts';
import {
  describeQuality,
  describeThresholds,
  judgeQuality,
  qualityWarnings,
  rateHistogram,
  type TrialQuality,
} from '../../../shared/analyses/trials/quality.ts';
import { countTrial, wholeRecording } from '../../../shared/analyses/trials/sample-counts.ts';
import { fileError, UserError } from '../../../shared/common/errors.ts';
import type { Size } from '../../../shared/common/math/geometry.ts';
import { writeCsv } from '../../../shared/common/table/csv-writer.ts';
import { compareNames, listSome } from '../../../shared/common/text/names.ts';
import { figureOfChart } from '../../../shared/export/figures/figure.ts';
import { warningsOfFile } from '../../../shared/gaze/import/checks/check-file.ts';
import { CalibrationOnly } from '../../../shared/gaze/import/formats/gorilla.ts';
import { participantNameOf, type Pair } from '../../../shared/gaze/import/pair-files.ts';
import { settingsIn, withSettings } from '../../../shared/project/analysis-settings.ts';
import { cellsOf, type Column } from '../../../shared/results/columns.ts';
import {
  choice,
  numberIn,
  size,
  withReadOptions,
  type ReadFlags,
} from '../../cli/terminal/options.ts';
import { note, progressLine, warn, writeResult } from '../../cli/terminal/output.ts';
import { readOptionsOf } from '../../cli/terminal/read-data.ts';
import { writeFigure } from '../../media/images/render-figure.ts';
import { checkPngName } from '../../media/images/render-picture.ts';
import { requireComplete } from '../../project/results/scope.ts';
import { sourcePaths } from '../../project/sources.ts';
import { isProject, readWorkspace } from '../../project/store.ts';
import { readGazePath } from '../../system/files/read-gaze.ts';
import { refuseToOverwrite } from '../../system/files/write-file.ts';
import { scanForRecordings } from '../../tasks/scan-files.ts';
import { projectQuality } from './quality.ts';

const HISTOGRAM_WIDTH_PX = 1520;

interface QualityFlags extends ReadFlags {
  output?: string;
  subjects?: string;
  histogram?: string;
  screen?: Size;
  minRate?: number;
  maxOffScreen?: number;
  maxLost?: number;
  level?: QualitySettings['level'];
  statistic?: QualitySettings['statistic'];
  remove?: boolean;
}

function withThresholds(base: QualitySettings, flags: QualityFlags): QualitySettings {
  return {
    min_rate_hz: flags.minRate ?? base.min_rate_hz,
    max_off_screen_percent: flags.maxOffScreen ?? base.max_off_screen_percent,
    max_lost_percent: flags.maxLost ?? base.max_lost_percent,
    level: flags.level ?? base.level,
    statistic: flags.statistic ?? base.statistic,
  };
}

async function countFile(
  { gaze, moreGaze, events }: Pair,
  flags: QualityFlags,
): Promise<TrialQuality[]> {
  const file = await readGazePath(gaze, {
    ...readOptionsOf(flags),
    onStage: true,
    moreGaze,
    events,
  });
  warn(warningsOfFile(file), gaze);
  return file.recordings.flatMap((data) => {
    const trials = data.trials.length > 0 ? data.trials : [{ label: '', ...wholeRecording(data) }];
    const subject = data.participant || participantNameOf(gaze);
    return trials.map((trial) => ({
      subject,
      participant: { id: subject, name: subject },
      trial: trial.label,
      ...countTrial(data, trial, flags.screen ?? data.screen),
    }));
  });
}

async function ofFiles(paths: string[], flags: QualityFlags) {
  const { pairs } = scanForRecordings({ paths });
  const parts: TrialQuality[][] = [];
  for (const pair of pairs) {
    try {
      parts.push(await countFile(pair, flags));
    } catch (error) {
      // Gorilla's calibration files come in the same folder as its gaze.
      if (!(error instanceof CalibrationOnly) || pairs.length === 1) throw error;
      warn(['It holds only a calibration, and was left out.'], pair.gaze);
    }
  }
  const trials = parts
    .flat()
    .sort((a, b) => compareNames(a.subject, b.subject) || compareNames(a.trial, b.trial));
  if (trials.length === 0)
    throw fileError(
      paths.join(', '),
      'there is no gaze here.',
      'Name gaze files, or a folder of them.',
    );
  const duplicates = trials.filter(
    ({ subject, trial }, index) =>
      subject === trials[index - 1]?.subject && trial === trials[index - 1]?.trial,
  );
  if (duplicates.length > 0)
    warn([
      `These occur more than once, and have a row each time: ${listSome(duplicates.map(({ subject, trial }) => `${subject} trial ${trial}`))}.`,
    ]);
  const settings = withThresholds(QUALITY.schema.parse({}), flags);
  return {
    settings,
    result: judgeQuality(trials, settings),
    inputs: pairs.flatMap(({ gaze, moreGaze, events }) => [gaze, ...moreGaze, events]),
  };
}

async function ofProject(location: string, flags: QualityFlags) {
  const workspace = readWorkspace(location);
  const settings = withThresholds(settingsIn(workspace.project, QUALITY), flags);
  const project = withSettings(workspace.project, QUALITY, settings);
  const { quality: result } = requireComplete(
    await projectQuality({ ...workspace, project }, progressLine('Counting')),
  );
  if (hasPoorExclusions(project)) note(describeExclusions(project));
  return { settings, result, inputs: sourcePaths(workspace) };
}

function writeRows<Row>(output: string | undefined, columns: Column<Row>[], rows: Row[]) {
  const header = columns.map(({ name }) => name);
  const cells = rows.map((row) => cellsOf(columns, row));
  return writeResult(output, (sink) => writeCsv(sink, header, cells));
}

async function quality(paths: string[], flags: QualityFlags): Promise<void> {
  const { result, settings, inputs } = await (paths.length === 1 && isProject(paths[0]!)
    ? ofProject(paths[0]!, flags)
    : ofFiles(paths, flags));
  for (const output of [flags.output, flags.subjects, flags.histogram])
    if (output) refuseToOverwrite(output, inputs);
  const hasThresholds = describeThresholds(settings).length > 0;
  if (flags.remove && !hasThresholds)
    throw new UserError('--remove needs a threshold, such as --min-rate 5.');
  if (result.subjects.some(({ offScreen }) => Number.isNaN(offScreen))) {
    const [cause, advice] = flags.screen
      ? ['Not all gaze is in coordinates of the screen', 'Export it in screen pixels.']
      : ["The screen's size is not known", 'Give --screen.'];
    if (settings.max_off_screen_percent !== undefined)
      throw new UserError(`${cause}, so gaze off the screen cannot be judged. ${advice}`);
    warn([`${cause}, so gaze off the screen is not counted. ${advice}`]);
  }

  warn(qualityWarnings(result, settings));

  if (flags.histogram) {
    const chart = rateHistogram(result);
    if (!chart)
      throw new UserError('No subject has a sampling rate to draw. Leave out --histogram.');
    if (!/\.svg$/i.test(flags.histogram)) checkPngName(flags.histogram);
    await writeFigure({ figure: figureOfChart(chart) }, flags.histogram, HISTOGRAM_WIDTH_PX);
  }
  await writeRows(flags.output, TRIAL_QUALITY_COLUMNS, trialQualityRows(result, flags.remove));
  if (flags.subjects)
    await writeRows(
      flags.subjects,
      SUBJECT_QUALITY_COLUMNS,
      subjectQualityRows(result, flags.remove),
    );

  const spreadText = Number.isFinite(result.rateSdHz) ? ` (SD ${result.rateSdHz.toFixed(2)})` : '';
  if (Number.isFinite(result.rateHz))
    note(`The ${settings.statistic} sampling rate is ${result.rateHz.toFixed(2)} Hz${spreadText}.`);
  if (hasThresholds)
    note(`${describeQuality(result)} ${flags.remove ? 'were removed' : 'are labelled as bad'}.`);
}

export function defineCommand(command: Command): void {
  command
    .description('sampling rate, lost gaze and gaze off screen, for each subject and trial')
    .argument('<data...>', 'gaze files, folders of them, or one project')
    .option('-o, --output <file>', 'the CSV to write (default: standard output)')
    .option('--subjects <file>', 'also write a row for each subject')
    .option('--histogram <file>', "also draw the subjects' rates as a PNG or SVG")
    .option('--screen <size>', 'such as 1920x1080, where the files do not say', size)
    .optionsGroup('Thresholds:')
    .option('--min-rate <hz>', 'a lower rate is bad', numberIn(0.001))
    .option('--max-off-screen <percent>', 'more is bad', numberIn(0, 100))
    .option('--max-lost <percent>', 'more is bad', numberIn(0, 100))
    .addOption(
      choice('--level <level>', 'what is judged (default: both)', ['subject', 'trial', 'both']),
    )
    .addOption(choice('--statistic <name>', 'of the rates (default: median)', ['median', 'mean']))
    .option('--remove', 'leave bad rows out of the tables, instead of labelling them');
  withReadOptions(command).action(quality);
}
