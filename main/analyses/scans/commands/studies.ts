// Commands for whole studies: BIDS folders, projects and simulated ones.
import path from 'node:path';
import type { Command } from 'commander';
import { normal, seededRandom } from '../../../../shared/analyses/scans/decoding/random.ts';
import { eventTable } from '../../../../shared/analyses/scans/model/events-table.ts';
import { entityOf } from '../../../../shared/analyses/scans/run-names.ts';
import { UserError } from '../../../../shared/common/errors.ts';
import { rowByName } from '../../../../shared/project/lookup.ts';
import { wholeNumberIn } from '../../../cli/terminal/options.ts';
import { note, print, progressLine, warn } from '../../../cli/terminal/output.ts';
import { writeTogether } from '../../../system/files/write-file.ts';
import { findEvents, requireSameSeries } from '../files/bids.ts';
import { chooseRuns, type RunChoice } from '../files/choose-runs.ts';
import { lengthOfRun, openRuns, trOfRuns } from '../files/data-set.ts';
import { readMask } from '../files/open-image.ts';
import { readRunEvents } from '../files/run-events.ts';
import { layoutLike, writeMasked } from '../files/write-image.ts';
import type { ScanAdditions } from '../study/add-scans.ts';
import { checkOutputs, openAndWarn } from '../tools/inputs.ts';
import { confoundColumnsOption, numbers, trOption, writeTable } from './options.ts';

const MATCH = [
  '--match <text>',
  'only runs with this in their paths, such as task-read or space-T1w; repeat for more',
  (text: string, earlier: string[] = []) => [...earlier, text],
] as const;
const RAW = ['--raw', 'the raw runs, even if the folder has preprocessed ones'] as const;

async function study(folder: string, flags: RunChoice & { tr?: number; output: string }) {
  const { files, warnings } = chooseRuns(folder, flags);
  warn(warnings);
  const runs = [];
  for (const [subject, own] of Map.groupBy(files, (file) => entityOf(file, 'sub')!)) {
    const opened = await openRuns(own, undefined, requireSameSeries);
    runs.push(...opened.map((run, at) => ({ ...run, key: [subject, at + 1] })));
  }
  const trS = flags.tr ?? trOfRuns(runs, warn);
  const events = [];
  const runWarnings = [];
  for (const run of runs) {
    const { file, warnings: doubts } = findEvents(run.file);
    const found = await readRunEvents(file ? [file] : [], [lengthOfRun(run) * trS]);
    runWarnings.push(...run.warnings, ...doubts, ...found.warnings);
    if (!file) runWarnings.push(`${run.file} has no events file.`);
    events.push(...found.events.flat().map((event) => ({ event, key: run.key })));
  }
  warn(runWarnings);
  const { header, rows } = eventTable(events.map(({ event }) => event));
  const keys = events.map(({ key }) => key);
  const runRows = runs.map((run) => {
    const file = path.relative(folder, run.file).replaceAll(path.sep, '/');
    return [...run.key, file, lengthOfRun(run), trS];
  });
  await writeTogether(async () => {
    const at = (name: string) => path.join(flags.output, name);
    await writeTable(at('runs.csv'), ['subject', 'run', 'file', 'volumes', 'tr'], runRows);
    const eventRows = rows.map((cells, row) => [...keys[row]!, ...cells]);
    await writeTable(at('events.csv'), ['subject', 'run', ...header], eventRows);
  });
}

type AddFlags = Omit<ScanAdditions, 'paths' | 'recordingId'> & {
  recording?: string;
  confoundColumns?: string[];
};

