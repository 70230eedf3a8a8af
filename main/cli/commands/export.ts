import path from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import { exportOptionsSchema, type ExportOptions } from '../../../shared/export/options.ts';
import type { PictureKind } from '../../../shared/pictures/kinds.ts';
import type { PictureSpec } from '../../../shared/pictures/spec.ts';
import { rowByName, segmentsOf, studyOf } from '../../../shared/project/lookup.ts';
import type { Project } from '../../../shared/project/model.ts';
import { variableOf } from '../../../shared/project/variables.ts';
import { plural } from '../../../shared/text/names.ts';
import { exportProject } from '../../export/export-project.ts';
import { readWorkspace } from '../../project/store.ts';
import { saveClip } from '../../tasks/clips.ts';
import { savePicture } from '../../tasks/results.ts';
import { splitAssignment, type StyleFlags } from '../../terminal/options.ts';
import { clearProgress, note, progressLine, warn } from '../../terminal/output.ts';
import { styleFromFlags } from '../../terminal/style.ts';

function idsOf(
  project: Project,
  table: 'pages' | 'recordings',
  names: string[] | undefined,
): string[] | undefined {
  return names?.map((name) => rowByName(project, table, name).id);
}

interface ExportFlags extends Partial<ExportOptions> {
  output: string;
  recording?: string[];
  page?: string[];
  pieces?: boolean;
  step?: string[];
}

export async function exportFolder(location: string, flags: ExportFlags): Promise<void> {
  const workspace = readWorkspace(location);
  const options = exportOptionsSchema.parse({
    ...flags,
    inPieces: flags.pieces,
    recordingIds: idsOf(workspace.project, 'recordings', flags.recording),
    pageIds: idsOf(workspace.project, 'pages', flags.page),
  });
  const result = await exportProject(
    {
      ...workspace,
      output: flags.output,
      options,
      stepFiles: flags.step?.map((file) => path.resolve(file)),
    },
    progressLine('Exporting'),
  );
  clearProgress();
  for (const { name, outcome, reason, warnings } of result.recordings) {
    if (outcome === 'failed') note(`unscroll: ${name} was not exported. ${reason}`);
    else console.log(`${name}: ${outcome}${reason ? ` (${reason})` : ''}`);
    warn(warnings, name);
  }
  warn(result.warnings);
  for (const failure of result.failures) note(`unscroll: ${failure}`);
  console.log(`${plural(result.fileCount, 'file')} in ${result.folder}`);
  if (result.failures.length > 0 || result.recordings.some(({ outcome }) => outcome === 'failed'))
    process.exitCode = 1;
}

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
    recordingIds: idsOf(project, 'recordings', flags.recording),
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

export async function drawPicture(location: string, flags: PictureFlags): Promise<void> {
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

export async function writeSegmentClip(
  location: string,
  flags: { output: string; recording: string; segment: number },
): Promise<void> {
  const workspace = readWorkspace(location);
  const recording = rowByName(workspace.project, 'recordings', flags.recording);
  const segments = segmentsOf(workspace.project, recording.id);
  const segment = segments[flags.segment - 1];
  if (!segment)
    throw new UserError(
      `"${recording.name}" has ${plural(segments.length, 'segment')}, and no segment ${flags.segment}.`,
    );
  const { warnings } = await saveClip(
    { ...workspace, segmentId: segment.id, output: flags.output },
    progressLine('Writing the clip'),
  );
  clearProgress();
  warn(warnings);
}
