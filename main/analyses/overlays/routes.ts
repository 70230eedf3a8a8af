import { z } from 'zod';
import path from 'node:path';
import { OVERLAYS } from '../../../shared/analyses/overlays/declaration.ts';
import { FIGURE_JOB_TITLE, figureRequestSchema } from '../../../shared/export/figures/options.ts';
import { pictureSpecSchema } from '../../../shared/plots/on-page/spec.ts';
import { jobsOf } from '../../server/api/analysis-jobs.ts';
import { issueTicket, procedure, router } from '../../server/api/trpc.ts';
import type { TASKS } from './tasks.ts';

const jobs = jobsOf<typeof TASKS>(OVERLAYS);

export const routes = router({
  overlays: procedure.mutation(({ ctx: { session } }) => {
    const written = jobs.run(session, 'overlaysFile', {}, 'Looking for overlays');
    return issueTicket(
      session,
      written.then((file) => path.basename(file)),
    );
  }),
  overlayFigure: procedure
    .input(
      figureRequestSchema.extend({
        picture: z.string(),
        audience: pictureSpecSchema.omit({ kind: true }),
      }),
    )
    .mutation(({ ctx, input: { audience, ...request } }) =>
      jobs.start(
        ctx.session,
        'makeOverlayFigure',
        { ...request, gazeFilter: audience },
        FIGURE_JOB_TITLE,
      ),
    ),
});
