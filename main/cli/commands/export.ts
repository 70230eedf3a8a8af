import type { Command } from 'commander';
import { plural } from '../../../shared/common/text/names.ts';
import { PICTURE_KIND_NAMES, USUAL_FIGURES } from '../../../shared/export/figures/kinds.ts';
import { WHOLE_CROP_NAMES } from '../../../shared/export/figures/options.ts';
import { exportChoicesIn } from '../../../shared/export/choices.ts';
import {
  exportOptionsSchema,
  OUTDATED_FOLDER,
  type ExportOptions,
  type ExportResult,
} from '../../../shared/export/options.ts';
import { describeMoved, warnOfOutdated } from '../../../shared/export/outdated-messages.ts';
import { EXPORT_TABLES } from '../../../shared/export/table-names.ts';
import { COUNTING, withSettings } from '../../../shared/project/analysis-settings.ts';
import { idsByName, studyOf } from '../../../shared/project/lookup.ts';
import type { Project } from '../../../shared/project/model.ts';
import { exportProject } from '../../export/export-project.ts';
import { deleteOutdated } from '../../export/outdated.ts';
import { sourcePaths } from '../../project/sources.ts';
import { readWorkspace } from '../../project/store.ts';
import type { CommandSource } from '../command-source.ts';
import { choice, listOf, numberIn, repeated, withKeepScroll } from '../terminal/options.ts';
import { clearProgress, note, print, progressLine, warn } from '../terminal/output.ts';
import { measureOption } from '../terminal/picture-options.ts';

interface ExportFlags extends Partial<ExportOptions> {
  output: string;
  recording?: string[];
  page?: string[];
  pieces?: boolean;
  keepScroll?: boolean;
  storedOptions?: boolean;
  deleteOutdated?: boolean;
}

function optionsFromFlags(project: Project, flags: ExportFlags): ExportOptions {
  const fromFlags = {
    ...flags,
    inPieces: flags.pieces,
    // These two flags can only turn an option off.
    segmentFiles: flags.segmentFiles ? undefined : false,
    report: flags.report ? undefined : false,
    // With --pictures alone, no default figures are added.
    figures: flags.figures ?? (flags.pictures && !flags.storedOptions ? [] : undefined),
    recordingIds: idsByName(project, 'recordings', flags.recording),
    pageIds: idsByName(project, 'pages', flags.page),
  };
  const given = Object.entries(fromFlags).filter(([, value]) => value !== undefined);
  const stored = flags.storedOptions ? exportChoicesIn(project).options : {};
  return exportOptionsSchema.parse({ ...stored, ...Object.fromEntries(given) });
}

function tellOfOutdated({ outdated }: ExportResult): void {
  const [moved, warning] = [describeMoved(outdated), warnOfOutdated(outdated)];
  if (moved) note(moved);
  if (warning)
    warn([`${warning} Before you share the folder, delete them with --delete-outdated.`]);
}

async function exportFolder(
  location: string,
  flags: ExportFlags,
  analyses: readonly CommandSource[],
): Promise<void> {
  const { folder, project: stored } = readWorkspace(location);
  const { counting } = studyOf(stored);
  const keepsScroll = flags.keepScroll ?? counting.keep_scroll;
  const project = withSettings(stored, COUNTING, { ...counting, keep_scroll: keepsScroll });
  const options = optionsFromFlags(project, flags);
  const extras = Object.fromEntries(
    analyses.map(({ name, exportFlags }) => [name, exportFlags?.read({ ...flags }, project)]),
  );
  const request = { folder, project, output: flags.output, options, extras };
  const result = await exportProject(request, analyses, progressLine('Exporting'));
  clearProgress();
  for (const { name, outcome, reason, warnings } of result.recordings) {
    if (outcome === 'failed') note(`unscroll: ${name} was not exported. ${reason}`);
    else print(`${name}: ${outcome}${reason ? ` (${reason})` : ''}`);
    warn(warnings, name);
  }
  warn(result.warnings);
  for (const failure of result.failures) note(`unscroll: ${failure}`);
  if (flags.deleteOutdated) {
    const count = deleteOutdated(result.folder, sourcePaths(request));
    note(`Deleted ${plural(count, 'file')} of earlier exports from ${OUTDATED_FOLDER}/.`);
  } else tellOfOutdated(result);
  print(`${plural(result.fileCount, 'file')} in ${result.folder}`);
  if (result.failures.length > 0 || result.recordings.some(({ outcome }) => outcome === 'failed'))
    process.exitCode = 1;
}

export function defineCommand(command: Command, analyses: readonly CommandSource[]): void {
  command
    .description('write corrected files, heatmaps, tables and a report')
    .argument('<project>')
    .requiredOption('-o, --output <folder>', 'where to write; unchanged files are kept')
    .option('--recording <name>', 'only this recording; repeat for more', repeated)
    .option('--page <name>', 'only this page; repeat for more', repeated)
    .option(
      '--tables <list>',
      `all (default), none, or some of: ${EXPORT_TABLES.join(', ')}`,
      listOf(EXPORT_TABLES),
    )
    .addOption(
      choice('--format <format>', 'file format of the tables (default: csv)', ['csv', 'parquet']),
    )
    .option('--xlsx', 'also write the measures as a workbook')
    .option('--max-part-mb <mb>', 'split tables into parts of at most this size', numberIn(0.05))
    .addOption(
      choice('--layout <layout>', 'folder layout of the per-segment files (default: flat)', [
        'flat',
        'bids',
      ]),
    )
    .option(
      '--pictures <list>',
      `pictures of each page: all, none, or some of: ${PICTURE_KIND_NAMES.join(', ')} (default: heatmap)`,
      listOf(PICTURE_KIND_NAMES),
    )
    .option('--pieces', 'cut the pictures into pieces shaped like A4 paper')
    .option(
      '--figures <list>',
      `pictures with title, n and legend, for a slide; same list as --pictures (default: ${USUAL_FIGURES.join(',')}; none if only --pictures is given)`,
      listOf(PICTURE_KIND_NAMES),
    )
    .addOption(
      choice(
        '--figure-crop <part>',
        'the part of the page that figures show (default: seen)',
        WHOLE_CROP_NAMES,
      ),
    )
    .addOption(measureOption('--figure-measure <name>'))
    .option('--group-by <variable>', 'the variable that defines the groups, for this export only')
    .option('--no-segment-files', "leave out each segment's corrected file and heatmap")
    .option('--no-report', 'leave out report.html')
    .option('--keep-typed-keys', 'keep all key presses; they can reveal names and passwords')
    .option('--stored-options', "start from the options of the app's Export screen")
    .option('--delete-outdated', `delete the files of earlier exports from ${OUTDATED_FOLDER}/`);
  for (const { exportFlags } of analyses) exportFlags?.add(command);
  withKeepScroll(command).action((location: string, flags: ExportFlags) =>
    exportFolder(location, flags, analyses),
  );
}
