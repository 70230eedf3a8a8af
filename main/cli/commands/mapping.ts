import type { Command } from 'commander';
import { refuseToOverwrite } from '../../files/write-file.ts';
import { previewTable } from '../../tasks/add-files.ts';
import { numberIn } from '../../terminal/options.ts';
import { note, writeJsonResult } from '../../terminal/output.ts';
async function writeMapping(
  file: string,
  flags: { output?: string; headerRow?: number; encoding?: string },
): Promise<void> {
  if (flags.output) refuseToOverwrite(flags.output, [file]);
  const { mapping, columns } = await previewTable({ file, ...flags });
  await writeJsonResult(flags.output, mapping);
  note(`This is a guess: check it before use. The columns are: ${columns.join(', ')}.`);
}

export function defineCommand(command: Command): void {
  command
    .description('guess which column of a table is which, as JSON to check and pass as --mapping')
    .argument('<data>')
    .option('-o, --output <file>', 'the JSON to write (default: standard output)')
    .option('--header-row <n>', 'counting rows that are not blank; 0 for none', numberIn(0, 300))
    .option('--encoding <name>', 'text encoding')
    .action(writeMapping);
}
