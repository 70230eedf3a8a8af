import { z } from 'zod';
import { FIGURE_JOB_TITLE, figureRequestSchema } from '../../../shared/export/figures/options.ts';
import { pictureSpecSchema } from '../../../shared/plots/on-page/spec.ts';
import { heatmapStyleSchema } from '../../../shared/project/heatmap-style.ts';
import { procedure, router, startTask } from '../api/trpc.ts';

export const figureRoutes = router({
  ofPage: procedure
    .input(
      figureRequestSchema.extend({
        pageId: z.string(),
        spec: pictureSpecSchema,
        style: heatmapStyleSchema,
      }),
    )
    .mutation(({ ctx, input }) =>
      startTask(ctx.session, 'makePageFigure', input, FIGURE_JOB_TITLE, 'quick'),
    ),
  ofChart: procedure
    .input(figureRequestSchema.extend({ chart: z.object({ text: z.base64() }) }))
    .mutation(({ ctx, input }) =>
      startTask(ctx.session, 'makeChartFigure', input, FIGURE_JOB_TITLE, 'quick'),
    ),
});
