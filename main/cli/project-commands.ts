import type { Command } from 'commander';
import { EXPORT_TABLES } from '../../shared/export/table-names.ts';
import { PICTURE_KIND_NAMES } from '../../shared/pictures/kinds.ts';
import {
  choice,
  listOf,
  numberIn,
  repeated,
  timeMs,
  withReadOptions,
  withStyleOptions,
} from '../terminal/options.ts';

function addBuildingCommands(program: Command): void {
  const add = program
    .command('add')
    .description('add files to a project, and create the project if it is new')
    .argument('<project>')
    .argument('[files...]', 'gaze files, videos and folders of them, paired by name')
    .option('--calibration <file>', 'JSON or a screenshot; the setup of recordings that have none')
    .option('--scroll-pixels <n>', 'screen pixels per wheel notch', numberIn(0.01))
    .option('--scroll-lag <ms>', 'of that setup (default: 25)', numberIn(0, 5000))
    .option('--page <image>', 'a full-page image; repeat for more pages', repeated)
    .option('--fixed-areas <page=file>', "a page's fixed areas, as JSON", repeated)
    .option('--aois <page=file>', "a page's AOIs, as JSON or CSV", repeated)
    .option('--variables <file>', 'a table with a row of variables for each recording')
    .option('--segments <file>', 'a table of start and stop times')
    .option('--find-visits', 'propose segments and clock shifts from the videos');
  withReadOptions(add).action(async (project, files, flags) =>
    (await import('./commands/add.ts')).addToProject(project, files, flags),
  );

  program
    .command('relink')
    .description('find source files that have moved')
    .argument('<project>')
    .argument('[folder]', 'where to look for them')
    .option('--accept-changed', 'take files that have changed as they now are')
    .action(async (project, folder, flags) =>
      (await import('./commands/relink.ts')).relinkProject(project, folder, flags),
    );
}

export function addProjectCommands(program: Command): void {
  program
    .command('export')
    .description('write corrected files, heatmaps, tables and a report')
    .argument('<project>')
    .requiredOption('-o, --output <folder>', 'where to write; unchanged files are kept')
    .option('--recording <name>', 'only this one; repeat for more', repeated)
    .option('--page <name>', 'only this one; repeat for more', repeated)
    .option(
      '--tables <list>',
      `all (default), none, or some of: ${EXPORT_TABLES.join(', ')}`,
      listOf(EXPORT_TABLES),
    )
    .addOption(choice('--format <format>', 'of the tables (default: csv)', ['csv', 'parquet']))
    .option('--xlsx', 'also write the measures as a workbook')
    .option('--max-part-mb <mb>', 'split tables into parts of at most this size', numberIn(0.05))
    .addOption(
      choice('--layout <layout>', 'of the per-segment files (default: flat)', ['flat', 'bids']),
    )
    .option(
      '--pictures <list>',
      `for each page: all, none, or some of: ${PICTURE_KIND_NAMES.join(', ')} (default: heatmap)`,
      listOf(PICTURE_KIND_NAMES),
    )
    .option('--pieces', 'cut those pictures into pieces shaped like A4 paper')
    .option('--group-by <variable>', 'the variable whose groups are compared')
    .option('--no-segment-files', "leave out each segment's corrected file and heatmap")
    .option('--step <module>', 'a pupil step of your own; repeat for more', repeated)
    .option('--no-report', 'leave out report.html')
    .option('--keep-typed-keys', 'keep all keys, which can spell out names and passwords')
    .action(async (project, flags) =>
      (await import('./commands/export.ts')).exportFolder(project, flags),
    );

  addBuildingCommands(program);

  const picture = program
    .command('picture')
    .description('draw one picture of a page')
    .argument('<project>')
    .requiredOption('-o, --output <file>', 'the PNG to write')
    .requiredOption('--page <name>', "the page's name")
    .addOption(choice('--kind <kind>', 'what to draw', PICTURE_KIND_NAMES).default('heatmap'))
    .option('--recording <name>', 'only this one; repeat for more', repeated)
    .option('--where <variable=value>', 'only this group')
    .option('--compare <variable=a,b>', 'the two groups of side-by-side and difference')
    .option('--from <ms>', "counted from each segment's start", timeMs)
    .option('--to <ms>', "counted from each segment's start", timeMs);
  withStyleOptions(picture).action(async (project, flags) =>
    (await import('./commands/export.ts')).drawPicture(project, flags),
  );

  program
    .command('overlays')
    .description('list the banners, dialogs and menus that the videos show, or name them')
    .argument('<project>')
    .option('--rename <old=new>', 'such as "Overlay 1=Cookie bar"; repeat for more', repeated)
    .action(async (project, flags) =>
      (await import('../analyses/overlays/command.ts')).listOverlays(project, flags),
    );

  program
    .command('clip')
    .description('write a segment as a video with the gaze drawn on it')
    .argument('<project>')
    .requiredOption('-o, --output <file>', 'the MP4 to write')
    .requiredOption('--recording <name>', "the recording's name")
    .option('--segment <n>', 'counted from 1 in time order', numberIn(1), 1)
    .action(async (project, flags) =>
      (await import('./commands/export.ts')).writeSegmentClip(project, flags),
    );
}
