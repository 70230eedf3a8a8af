import path from 'node:path';
import { z } from 'zod';
import { PEEKBANK } from '../../../shared/analyses/peekbank/declaration.ts';
import { jobsOf } from '../../server/api/analysis-jobs.ts';
import { procedure, router } from '../../server/api/trpc.ts';
import type { TASKS } from './tasks.ts';

const jobs = jobsOf<typeof TASKS>(PEEKBANK);

export const routes = router({
  peekbank: procedure
    .input(z.string().min(1))
    .mutation(({ ctx, input }) =>
      jobs.start(
        ctx.session,
        'exportPeekbank',
        { output: path.resolve(ctx.session.store.folder, input) },
        'Exporting for Peekbank',
      ),
    ),
});
