import type { Command } from 'commander';
import { runBetas } from '../../../../shared/analyses/scans/model/betas.ts';
import {
  FMRIPREP_ENDING,
  listConfounds,
  USUAL_CONFOUNDS,
} from '../../../../shared/analyses/scans/model/confound-choice.ts';
import { readConfounds } from '../../../../shared/analyses/scans/model/confounds-table.ts';
import { impulseWarnings } from '../../../../shared/analyses/scans/model/event-checks.ts';
import { eventTable } from '../../../../shared/analyses/scans/model/events-table.ts';
import { regressorOf, typesOf } from '../../../../shared/analyses/scans/model/regressors.ts';
import {
  lateWarnings,
  modelRun,
  type ModelOptions,
  type RunModel,
} from '../../../../shared/analyses/scans/model/run-model.ts';
import {
  TIMING_COLUMNS,
  timingRows,
  sampleTimesS,
  sliceTimeWarnings,
  type VolumeTiming,
} from '../../../../shared/analyses/scans/model/volume-timing.ts';
import { FIT_METHODS, MAX_DRIFT_DEGREE } from '../../../../shared/analyses/scans/settings.ts';
import { fileError } from '../../../../shared/common/errors.ts';
import { choice, wholeNumberIn } from '../../../cli/terminal/options.ts';
import { note, progressLine, warn } from '../../../cli/terminal/output.ts';
import { fileSource } from '../../../system/files/read-file.ts';
import { writeTogether } from '../../../system/files/write-file.ts';
import { confoundsFileOf } from '../files/beside-run.ts';
import { statedSliceTimeS } from '../files/bids.ts';
import type { Run } from '../files/data-set.ts';
import { readRunEvents, requireEventsFile, requireOneEach } from '../files/run-events.ts';
import { layoutLike, writeMasked } from '../files/write-image.ts';
import { checkOutputs, maskFrom } from '../tools/inputs.ts';
import {
  confoundColumnsOption,
  CSV_OUTPUT,
  exactly,
  sliceTimeOption,
  trOption,
  volumeCounts,
  withRuns,
  writeTable,
  type RunFlags,
} from './options.ts';
import { openDataSet, voxelNames, wholeGrid } from './series.ts';

const EVENTS_HELP = 'a table for each run, or one with a column "run"';

async function eventsOf(files: readonly string[], { trS, volumes }: VolumeTiming) {
  const lengthsS = volumes.map((count) => count * trS);
  const { events, warnings } = await readRunEvents(files, lengthsS);
  warn([...warnings, ...impulseWarnings(events.flat())]);
  return events;
}

async function design(flags: Required<RunFlags> & { events?: string[]; output?: string }) {
  const { events: files = [], output } = flags;
  checkOutputs([output], files);
  const timing = { trS: flags.tr, volumes: flags.volumes, sliceTime: flags.sliceTime };
  const events = await eventsOf(files, timing);
  const types = typesOf(events.flat());
  const rows = timing.volumes.flatMap((_, run) => {
    const byType = Map.groupBy(events[run] ?? [], ({ type }) => type);
    const columns = types.map((type) =>
      regressorOf(byType.get(type) ?? [], sampleTimesS(timing, run)),
    );
    return timingRows(timing, run).map((cells, at) => [...cells, ...columns.map((own) => own[at])]);
  });
  await writeTable(output, [...TIMING_COLUMNS, ...types], rows);
}

interface BetaFlags extends RunFlags, ModelOptions {
  events?: string[];
  confounds?: string[] | false;
  confoundColumns?: string[];
  mask?: string;
  output: string;
  trials?: string;
}

function foundEventFiles(runs: readonly string[]): string[] {
  const found = runs.map(requireEventsFile);
  warn(found.flatMap(({ warnings }) => warnings));
  return found.map(({ file }) => file);
}

/** One for each run that has any. */
function confoundFilesOf(runs: readonly Run[], flags: BetaFlags): (string | undefined)[] {
  if (flags.confounds === false) return [];
  if (flags.confounds) {
    requireOneEach(flags.confounds, runs.length);
    return flags.confounds;
  }
  const found = runs.map(({ file, columnNames }) =>
    columnNames ? undefined : confoundsFileOf(file),
  );
  // fMRIPrep's runs are taken as they come only if their events are too.
  const isWanted = (file?: string) =>
    flags.confoundColumns !== undefined || (!flags.events && FMRIPREP_ENDING.test(file ?? ''));
  const unused = found.find((file) => file && !isWanted(file));
  if (unused) {
    note(`${unused} is not fitted. To fit it, give --confound-columns usual.`);
    return [];
  }
  const lacking = runs.filter((_, at) => !found[at]).map(({ file }) => file);
  const cause = 'no table of confounds was found beside it.';
  if (lacking.length > 0 && flags.confoundColumns?.some((name) => name !== 'none'))
    throw fileError(lacking[0]!, cause, 'Name the tables with --confounds.');
  if (lacking.length < runs.length) warn(lacking.map((file) => `${file}: ${cause}`));
  return found;
}

