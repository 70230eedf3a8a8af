import { Option, type Command } from 'commander';
import { MAX_DRIFT_PPM } from '../../shared/gaze/clock.ts';
import {
  choice,
  numberIn,
  repeated,
  screenInVideo,
  size,
  timeMs,
  withReadOptions,
  withStyleOptions,
} from '../terminal/options.ts';

const CALIBRATION = 'JSON, or a screenshot of the calibration page';
const SCROLL_PIXELS = 'screen pixels per wheel notch';
const EVENTS = 'a second file of the same session, whose events are joined';

function screenInVideoOption(): Option {
  return new Option(
    '--screen-in-video <x,y,width,height>',
    'where the screen lies in a video with bars or several monitors (default: found)',
  ).argParser(screenInVideo);
}

function addCorrect(program: Command): void {
  const command = program
    .command('correct')
    .description('turn gaze on the screen into gaze on the page')
    .argument('<data>', 'a gaze file in any known format')
    .option('-o, --output <file>', 'the CSV to write (default: standard output)')
    .option('--calibration <file>', CALIBRATION)
    .option('--scroll-pixels <n>', SCROLL_PIXELS, numberIn(0.01))
    .option('--page <image>', 'the full-page image')
    .option('--image-width <px>', 'instead of --page', numberIn(1))
    .option('--image-height <px>', 'instead of --page, or to override its height', numberIn(1))
    .option(
      '--image-scale <factor>',
      'image pixels per screen pixel (default: 1)',
      numberIn(0.1, 8),
    )
    .option('--start <ms>', "first time to keep, on the video's clock", timeMs)
    .option('--stop <ms>', 'last time to keep', timeMs)
    .option(
      '--time-shift <ms>',
      "the tracker's time at the video's start (default: 0; estimated with --video)",
      timeMs,
    )
    .option(
      '--drift <ppm>',
      "how fast the tracker's clock runs, in parts per million",
      numberIn(-MAX_DRIFT_PPM, MAX_DRIFT_PPM),
    )
    .option('--starting-scroll <px>', 'the offset at the start (default: 0)', numberIn(0))
    .option(
      '--scroll-lag <ms>',
      'delay from a notch to the screen (default: 0; 25 with --video)',
      numberIn(0, 5000),
    )
    .option(
      '--refresh-rate <hz>',
      'work out the scroll lag from the refresh rate',
      numberIn(1, 2000),
    )
    .option(
      '--lag-frames <n>',
      'refreshes until a notch shows, with --refresh-rate (default: 2)',
      numberIn(1, 100),
    )
    .option('--fixed-areas <file>', 'JSON with the parts that do not scroll')
    .option('--keep-outside', 'keep points outside the viewport')
    .option('--video <file>', 'take the scroll position from the screen recording')
    .addOption(screenInVideoOption())
    .addOption(
      choice('--scroll-source <source>', 'where both are in the file', ['wheel', 'column']),
    )
    .optionsGroup('Fixations:')
    .addOption(
      choice('--detect-fixations <method>', "auto keeps the tracker's, if any", [
        'auto',
        'ivt',
        'idt',
      ]),
    )
    .option('--fill-gaps', 'bridge gaps of up to 75 ms before I-VT')
    .option('--screen-width-mm <mm>', 'for degrees of visual angle', numberIn(1))
    .option('--distance-mm <mm>', 'from the eye to the screen', numberIn(1));
  withReadOptions(command)
    .option('--events <file>', EVENTS)
    .option('--participant <name>', 'only this one, of a file that holds several')
    .action(async (data, flags) =>
      (await import('./commands/correct.ts')).correctFile(data, flags),
    );
}

function addVideoCommands(program: Command): void {
  const track = program
    .command('track')
    .description('read the page and its scroll position from every frame of a video')
    .argument('<video>')
    .requiredOption('-o, --output <file>', 'the CSV to write')
    .requiredOption('--page <image>', 'a full-page image; repeat for more pages', repeated)
    .option('--calibration <file>', `${CALIBRATION} (default: found in the video)`)
    .option('--scroll-pixels <n>', SCROLL_PIXELS, numberIn(0.01))
    .addOption(screenInVideoOption())
    .option('--data <file>', 'the gaze file, to estimate the clock shift')
    .option(
      '--propose-fixed-areas <file>',
      'write fixed areas as JSON; with several pages, one file each',
    );
  withReadOptions(track)
    .option('--events <file>', EVENTS)
    .option('--participant <name>', 'which one, of a file that holds several')
    .action(async (video, flags) => (await import('./commands/track.ts')).track(video, flags));

  program
    .command('stitch')
    .description('make a page image from a video')
    .argument('<video>')
    .requiredOption('-o, --output <file>', 'the PNG to write')
    .option('--calibration <file>', CALIBRATION)
    .addOption(screenInVideoOption())
    .option('--start <ms>', 'use the video from here', timeMs)
    .option('--stop <ms>', 'up to here', timeMs)
    .action(async (video, flags) => (await import('./commands/track.ts')).stitch(video, flags));
}

export function addFileCommands(program: Command): void {
  program
    .command('calibrate')
    .description('read the viewport from a screenshot of the calibration page')
    .argument('<screenshot>')
    .requiredOption('--scroll-pixels <n>', SCROLL_PIXELS, numberIn(0.01))
    .option('-o, --output <file>', 'the JSON to write (default: standard output)')
    .action(async (screenshot, flags) =>
      (await import('./commands/calibrate.ts')).calibrate(screenshot, flags),
    );

  addCorrect(program);

  const heatmap = program
    .command('heatmap')
    .description('draw corrected gaze on the page')
    .argument('<corrected...>', 'one file for each participant')
    .requiredOption('--page <image>', 'the full-page image')
    .requiredOption('-o, --output <file>', 'the PNG to write')
    .option(
      '--image-scale <factor>',
      'image pixels per screen pixel (default: 1)',
      numberIn(0.1, 8),
    );
  withStyleOptions(heatmap).action(async (files, flags) =>
    (await import('./commands/heatmap.ts')).drawHeatmap(files, flags),
  );

  addVideoCommands(program);

  const inspect = program
    .command('inspect')
    .description('show what is understood of a gaze file')
    .argument('<data>')
    .option('--json', 'print JSON')
    .option('--screen <size>', 'the screen that the gaze should fit, such as 1920x1080', size);
  withReadOptions(inspect)
    .option('--events <file>', EVENTS)
    .action(async (data, flags) => (await import('./commands/inspect.ts')).inspect(data, flags));

  program
    .command('mapping')
    .description('guess which column of a table is which, as JSON to check and pass as --mapping')
    .argument('<data>')
    .option('-o, --output <file>', 'the JSON to write (default: standard output)')
    .option('--header-row <n>', 'counting rows that are not blank; 0 for none', numberIn(0, 300))
    .option('--encoding <name>', 'text encoding')
    .action(async (data, flags) =>
      (await import('./commands/inspect.ts')).writeMapping(data, flags),
    );
}
