import type { Command } from 'commander';
import { AOI_PRESETS } from '../../shared/analyses/trials/presets.ts';
import {
  choice,
  numberIn,
  numberPair,
  repeated,
  size,
  withReadOptions,
} from '../terminal/options.ts';

const PATTERN = 'a whole message, with * for any text and {name} to capture it';

function withCutOptions(command: Command): Command {
  return command
    .option('--start <pattern>', PATTERN)
    .option('--end <pattern>', 'the message that ends it')
    .option(
      '--limits <from,to>',
      'instead of --end: seconds from the start message, such as -1,2',
      numberPair,
    );
}

function addQuality(program: Command): void {
  const command = program
    .command('quality')
    .description('sampling rate, lost gaze and gaze off screen, for each subject and trial')
    .argument('<data...>', 'gaze files, folders of them, or one project')
    .option('-o, --output <file>', 'the CSV to write (default: standard output)')
    .option('--subjects <file>', 'also write a row for each subject')
    .option('--histogram <file>', "also draw the subjects' rates as a PNG")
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
  withReadOptions(command).action(async (paths, flags) =>
    (await import('../analyses/trials/quality-command.ts')).quality(paths, flags),
  );
}

function addPupil(program: Command): void {
  const command = program
    .command('pupil')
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
    .option('--deblink <ms>', 'blanked around each blink (default: 50)', numberIn(0))
    .option('--detransient <n>', 'deviations of speed (default: 16)', numberIn(0.001))
    .option('--max-gap <ms>', 'longest gap that is filled (default: 250)', numberIn(0))
    .option('--downsample <hz>', 'to a whole fraction of the rate', numberIn(0.001))
    .option('--bin <hz>', 'bins a second', numberIn(0.001))
    .addOption(choice('--detrend <fit>', 'off unless given', ['line', 'spline']))
    .option('--step <module>', 'a step of your own; repeat for more', repeated)
    .optionsGroup('Epochs:');
  withCutOptions(command)
    .option('--baseline <pattern>', 'the message that the baseline is taken at')
    .option('--baseline-limits <from,to>', 'seconds from that message', numberPair)
    .option('--baseline-end <pattern>', 'instead of --baseline-limits')
    .addOption(
      choice('--baseline-type <type>', 'subtract or divide (default: sub)', ['sub', 'div']),
    );
  withReadOptions(command)
    .option('--events <file>', 'a second file of the same session, whose events are joined')
    .option('--participant <name>', 'which one, of a file that holds several')
    .action(async (data, flags) =>
      (await import('../analyses/pupil/command.ts')).pupil(data, flags),
    );
}

export function addAnalysisCommands(program: Command): void {
  addQuality(program);
  const trials = program
    .command('trials')
    .description("set up a project's trials")
    .argument('<project>')
    .option('--from-files', "replace the segments with the files' own trials");
  withCutOptions(trials)
    .option(
      '--blank-page [size]',
      'put trials without a page on a plain screen, such as 1024x768',
      size,
    )
    .option('--aois <page=preset>', `one of: ${Object.keys(AOI_PRESETS).join(', ')}`)
    .option('--zone <name>', "only this of Gorilla's zones; repeat for more", repeated)
    .option('--variables <file>', 'a table with a row for each trial')
    .option('--allow-unmatched', 'join it even if some rows or trials have no partner')
    .option('--exclude-poor', "exclude what fails the project's quality thresholds")
    .action(async (project, flags) =>
      (await import('../analyses/trials/trials-command.ts')).setUpTrials(project, flags),
    );

  program
    .command('settings')
    .description("print a project's analysis settings, or take those that a file names")
    .argument('<project>')
    .argument('[file]', 'JSON with any of quality, time_course, peekbank and pupil')
    .action(async (project, file) =>
      (await import('../analyses/trials/trials-command.ts')).settings(project, file),
    );

  program
    .command('peekbank')
    .description("write Peekbank's nine tables, or say what is missing for them")
    .argument('<project>')
    .requiredOption('-o, --output <folder>', "the data set's folder")
    .action(async (project, flags) =>
      (await import('../analyses/trials/trials-command.ts')).peekbank(project, flags),
    );
  addPupil(program);
}
