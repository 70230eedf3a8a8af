import { z } from 'zod';
import { TRIALS } from '../../../shared/analyses/trials/declaration.ts';
import { AOI_PRESETS, type AoiPreset } from '../../../shared/analyses/trials/presets.ts';
import { cutRuleSchema } from '../../../shared/results/trials/cut.ts';
import { jobsOf } from '../../server/api/analysis-jobs.ts';
import { procedure, router } from '../../server/api/trpc.ts';
import type { TASKS } from './tasks.ts';

const size = z.object({ width: z.int().positive(), height: z.int().positive() });

const jobs = jobsOf<typeof TASKS>(TRIALS);

export const routes = router({
  makeTrials: procedure
    .input(cutRuleSchema.nullable())
    .mutation(({ ctx, input }) =>
      jobs.start(ctx.session, 'makeTrials', { rule: input }, 'Making the trials'),
    ),
  blankPage: procedure
    .input(z.object({ size: size.optional() }))
    .mutation(({ ctx, input }) =>
      jobs.start(ctx.session, 'makeBlankPage', input, 'Making the page'),
    ),
  presetAois: procedure
    .input(
      z.object({ pageId: z.string(), preset: z.enum(Object.keys(AOI_PRESETS) as AoiPreset[]) }),
    )
    .mutation(({ ctx, input }) =>
      jobs.start(ctx.session, 'presetAois', input, 'Reading the zones'),
    ),
  joinTrials: procedure
    .input(z.object({ file: z.string(), allowsUnmatched: z.boolean() }))
    .mutation(({ ctx, input }) => jobs.run(ctx.session, 'joinTrials', input, 'Joining the table')),
  quality: procedure.mutation(({ ctx }) =>
    jobs.start(ctx.session, 'qualityView', {}, 'Counting the samples'),
  ),
  course: procedure.mutation(({ ctx }) =>
    jobs.start(ctx.session, 'courseView', {}, 'Working out the time course'),
  ),
});
