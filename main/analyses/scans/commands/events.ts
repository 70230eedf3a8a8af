import path from 'node:path';
import { Option, type Command } from 'commander';
import { looksOnScreen } from '../../../../shared/analyses/scans/gaze/eye-events.ts';
import { pulseTimesMs } from '../../../../shared/analyses/scans/gaze/pulses.ts';
import {
  coverageWarnings,
  runFiles,
  runTables,
} from '../../../../shared/analyses/scans/gaze/run-tables.ts';
import {
  findTrains,
  lengthWarnings,
  timeRun,
} from '../../../../shared/analyses/scans/gaze/runs.ts';
import { MAX_TRIGGER_BIT } from '../../../../shared/analyses/scans/settings.ts';
import { readAois } from '../../../../shared/aois/aoi-files.ts';
import { UserError } from '../../../../shared/common/errors.ts';
import { plural } from '../../../../shared/common/text/names.ts';
import { withFixations } from '../../../../shared/gaze/fixations/detect.ts';
import type { GazeData } from '../../../../shared/gaze/samples/gaze-data.ts';
import {
  EVENTS_HELP,
  withReadOptions,
  type ReadFlags,
  wholeNumberIn,
} from '../../../cli/terminal/options.ts';
import { warn } from '../../../cli/terminal/output.ts';
import { chooseRecordings, readData } from '../../../cli/terminal/read-data.ts';
import { fileSource } from '../../../system/files/read-file.ts';
import { writeTogether, writeWhole } from '../../../system/files/write-file.ts';
import { checkOutputs } from '../tools/inputs.ts';
import { trOption, volumeCounts, writeTable } from './options.ts';

interface EventFlags extends ReadFlags {
  trigger?: string;
  triggerBit?: number;
  tr?: number;
  dummies: number;
  volumes?: number[];
  aois?: string;
  participant?: string;
  output: string;
}

function runsOf(data: GazeData, flags: EventFlags) {
  const { tr: trS, dummies, volumes: lengths = [] } = flags;
  const found = findTrains(pulseTimesMs(data, (flags.trigger ?? flags.triggerBit)!), trS);
  warn(found.warnings);
  const trains = found.trains.filter(({ lastNumber, timesMs }) => {
    const isRun = lengths.length > 0 || lastNumber >= dummies;
    if (!isRun)
      warn([
        `The pulses from ${timesMs[0]} ms on end within the dummy volumes, so they are not counted as a run.`,
      ]);
    return isRun;
  });
  if (trains.length === 0 || (lengths.length > 1 && lengths.length !== trains.length))
    throw new UserError(
      `Its pulses make ${plural(trains.length, 'run')}. Check --volumes and --dummies.`,
    );
  return trains.map((train, at) => {
    const run = timeRun(train, { trS, dummies, volumes: lengths[at] ?? lengths[0] });
    const warnings = [
      ...lengthWarnings(train, dummies, run.volumes),
      ...coverageWarnings(data, run),
    ];
    if (train.lastNumber === 0 && lengths.length === 0)
      warnings.push('It has one pulse, and so one volume. Give its length with --volumes.');
    warn(warnings, `run ${at + 1}`);
    return run;
  });
}

function looksAt(data: GazeData, aois: Parameters<typeof looksOnScreen>[1]) {
  if (aois.length === 0) return [];
  const { screen, fixations, frame } = data;
  if (frame === 'screen' && fixations.length > 0) return looksOnScreen(data, aois);
  if (frame !== 'screen' || !screen)
    throw new UserError('It has no fixations in screen pixels. Add it to a project with a setup.');
  warn(['The file has no fixations, so they were detected.']);
  return looksOnScreen(withFixations(data, { method: 'auto', screen }).data, aois);
}

async function events(file: string, flags: EventFlags): Promise<void> {
  if ((flags.trigger ?? flags.triggerBit) === undefined)
    throw new UserError(
      "Say how the scanner's pulses are recorded, with --trigger or --trigger-bit.",
    );
  const { aois = [], warnings = [] } = flags.aois ? await readAois(fileSource(flags.aois)) : {};
  warn(warnings, flags.aois);
  const read = await readData(file, flags);
  warn(read.warnings, file);
  const data = chooseRecordings(file, read, flags.participant, true)[0]!;
  let runs, looks;
  try {
    [runs, looks] = [runsOf(data, flags), looksAt(data, aois)];
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${file}: ${error.message}`) : error;
  }

  const files = runs.flatMap((run, at) => runFiles(at + 1, runTables(data, looks, run)));
  const at = (name: string) => path.join(flags.output, name);
  checkOutputs(['runs.csv', ...files.map(([name]) => name)].map(at), [
    file,
    flags.aois,
    flags.events,
  ]);
  const rows = runs.map((run, index) => [index + 1, run.startMs, run.volumes, run.trS, run.missed]);
  await writeTogether(async () => {
    await writeTable(at('runs.csv'), ['run', 'start_ms', 'volumes', 'tr', 'missed'], rows);
    for (const [name, text] of files) await writeWhole(at(name), text);
  });
}

export function defineEvents(scan: Command): void {
  const bit = new Option(
    '--trigger-bit <n>',
    "or the bit of the eye tracker's port, counted from 0",
  );
  const command = scan
    .command('events')
    .description("turn a recording's pulses and gaze into BIDS events and confounds")
    .argument('<recording>')
    .option('--trigger <pattern>', 'the message of a pulse, with * for any text')
    .addOption(bit.argParser(wholeNumberIn(0, MAX_TRIGGER_BIT)).conflicts('trigger'))
    .addOption(trOption('seconds per volume (default: from the pulses)'))
    .option(
      '--dummies <n>',
      'volumes that send a pulse and are not stored',
      wholeNumberIn(0, 1000),
      0,
    )
    .option('--volumes <n,n>', 'the stored length of all runs, or of each', volumeCounts)
    .option('--aois <file>', 'AOIs in screen pixels')
    .option('--events <file>', EVENTS_HELP)
    .option('--participant <name>', 'which participant, if the file has several')
    .requiredOption('-o, --output <folder>');
  withReadOptions(command).action(events);
}
