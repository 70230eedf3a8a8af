import type { Command } from 'commander';
import { joinTrialVariables } from '../../../shared/analyses/trials/join-trials.ts';
import {
  AOI_PRESETS,
  applyPreset,
  type AoiPreset,
} from '../../../shared/analyses/trials/presets.ts';
import { excludePoor } from '../../../shared/analyses/trials/quality-edits.ts';
import { describeQuality } from '../../../shared/analyses/trials/quality.ts';
import { UserError } from '../../../shared/common/errors.ts';
import type { Size } from '../../../shared/common/math/geometry.ts';
import { plural } from '../../../shared/common/text/names.ts';
import { changeCounting } from '../../../shared/project/edits/counting.ts';
import type { TableImport } from '../../../shared/project/edits/import-tables.ts';
import { rowByName } from '../../../shared/project/lookup.ts';
import { cutRuleFromFlags, type CutFlags } from '../../cli/terminal/analysis-settings.ts';
import {
  repeated,
  size,
  splitAssignment,
  withCutOptions,
  withKeepScroll,
} from '../../cli/terminal/options.ts';
import { print, progressLine, warn } from '../../cli/terminal/output.ts';
import { requireComplete } from '../../project/results/scope.ts';
import { ProjectStore } from '../../project/store.ts';
import { fileSource } from '../../system/files/read-file.ts';
import { projectQuality } from './quality.ts';
import { makeBlankPage, makeTrials, presetAois } from './set-up.ts';

interface TrialFlags extends CutFlags {
  fromFiles?: boolean;
  blankPage?: Size | true;
  aois?: string;
  zone?: string[];
  variables?: string;
  allowUnmatched?: boolean;
  excludePoor?: boolean;
  keepScroll?: boolean;
}

async function addPreset(
  store: ProjectStore,
  assignment: string,
  zones: string[] | undefined,
): Promise<void> {
  const [pageName, preset] = splitAssignment('--aois', assignment, store.read().pages);
  if (!Object.hasOwn(AOI_PRESETS, preset))
    throw new UserError(
      `"${preset}" is not a preset. Choose among: ${Object.keys(AOI_PRESETS).join(', ')}.`,
    );
  const page = rowByName(store.read(), 'pages', pageName);
  const { aois, warnings } = await presetAois(
    { ...store.workspace(), pageId: page.id, preset: preset as AoiPreset, zones },
    progressLine('Reading'),
  );
  const { change, summary } = applyPreset(page, preset as AoiPreset, aois);
  store.apply([change]);
  print(summary);
  warn(warnings);
}

async function setUpTrials(location: string, flags: TrialFlags): Promise<void> {
  const rule = cutRuleFromFlags(flags);
  if (rule && flags.fromFiles) throw new UserError('Give either --from-files or --start.');
  if (flags.zone && !flags.aois?.endsWith('=gorilla'))
    throw new UserError('--zone needs --aois PAGE=gorilla.');
  using store = ProjectStore.open(location);
  store.joinEdits('set up the trials');
  const apply = ({ changes, notes }: TableImport) => {
    store.apply(changes);
    print(notes.join('\n'));
  };

  store.apply(changeCounting(store.read(), { keep_scroll: flags.keepScroll }));
  if (rule ?? flags.fromFiles)
    apply(await makeTrials({ ...store.workspace(), rule }, progressLine('Reading')));
  if (flags.blankPage)
    store.apply(
      await makeBlankPage({
        ...store.workspace(),
        size: flags.blankPage === true ? undefined : flags.blankPage,
      }),
    );
  if (flags.aois) await addPreset(store, flags.aois, flags.zone);
  if (flags.variables)
    apply(
      await joinTrialVariables(store.read(), fileSource(flags.variables), flags.allowUnmatched),
    );
  if (flags.excludePoor) {
    const { quality, warnings } = requireComplete(
      await projectQuality(store.workspace(), progressLine('Counting')),
    );
    warn(warnings);
    apply({
      changes: excludePoor(store.read(), quality),
      notes: [`${describeQuality(quality)} are excluded.`],
    });
  }
  print(`The project has ${plural(store.read().segments.length, 'trial')}.`);
}

export function defineCommand(command: Command): void {
  command
    .description("set up a project's trials")
    .argument('<project>')
    .option('--from-files', "replace the segments with the files' own trials");
  withCutOptions(command)
    .option(
      '--blank-page [size]',
      'put trials without a page on a plain screen, such as 1024x768',
      size,
    )
    .option('--aois <page=preset>', `one of: ${Object.keys(AOI_PRESETS).join(', ')}`)
    .option('--zone <name>', "only this of Gorilla's zones; repeat for more", repeated)
    .option('--variables <file>', 'a table with a row for each trial')
    .option('--allow-unmatched', 'join it even if some rows or trials do not match')
    .option('--exclude-poor', "exclude what fails the project's quality thresholds");
  withKeepScroll(command).action(setUpTrials);
}
