import { joinTrialVariables } from '../../../shared/analyses/trials/join-trials.ts';
import { AOI_PRESETS, type AoiPreset } from '../../../shared/analyses/trials/presets.ts';
import { excludePoor } from '../../../shared/analyses/trials/quality-edits.ts';
import { describeQuality } from '../../../shared/analyses/trials/quality.ts';
import { mergeAois } from '../../../shared/aois/aoi.ts';
import { update } from '../../../shared/edits/changes.ts';
import type { TableImport } from '../../../shared/edits/import-tables.ts';
import { UserError } from '../../../shared/errors.ts';
import type { Size } from '../../../shared/math/geometry.ts';
import { rowByName, studyOf } from '../../../shared/project/lookup.ts';
import { plural } from '../../../shared/text/names.ts';
import { fileSource } from '../../files/read-file.ts';
import { ProjectStore, readWorkspace } from '../../project/store.ts';
import { requireWhole } from '../../results/scope.ts';
import {
  cutRuleFromFlags,
  readAnalysisSettings,
  type CutFlags,
} from '../../terminal/analysis-settings.ts';
import { splitAssignment } from '../../terminal/options.ts';
import { printJson, progressLine, warn } from '../../terminal/output.ts';
import { exportPeekbank } from '../peekbank/write-peekbank.ts';
import { projectQuality } from './analyse.ts';
import { makeBlankPage, makeTrials, presetAois } from './set-up.ts';

interface TrialFlags extends CutFlags {
  fromFiles?: boolean;
  blankPage?: Size | true;
  aois?: string;
  zone?: string[];
  variables?: string;
  allowUnmatched?: boolean;
  excludePoor?: boolean;
}

async function addPreset(
  store: ProjectStore,
  assignment: string,
  zones: string[] | undefined,
): Promise<void> {
  const [pageName, preset] = splitAssignment('--aois', assignment);
  if (!Object.hasOwn(AOI_PRESETS, preset))
    throw new UserError(
      `"${preset}" is no preset. Choose among: ${Object.keys(AOI_PRESETS).join(', ')}.`,
    );
  const page = rowByName(store.read(), 'pages', pageName);
  const { aois, warnings } = await presetAois(
    { ...store.workspace(), pageId: page.id, preset: preset as AoiPreset, zones },
    progressLine('Reading'),
  );
  store.apply([update('pages', page, { aois: mergeAois(page.aois, aois) })]);
  warn(warnings);
}

export async function setUpTrials(location: string, flags: TrialFlags): Promise<void> {
  const rule = cutRuleFromFlags(flags);
  if (rule && flags.fromFiles) throw new UserError('Give either --from-files or --start.');
  using store = ProjectStore.open(location);
  const apply = ({ changes, notes }: TableImport) => {
    store.apply(changes);
    console.log(notes.join('\n'));
  };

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
    const { quality } = requireWhole(
      await projectQuality(store.workspace(), progressLine('Counting')),
    );
    apply({
      changes: excludePoor(store.read(), quality),
      notes: [`${describeQuality(quality)} are excluded.`],
    });
  }
  console.log(`The project has ${plural(store.read().segments.length, 'trial')}.`);
}

export function settings(location: string, file: string | undefined): void {
  using store = ProjectStore.open(location);
  if (file) store.apply([update('studies', studyOf(store.read()), readAnalysisSettings(file))]);
  const { quality, time_course, peekbank: forPeekbank, pupil } = studyOf(store.read());
  printJson({ quality, time_course, peekbank: forPeekbank, pupil });
}

export async function peekbank(location: string, { output }: { output: string }): Promise<void> {
  const { problems, warnings, files } = await exportPeekbank(
    { ...readWorkspace(location), output },
    progressLine('Resampling'),
  );
  warn(warnings);
  if (problems.length > 0)
    throw new UserError(
      [`${location}: it is not ready for Peekbank, so nothing was written.`, ...problems].join(
        '\n- ',
      ),
    );
  console.log(files.join('\n'));
}
