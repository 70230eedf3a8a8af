import type { Declaration } from '../../../shared/analyses/declaration.ts';
import type { Workspace } from '../../project/workspace.ts';
import type { JobLane } from '../../system/jobs/job-queue.ts';
import type { Task } from '../../tasks/task-source.ts';
import { Session } from './session.ts';
import { issueTicket } from './trpc.ts';

/** Starts an analysis's tasks as jobs, with their types and without loading them here. */
export function jobsOf<Tasks extends Record<string, Task>>({ name: analysis }: Declaration) {
  type Input<Name extends keyof Tasks> = Omit<Parameters<Tasks[Name]>[0], keyof Workspace>;

  function run<Name extends keyof Tasks & string>(
    session: Session,
    task: Name,
    input: Input<Name>,
    title: string,
    lane?: JobLane,
  ) {
    const result = session.run('runAnalysis', { analysis, task, input }, title, { lane });
    return result as Promise<Awaited<ReturnType<Tasks[Name]>>>;
  }

  function start<Name extends keyof Tasks & string>(
    session: Session,
    task: Name,
    input: Input<Name>,
    title: string,
    lane?: JobLane,
  ) {
    return issueTicket(session, run(session, task, input, title, lane));
  }

  return { run, start };
}
