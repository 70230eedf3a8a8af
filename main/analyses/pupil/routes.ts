import { z } from 'zod';
import { PUPIL } from '../../../shared/analyses/pupil/declaration.ts';
import { jobsOf } from '../../server/api/analysis-jobs.ts';
import { procedure, router } from '../../server/api/trpc.ts';
import type { TASKS } from './tasks.ts';

const jobs = jobsOf<typeof TASKS>(PUPIL);

export const routes = router({
  pupilSteps: procedure
    .input(
      z.object({
        recordingId: z.string(),
        block: z.int(),
        fromS: z.number().optional(),
        toS: z.number().optional(),
      }),
    )
    .mutation(({ ctx, input }) =>
      jobs.start(ctx.session, 'pupilStepsView', input, 'Cleaning the pupil trace'),
    ),
  pupilEpochs: procedure.mutation(({ ctx }) =>
    jobs.start(ctx.session, 'pupilEpochsView', {}, 'Cutting the epochs'),
  ),
});