async function confoundsOf(file: string, run: { name: string; volumes: number }, flags: BetaFlags) {
  const choice = flags.confoundColumns ?? USUAL_CONFOUNDS;
  const { confounds, fitted, isWhole, warnings } = await readConfounds(
    fileSource(file),
    run,
    choice,
  );
  warn(warnings);
  if (!isWhole || !flags.confounds)
    note(
      `Confounds fitted from ${file}: ${listConfounds(fitted) || 'none'}. Choose others with --confound-columns.`,
    );
  return confounds;
}

async function modelsOf(
  runs: Run[],
  timing: VolumeTiming,
  tables: { events: string[]; confounds: (string | undefined)[] },
  flags: BetaFlags,
) {
  const events = await eventsOf(tables.events, timing);
  warn(runs.flatMap(({ file }) => sliceTimeWarnings(statedSliceTimeS(file), timing)));
  const models: RunModel[] = [];
  for (const [run, { file: name }] of runs.entries()) {
    const table = tables.confounds[run];
    const volumes = timing.volumes[run]!;
    const confounds = table ? await confoundsOf(table, { name, volumes }, flags) : [];
    const timesS = sampleTimesS(timing, run);
    const model = modelRun({ name, timesS, events: events[run]!, confounds }, flags);
    warn([...model.warnings, ...lateWarnings(model)], `run ${run + 1}`);
    models.push(model);
  }
  return models;
}

function trialTable(models: readonly RunModel[], by: ModelOptions['by']) {
  const all = models.flatMap(({ estimates }, run) =>
    estimates.map(({ events }) => ({ run, events })),
  );
  const { header, rows } =
    by === 'event'
      ? eventTable(all.map(({ events }) => events[0]!))
      : {
          header: ['trial_type', 'events'],
          rows: all.map(({ events }) => [events[0]!.type, events.length]),
        };
  return {
    header: ['run', ...header],
    rows: rows.map((cells, at) => [all[at]!.run + 1, ...cells]),
  };
}

async function betas(files: string[], flags: BetaFlags): Promise<void> {
  const { runs, timing } = await openDataSet(files, flags);
  const [first] = runs;
  const voxels = (await maskFrom(flags.mask, first, warn)) ?? wholeGrid(first);
  const eventFiles = flags.events ?? foundEventFiles(files);
  const confoundFiles = confoundFilesOf(runs, flags);
  const inputs = [...files, ...eventFiles, ...confoundFiles, flags.mask];
  checkOutputs([flags.output, flags.trials], inputs);
  const models = await modelsOf(
    runs,
    timing,
    { events: eventFiles, confounds: confoundFiles },
    flags,
  );
  const trials = trialTable(models, flags.by);
  if (trials.rows.length === 0)
    throw fileError(eventFiles[0]!, 'there is no event to fit.', 'Give a row for each event.');

  const progress = progressLine('Fitting');
  async function* patterns() {
    for (const [at, run] of runs.entries())
      yield* runBetas(models[at]!, run.volumes, voxels, (share) =>
        progress((at + share) / runs.length),
      );
  }
  await writeTogether(async () => {
    if (first.columnNames) {
      const rows = [];
      for await (const pattern of patterns()) rows.push(Array.from(pattern, exactly));
      await writeTable(flags.output, voxelNames(first, voxels), rows);
    } else
      await writeMasked(flags.output, layoutLike(first, trials.rows.length), voxels, patterns());
    if (flags.trials) await writeTable(flags.trials, trials.header, trials.rows);
  });
}

export function defineModels(scan: Command): void {
  scan
    .command('design')
    .description('when each volume is sampled, and the regressor of each trial type')
    .addOption(trOption('seconds per volume').makeOptionMandatory())
    .requiredOption('--volumes <n,n>', 'the length of each run', volumeCounts)
    .option('--events <tsv...>', EVENTS_HELP)
    .addOption(sliceTimeOption())
    .option(...CSV_OUTPUT)
    .action(design);
  withRuns(scan.command('betas').description('fit a pattern for each event or condition'))
    .option('--events <tsv...>', `${EVENTS_HELP} (default: as BIDS names them)`)
    .option(
      '--confounds <tsv...>',
      'a table for each run; "censor" leaves volumes out (with --confound-columns alone: that of fMRIPrep, SPM or FSL beside the run)',
    )
    .option('--no-confounds', 'use no table, even if one lies beside the run')
    .addOption(confoundColumnsOption())
    .option('--mask <image>')
    .addOption(
      choice('--method <name>', 'all at once, or each separately', FIT_METHODS).default('ols'),
    )
    .addOption(choice('--by <what>', 'what gets a beta', ['event', 'condition']).default('event'))
    .option('--drift <degree>', 'of the polynomial baseline', wholeNumberIn(0, MAX_DRIFT_DEGREE), 2)
    .requiredOption('-o, --output <file>', 'a .nii or .nii.gz file; for a plain table, CSV')
    .option('--trials <csv>', 'gets a row for each pattern')
    .action(betas);
}