async function add(
  location: string,
  paths: string[],
  { recording, confoundColumns, ...flags }: AddFlags,
) {
  const { ProjectStore } = await import('../../../project/store.ts');
  const { addScans } = await import('../study/add-scans.ts');
  const { attachScans } = await import('../../../../shared/analyses/scans/attach.ts');
  if (paths.length === 0 && (flags.mask ?? flags.atlas ?? confoundColumns) === undefined)
    throw new UserError('Name runs, a BIDS folder, --mask, --atlas or --confound-columns.');
  using store = ProjectStore.open(location);
  const recordingId = recording && rowByName(store.read(), 'recordings', recording).id;
  const request = { ...store.workspace(), ...flags, paths, recordingId };
  const { added, summary, warnings } = await addScans(request, progressLine('Adding'));
  const settings = confoundColumns && { confound_columns: confoundColumns };
  store.apply([attachScans(store.read(), added, settings)], 'add scanner images');
  warn(warnings);
  print(summary);
  if (confoundColumns) print(`The confounds to fit are now: ${confoundColumns.join(', ')}.`);
}

async function sample(parent: string): Promise<void> {
  const { makeSampleStudy } = await import('../study/sample.ts');
  print(await makeSampleStudy({ parent }, progressLine('Simulating')));
}

interface NoiseFlags {
  classes: number;
  runs: number;
  repeats: number;
  seed: number;
  output: string;
  trials: string;
}

async function noise(file: string, flags: NoiseFlags): Promise<void> {
  checkOutputs([flags.output, flags.trials], [file]);
  const image = await openAndWarn(file, warn);
  const mask = await readMask(image, image);
  const perRun = flags.classes * flags.repeats;
  const rows = Array.from({ length: flags.runs * perRun }, (_, trial) => [
    Math.floor(trial / perRun) + 1,
    `class_${(trial % flags.classes) + 1}`,
  ]);
  const random = seededRandom(flags.seed);
  function* patterns() {
    for (const _ of rows) yield Float32Array.from(mask, () => normal(random));
  }
  await writeTogether(async () => {
    await writeMasked(flags.output, layoutLike(image, rows.length), mask, patterns());
    await writeTable(flags.trials, ['run', 'trial_type'], rows);
  });
  note(`Wrote ${rows.length} simulated patterns.`);
}

export function defineStudies(scan: Command): void {
  scan
    .command('study')
    .description("check a BIDS folder's runs, and list them and their events by subject")
    .argument('<folder>')
    .option(...MATCH)
    .option(...RAW)
    .addOption(trOption())
    .requiredOption('-o, --output <folder>')
    .action(study);
  scan
    .command('add')
    .description("add runs, a mask or an atlas to a project's recordings")
    .argument('<project>')
    .argument('[path...]', 'runs, or a BIDS folder')
    .option(
      '--recording <name>',
      'the recording that they belong to (default: by their BIDS subject)',
    )
    .option(...MATCH)
    .option(...RAW)
    .option('--events <tsv...>', 'a table for each run (default: as BIDS names them)')
    .option(
      '--confounds <tsv...>',
      'a table for each run (default: that of fMRIPrep, SPM or FSL beside the run)',
    )
    .addOption(confoundColumnsOption())
    .option(
      '--pulse-runs <n,n>',
      'which run of pulses each is, counted from 1',
      numbers(wholeNumberIn(1)),
    )
    .option('--mask <image>')
    .option('--atlas <image>')
    .action(add);
  scan
    .command('sample')
    .description('make a project with a simulated study, and print its path')
    .argument('<folder>', 'where to put it')
    .action(sample);
  scan
    .command('noise')
    .description('simulate patterns of normal noise, in classes and runs of equal size')
    .argument('<mask>')
    .option('--classes <n>', 'how many', wholeNumberIn(2, 100), 2)
    .option('--runs <n>', 'how many', wholeNumberIn(2, 100), 4)
    .option('--repeats <n>', 'trials of each class in a run', wholeNumberIn(1, 100), 1)
    .option('--seed <n>', 'the same one gives the same noise', wholeNumberIn(0, 1e9), 1)
    .requiredOption('-o, --output <nii>')
    .requiredOption('--trials <csv>')
    .action(noise);
}
