import { inspect } from 'node:util';
import { ANALYSES } from '../analyses/list.ts';
import { buildProgram } from '../cli/program.ts';
import { note } from '../cli/terminal/output.ts';
import { describeFailure } from '../system/files/file-errors.ts';
import { exitCleanly } from '../system/lifetime.ts';

exitCleanly();
// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => process.exit(0));

buildProgram(process.argv.slice(2), ANALYSES)
  .then((program) => program.parseAsync())
  .catch((error: unknown) => {
    note(`unscroll: ${describeFailure(error)}`);
    if (process.env.UNSCROLL_DEBUG) note(inspect(error));
    process.exitCode = 1;
  });
