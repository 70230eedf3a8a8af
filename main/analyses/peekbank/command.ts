import type { Command } from 'commander';
import { problemForCommandLine } from '../../../shared/analyses/peekbank/wording.ts';
import { UserError } from '../../../shared/common/errors.ts';
import { print, progressLine, warn } from '../../cli/terminal/output.ts';
import { readWorkspace } from '../../project/store.ts';
import { exportPeekbank } from './tasks.ts';

async function peekbank(location: string, { output }: { output: string }): Promise<void> {
  const { problems, warnings, files } = await exportPeekbank(
    { ...readWorkspace(location), output },
    progressLine('Resampling'),
  );
  warn(warnings);
  const messages = problems.map(problemForCommandLine);
  if (messages.length > 0)
    throw new UserError(
      [`${location}: it is not ready for Peekbank, so nothing was written.`, ...messages].join(
        '\n- ',
      ),
    );
  print(files.join('\n'));
}

export function defineCommand(command: Command): void {
  command
    .description("write Peekbank's nine tables, or say what is missing for them")
    .argument('<project>')
    .requiredOption('-o, --output <folder>', "the data set's folder")
    .action(peekbank);
}
