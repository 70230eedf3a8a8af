import { ANALYSES } from '../analyses/list.ts';
import { describeFailure } from '../system/files/file-errors.ts';
import type { Progress } from '../system/files/read-file.ts';
import { whileUnchanged } from '../system/files/watch-files.ts';
import type { JobReply, JobRequest } from '../system/jobs/messages.ts';
import { exitCleanly, throttled } from '../system/lifetime.ts';
import { tasksWith, type TaskName } from '../tasks/tasks.ts';

function reply(message: JobReply): void {
  if (process.connected) process.send?.(message);
}

const TASKS = tasksWith(ANALYSES);

async function run({ task, input }: JobRequest): Promise<void> {
  const work = TASKS[task as TaskName] as (input: unknown, progress: Progress) => unknown;
  const progress = throttled((share) => reply({ kind: 'progress', share }));
  try {
    const result = await whileUnchanged(() => work(input, progress));
    reply({ kind: 'done', result, memoryMb: process.memoryUsage.rss() / 2 ** 20 });
  } catch (error) {
    reply({
      kind: 'failed',
      message: describeFailure(error),
      name: error instanceof Error ? error.name : 'Error',
    });
  }
}

exitCleanly();
process.on('disconnect', () => process.exit(0));
// If the parent exited while this process was loading, the event was missed.
if (process.connected === false) process.exit(0);
process.on('message', (request) => void run(request as JobRequest));
