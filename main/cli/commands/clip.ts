import type { Command } from 'commander';
import { UserError } from '../../../shared/common/errors.ts';
import { plural } from '../../../shared/common/text/names.ts';
import { rowByName, segmentsOf } from '../../../shared/project/lookup.ts';
import { readWorkspace } from '../../project/store.ts';
import { saveClip } from '../../tasks/clips.ts';
import { numberIn } from '../terminal/options.ts';
import { clearProgress, progressLine, warn } from '../terminal/output.ts';
async function writeSegmentClip(
  location: string,
  flags: { output: string; recording: string; segment: number },
): Promise<void> {
  const workspace = readWorkspace(location);
  const recording = rowByName(workspace.project, 'recordings', flags.recording);
  const segments = segmentsOf(workspace.project, recording.id);
  const segment = segments[flags.segment - 1];
  if (!segment)
    throw new UserError(
      `"${recording.name}" has no segment ${flags.segment}. It has ${plural(segments.length, 'segment')}.`,
    );
  const { warnings } = await saveClip(
    { ...workspace, segmentId: segment.id, output: flags.output },
    progressLine('Writing the clip'),
  );
  clearProgress();
  warn(warnings);
}

export function defineCommand(command: Command): void {
  command
    .description('write a segment as a video with the gaze drawn on it')
    .argument('<project>')
    .requiredOption('-o, --output <file>', 'the MP4 to write')
    .requiredOption('--recording <name>', "the recording's name")
    .option('--segment <n>', "the segment's number, from 1 in time order", numberIn(1), 1)
    .action(writeSegmentClip);
}
