import path from 'node:path';
import { z } from 'zod';
import { AOI_PRESETS, type AoiPreset } from '../../../shared/analyses/trials/presets.ts';
import { cutRuleSchema } from '../../../shared/trials/cut.ts';
import { procedure, router, startTask } from '../../api/trpc.ts';

const size = z.object({ width: z.int().positive(), height: z.int().positive() });

/** Trials, their quality and time course, and pupil size. */
export const analysisRoutes = router({
  makeTrials: procedure
    .input(cutRuleSchema.nullable())
    .mutation(({ ctx, input }) =>
      startTask(ctx.session, 'makeTrials', { rule: input }, 'Making the trials', 'quick'),
    ),
  blankPage: procedure
    .input(z.object({ size: size.optional() }))
    .mutation(({ ctx, input }) =>
      startTask(ctx.session, 'makeBlankPage', input, 'Making the page', 'quick'),
    ),
  presetAois: procedure
    .input(
      z.object({ pageId: z.string(), preset: z.enum(Object.keys(AOI_PRESETS) as AoiPreset[]) }),
    )
    .mutation(({ ctx, input }) =>
      startTask(ctx.session, 'presetAois', input, 'Reading the zones', 'quick'),
    ),
  joinTrials: procedure
    .input(z.object({ file: z.string(), allowsUnmatched: z.boolean() }))
    .mutation(({ ctx, input }) => ctx.session.run('joinTrials', input, 'Joining the table')),
  quality: procedure.mutation(({ ctx }) =>
    startTask(ctx.session, 'qualityView', {}, 'Counting the samples', 'quick'),
  ),
  course: procedure.mutation(({ ctx }) =>
    startTask(ctx.session, 'courseView', {}, 'Working out the time course', 'quick'),
  ),
  peekbank: procedure
    .input(z.string().min(1))
    .mutation(({ ctx, input }) =>
      startTask(
        ctx.session,
        'exportPeekbank',
        { output: path.resolve(ctx.session.store.folder, input) },
        'Exporting for Peekbank',
        'quick',
      ),
    ),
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
      startTask(ctx.session, 'pupilStepsView', input, 'Cleaning the pupil trace', 'quick'),
    ),
  pupilEpochs: procedure.mutation(({ ctx }) =>
    startTask(ctx.session, 'pupilEpochsView', {}, 'Cutting the epochs', 'quick'),
  ),
});
