import { inspect } from 'node:util';
import { ANALYSES } from '../analyses/list.ts';
import { buildProgram } from '../cli/program.ts';
import { note } from '../cli/terminal/output.ts';
import { trimCache } from '../project/cache-size.ts';
import { projectsWithCache } from '../project/cache.ts';
import { describeFailure } from '../system/files/file-errors.ts';
import { sweepScratchFolders } from '../system/files/scratch.ts';
import { whileUnchanged } from '../system/files/watch-files.ts';
import { exitCleanly } from '../system/lifetime.ts';

exitCleanly();
// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => process.exit(0));

async function runCommand(): Promise<void> {
  sweepScratchFolders();
  const program = await buildProgram(process.argv.slice(2), ANALYSES);
  try {
    await whileUnchanged(() => program.parseAsync());
  } finally {
    for (const project of projectsWithCache()) await trimCache(project);
  }
}

runCommand().catch((error: unknown) => {
  note(`unscroll: ${describeFailure(error)}`);
  if (process.env.UNSCROLL_DEBUG) note(inspect(error));
  process.exitCode = 1;
});
