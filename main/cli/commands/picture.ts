import type { Command } from 'commander';
import { UserError } from '../../../shared/errors.ts';
import { PICTURE_KIND_NAMES, type PictureKind } from '../../../shared/pictures/kinds.ts';
import type { PictureSpec } from '../../../shared/pictures/spec.ts';
import { idsByName, rowByName, studyOf } from '../../../shared/project/lookup.ts';
import type { Project } from '../../../shared/project/model.ts';
import { variableOf } from '../../../shared/project/variables.ts';
import { readWorkspace } from '../../project/store.ts';
import { savePicture } from '../../tasks/results.ts';
import {
  choice,
  repeated,
  splitAssignment,
  timeMs,
  withStyleOptions,
  type StyleFlags,
} from '../../terminal/options.ts';
import { progressLine, warn } from '../../terminal/output.ts';
import { styleFromFlags } from '../../terminal/style.ts';
interface PictureFlags extends StyleFlags {
  output: string;
  page: string;
  kind: PictureKind;
  recording?: string[];
  where?: string;
  compare?: string;
  from?: number;
  to?: number;
}

function specFromFlags(project: Project, flags: PictureFlags): PictureSpec {
  const spec: PictureSpec = {
    kind: flags.kind,
    fromMs: flags.from,
    toMs: flags.to,
    recordingIds: idsByName(project, 'recordings', flags.recording),
  };
  if (flags.where) {
    const [variable, value] = splitAssignment('--where', flags.where);
    const members = project.recordings
      .filter((recording) => variableOf(recording, variable) === value)
      .map(({ id }) => id);
    spec.recordingIds = members.filter((id) => spec.recordingIds?.includes(id) ?? true);
  }
  if (flags.compare) {
    const [variable, values] = splitAssignment('--compare', flags.compare);
    const [first, second, ...more] = values.split(',');
    if (!first || !second || more.length > 0)
      throw new UserError('--compare takes two values, such as group=a,b.');
    spec.compare = { variable, values: [first, second] };
  }
  return spec;
}

async function drawPicture(location: string, flags: PictureFlags): Promise<void> {
  const workspace = readWorkspace(location);
  const { project } = workspace;
  const request = {
    ...workspace,
    pageId: rowByName(project, 'pages', flags.page).id,
    spec: specFromFlags(project, flags),
    style: styleFromFlags(studyOf(project).heatmap, flags),
    output: flags.output,
    transparent: flags.transparent ?? false,
    inPieces: flags.pieces ?? false,
  };
  const { files, problems } = await savePicture(request, progressLine('Drawing'));
  warn(problems);
  console.log(files.join('\n'));
}

export function defineCommand(command: Command): void {
  command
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
  withStyleOptions(command).action(drawPicture);
}
