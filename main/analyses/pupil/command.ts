import type { Command } from 'commander';
import path from 'node:path';
import { analysePupil, type PupilResult } from '../../../shared/analyses/pupil/analyse.ts';
import { PUPIL_SETTINGS } from '../../../shared/analyses/pupil/declaration.ts';
import {
  pupilSettingsSchema,
  type PupilSettings,
} from '../../../shared/analyses/pupil/settings.ts';
import { wholeTable, type PupilTableName } from '../../../shared/analyses/pupil/tables.ts';
import { fileError, UserError } from '../../../shared/common/errors.ts';
import type { Size } from '../../../shared/common/math/geometry.ts';
import { warningsOfFile } from '../../../shared/gaze/import/checks/check-file.ts';
import { participantNameOf } from '../../../shared/gaze/import/pair-files.ts';
import type { GazeData } from '../../../shared/gaze/samples/gaze-data.ts';
import { inScreenPixels, wholeScreen } from '../../../shared/screen-map/calibration/calibration.ts';
import {
  checkOptions,
  cutRuleFromFlags,
  readSettingsFile,
  type CutFlags,
} from '../../cli/terminal/analysis-settings.ts';
import {
  EVENTS_HELP,
  choice,
  numberIn,
  numberPair,
  repeated,
  size,
  withCutOptions,
  withReadOptions,
  type ReadFlags,
} from '../../cli/terminal/options.ts';
import { warn, writeResult } from '../../cli/terminal/output.ts';
import { chooseRecordings, readData } from '../../cli/terminal/read-data.ts';
import { bidsLabel } from '../../export/context/plan.ts';
import { refuseToOverwrite, writeTogether } from '../../system/files/write-file.ts';
import { loadSteps } from './custom-steps.ts';
import { writePupilFolder, writePupilTable } from './write-folder.ts';

interface PupilFlags extends ReadFlags, CutFlags {
  output?: string;
  epochs?: string;
  quality?: string;
  bids?: string;
  subject?: string;
  session: string;
  task: string;
  screen?: Size;
  settings?: string;
  eye?: PupilSettings['eye'];
  deblink?: number;
  detransient?: number;
  maxGap?: number;
  downsample?: number;
  bin?: number;
  detrend?: PupilSettings['detrend'];
  step?: string[];
  baseline?: string;
  baselineLimits?: [number, number];
  baselineEnd?: string;
  baselineType?: 'sub' | 'div';
  baselineShared?: boolean;
  participant?: string;
}

/** Flags override the settings file. */
function pupilSettingsOf(flags: PupilFlags): PupilSettings {
  const base = flags.settings ? readSettingsFile(flags.settings)[PUPIL_SETTINGS.key] : {};
  if (!base)
    throw fileError(
      flags.settings!,
      'it has no "pupil" settings.',
      'Add them, or leave out --settings.',
    );
  const given = <Value>(value: Value | undefined, build: (value: Value) => unknown) =>
    value === undefined ? undefined : build(value);
  const { baseline: start, baselineEnd: end, baselineLimits: limits, baselineType: type } = flags;
  const shared = flags.baselineShared;
  const fromFlags = {
    eye: flags.eye,
    deblink: given(flags.deblink, (ms) => ({ before_ms: ms, after_ms: ms })),
    detransient: given(flags.detransient, (n) => ({ n })),
    interpolate: given(flags.maxGap, (ms) => ({ max_gap_ms: ms })),
    downsample: given(flags.downsample, (hz) => ({ hz })),
    bin: given(flags.bin, (hz) => ({ hz })),
    detrend: flags.detrend,
    epochs: cutRuleFromFlags(flags) ?? undefined,
    baseline: given(start ?? end ?? limits ?? type ?? shared, () => ({
      start,
      end,
      limits_s: limits,
      type,
      shared,
    })),
  };
  const settings = checkOptions(pupilSettingsSchema, {
    ...base,
    ...Object.fromEntries(Object.entries(fromFlags).filter(([, value]) => value !== undefined)),
  });
  return { ...settings, epochs: settings.epochs ?? (flags.epochs ? 'segments' : null) };
}

