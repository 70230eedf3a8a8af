import { randomUUID } from 'node:crypto';
import { initTRPC } from '@trpc/server';
import { ZodError } from 'zod';
import { issuesInWords } from '../../../shared/common/text/schema-issues.ts';
import type { Workspace } from '../../project/workspace.ts';
import { describeFailure } from '../../system/files/file-errors.ts';
import type { JobLane } from '../../system/jobs/job-queue.ts';
import type { TaskInput, TaskName } from '../../tasks/tasks.ts';
import type { Session, Ticket } from './session.ts';

const trpc = initTRPC.context<{ session: Session }>().create({
  errorFormatter({ shape, error }) {
    const cause = error.cause ?? error;
    const message = cause instanceof ZodError ? issuesInWords(cause) : describeFailure(cause);
    return {
      code: shape.code,
      message,
      data: { httpStatus: shape.data.httpStatus, name: cause.name },
    };
  },
});

export const { router, procedure, mergeRouters } = trpc;

/** Identifies running work. `result` only carries the type of its result. */
export interface TicketId<Result> {
  ticket: string;
  result?: Result;
}

export function issueTicket<Result>(session: Session, work: Promise<Result>): TicketId<Result> {
  const ticket = randomUUID();
  const outcome = work.then(
    (result): Ticket<Result> => ({ state: 'done', result }),
    (error: Error): Ticket<Result> => ({
      state: 'failed',
      message: describeFailure(error),
      wasCancelled: error.name === 'Cancelled',
    }),
  );
  session.tickets.set(ticket, outcome);
  return { ticket };
}

export function startTask<Name extends TaskName>(
  session: Session,
  task: Name,
  input: Omit<TaskInput<Name>, keyof Workspace>,
  title: string,
  lane: JobLane = 'long',
) {
  return issueTicket(session, session.run(task, input, title, { lane }));
}
