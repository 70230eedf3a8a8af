import { ANALYSES } from '../analyses/list.ts';
import { buildProgram } from '../cli/program.ts';
import { clearProgress } from '../cli/terminal/output.ts';
import { describeFailure } from '../system/files/file-errors.ts';
import { exitCleanly } from '../system/lifetime.ts';

exitCleanly();
// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => process.exit(0));

buildProgram(process.argv.slice(2), ANALYSES)
  .then((program) => program.parseAsync())
  .catch((error: unknown) => {
    clearProgress();
    console.error(`unscroll: ${describeFailure(error)}`);
    if (process.env.UNSCROLL_DEBUG) console.error(error);
    process.exitCode = 1;
  });
