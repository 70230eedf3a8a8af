// The flags that say which picture of a page to draw.
import type { Command, Option } from 'commander';
import { UserError } from '../../../shared/common/errors.ts';
import { isRefusal } from '../../../shared/common/text/typed-number.ts';
import {
  kindNamed,
  PICTURE_KIND_NAMES,
  PICTURE_MEASURES,
} from '../../../shared/export/figures/kinds.ts';
import { showsAois, type PictureKind } from '../../../shared/plots/on-page/kind.ts';
import type { GazeFilter, PictureSpec } from '../../../shared/plots/on-page/spec.ts';
import { idsByName, rowByName, studyOf } from '../../../shared/project/lookup.ts';
import type { Project } from '../../../shared/project/model.ts';
import { valuesOf } from '../../../shared/project/variables.ts';
import {
  checkFilter,
  describeFilter,
  passesFilter,
  readFilter,
} from '../../../shared/results/trials/filter.ts';
import { readWorkspace } from '../../project/store.ts';
import { choice, repeated, splitAssignment, timeMs, type StyleFlags } from './options.ts';
import { warn } from './output.ts';
import { styleFromFlags } from './style.ts';

export interface PictureFlags extends StyleFlags {
  output: string;
  page: string;
  kind: string;
  measure?: string;
  aoi?: string[];
  byTag?: boolean;
  recording?: string[];
  where?: string;
  compare?: string;
  from?: number;
  to?: number;
}

/** A flag that has no effect on this kind of picture is probably a mistake, so it is refused. */
function checkChoices({ kind: name, measure, aoi, byTag }: PictureFlags): void {
  const flags: [flag: string, isGiven: unknown, appliesTo: (kind: PictureKind) => unknown][] = [
    ['--measure', measure, (kind) => kind.measures],
    ['--aoi', aoi, showsAois],
    ['--by-tag', byTag, (kind) => kind.summarises],
  ];
  for (const [flag, isGiven, appliesTo] of flags) {
    if (!isGiven || appliesTo(kindNamed(name))) continue;
    const kinds = PICTURE_KIND_NAMES.filter((each) => appliesTo(kindNamed(each)));
    throw new UserError(`${flag} does not apply to ${name}. Give --kind ${kinds.join(' or ')}.`);
  }
  if (aoi && byTag) throw new UserError('Give either --aoi or --by-tag.');
}

/** A value that exists is taken as it is, even if it has a comma. Other text is read as a filter. */
function chosenByFilter({ recordings }: Project, text: string, namedIds?: string[]): GazeFilter {
  const [variable = '', value = ''] = text.split(/=(.*)/s).map((part) => part.trim());
  if (valuesOf(recordings, variable).includes(value)) return { where: { variable, value } };
  const filter = readFilter(text);
  if (isRefusal(filter)) throw new UserError(`--where ${text} cannot be read. ${filter}`);
  warn(checkFilter(filter, recordings));
  const ids = recordings.filter((recording) => passesFilter(recording, filter)).map(({ id }) => id);
  if (namedIds) return { recordingIds: ids.filter((id) => namedIds.includes(id)) };
  return { recordingIds: ids, group: describeFilter(filter) };
}

function specFromFlags(project: Project, flags: PictureFlags): PictureSpec {
  checkChoices(flags);
  const spec: PictureSpec = {
    kind: flags.kind,
    measure: flags.measure,
    aoiNames: flags.aoi,
    byTag: flags.byTag,
    fromMs: flags.from,
    toMs: flags.to,
    recordingIds: idsByName(project, 'recordings', flags.recording),
  };
  if (flags.where) Object.assign(spec, chosenByFilter(project, flags.where, spec.recordingIds));
  if (flags.compare) {
    const [variable, values] = splitAssignment('--compare', flags.compare);
    const [first, second, ...more] = values.split(',');
    if (!first || !second || more.length > 0)
      throw new UserError('--compare takes two values, such as group=a,b.');
    spec.compare = { variable, values: [first, second] };
  }
  return spec;
}

export function requestFromFlags(location: string, flags: PictureFlags) {
  const workspace = readWorkspace(location);
  const { project } = workspace;
  return {
    ...workspace,
    pageId: rowByName(project, 'pages', flags.page).id,
    spec: specFromFlags(project, flags),
    style: styleFromFlags(studyOf(project).heatmap, flags),
    output: flags.output,
  };
}

export function measureOption(flags: string): Option {
  return choice(
    flags,
    'the measure shown for each AOI (default: total_fixation_ms)',
    Object.keys(PICTURE_MEASURES),
  );
}

export function withPictureOptions(command: Command): Command {
  return command
    .requiredOption('--page <name>', "the page's name")
    .addOption(choice('--kind <kind>', 'what to draw', PICTURE_KIND_NAMES).default('heatmap'))
    .addOption(measureOption('--measure <name>'))
    .option('--aoi <name>', 'show only this AOI; repeat for more', repeated)
    .option('--by-tag', 'combine the AOIs that have the same tag')
    .option('--recording <name>', 'only this recording; repeat for more', repeated)
    .option('--where <variable=value>', 'only this group; also a=1,2 or a!=1')
    .option(
      '--compare <variable=a,b>',
      'the two groups to compare, for the kinds side-by-side and difference',
    )
    .option('--from <ms>', "first time to draw, from each segment's start", timeMs)
    .option('--to <ms>', "last time to draw, from each segment's start", timeMs);
}