async function pupil(dataFile: string, flags: PupilFlags): Promise<void> {
  const settings = pupilSettingsOf(flags);
  const inputs = [dataFile, flags.events, flags.mapping, flags.settings, ...(flags.step ?? [])];
  for (const output of [flags.output, flags.epochs, flags.quality])
    if (output) refuseToOverwrite(output, inputs);
  const custom = await loadSteps(flags.step);
  const file = await readData(dataFile, flags);
  const [raw] = chooseRecordings(dataFile, file, flags.participant, true) as [GazeData];
  const screen = flags.screen ?? raw.screen;

  let result: PupilResult;
  try {
    result = screen
      ? analysePupil(inScreenPixels(raw, wholeScreen(screen)), settings, { screen, custom })
      : analysePupil(raw, settings, { custom });
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${dataFile}: ${error.message}`) : error;
  }
  if (flags.epochs && result.blocks.every(({ epochs }) => epochs.length === 0))
    throw new UserError(`${dataFile}: there is no epoch to write. ${result.warnings.at(-1)}`);
  warn([...warningsOfFile(file), ...result.warnings], dataFile);
  if (settings.epochs && !flags.epochs && !flags.bids)
    warn(['The epochs are written only with --epochs FILE or --bids FOLDER.']);

  const subject = flags.subject ?? (raw.participant || participantNameOf(dataFile));
  await writeTogether(() => writeOutputs(dataFile, result, { ...flags, subject }));
}

async function writeOutputs(
  dataFile: string,
  result: PupilResult,
  flags: PupilFlags & { subject: string },
): Promise<void> {
  const write = (output: string | undefined, name: PupilTableName) =>
    writeResult(output, (sink) => writePupilTable(sink, wholeTable(result, name)));
  if (flags.output ?? !(flags.epochs ?? flags.quality ?? flags.bids))
    await write(flags.output, 'timeseries');
  if (flags.epochs) await write(flags.epochs, 'epochs');
  if (flags.quality) await write(flags.quality, 'confounds');
  if (!flags.bids) return;
  const [subject, session, task] = [flags.subject, flags.session, flags.task].map(bidsLabel) as [
    string,
    string,
    string,
  ];
  await writePupilFolder(flags.bids, { subject, session, task }, result, path.basename(dataFile));
}

export function defineCommand(command: Command): void {
  command
    .description('preprocess pupil size, and cut it into epochs')
    .argument('<data>')
    .option('-o, --output <file>', 'the CSV with a column for each step (default: standard output)')
    .option('--epochs <file>', 'also write the epochs')
    .option('--quality <file>', 'also write the quality table')
    .option('--bids <folder>', 'also write the BIDS-like layout, with the reports')
    .option('--subject <label>', "in that layout (default: from the file's name)")
    .option('--session <label>', 'in that layout', '01')
    .option('--task <label>', 'in that layout', 'pupil')
    .option('--screen <size>', 'such as 1920x1080, where the file does not say', size)
    .optionsGroup('Steps:')
    .option('--settings <file>', 'JSON with every parameter, under "pupil"')
    .addOption(choice('--eye <eye>', 'default: average', ['average', 'left', 'right', 'both']))
    .option(
      '--deblink <ms>',
      'time set to missing before and after each blink (default: 50)',
      numberIn(0),
    )
    .option(
      '--detransient <n>',
      'speed limit, in median absolute deviations (default: 16)',
      numberIn(0.001),
    )
    .option('--max-gap <ms>', 'longest gap that is filled (default: 250)', numberIn(0))
    .option(
      '--downsample <hz>',
      'new rate; the sampling rate must be a whole multiple of it',
      numberIn(0.001),
    )
    .option('--bin <hz>', 'bins a second', numberIn(0.001))
    .addOption(choice('--detrend <fit>', 'off unless given', ['line', 'spline']))
    .option('--step <module>', 'a step of your own; repeat for more', repeated)
    .optionsGroup('Epochs:');
  withCutOptions(command)
    .option('--baseline <pattern>', 'the message that the baseline is taken at')
    .option('--baseline-limits <from,to>', 'seconds from that message', numberPair)
    .option('--baseline-end <pattern>', 'instead of --baseline-limits')
    .option('--baseline-shared', 'a baseline serves every epoch up to the next baseline')
    .addOption(
      choice('--baseline-type <type>', 'subtract or divide (default: sub)', ['sub', 'div']),
    );
  withReadOptions(command)
    .option('--events <file>', EVENTS_HELP)
    .option('--participant <name>', 'which participant, if the file has several')
    .action(pupil);
}
