import { z } from 'zod';
import { SCANS } from '../../../shared/analyses/scans/declaration.ts';
import { MAP_MEASURE_NAMES } from '../../../shared/analyses/scans/images/map-measures.ts';
import { FIGURE_JOB_TITLE, figureRequestSchema } from '../../../shared/export/figures/options.ts';
import { jobsOf } from '../../server/api/analysis-jobs.ts';
import { procedure, router } from '../../server/api/trpc.ts';
import { projectsFolder } from '../../system/app-paths.ts';
import type { TASKS } from './tasks.ts';
import { toolRequestSchema } from './tools/request.ts';

const jobs = jobsOf<typeof TASKS>(SCANS);
const ofSubject = z.object({ participantId: z.string() });
const ofMaps = ofSubject.extend({ isShuffled: z.boolean() });
const additions = z.object({
  paths: z.array(z.string()),
  recordingId: z.string().optional(),
  mask: z.string().optional(),
  atlas: z.string().optional(),
});

export const routes = router({
  scansAdd: procedure
    .input(additions)
    .mutation(({ ctx, input }) =>
      jobs.start(ctx.session, 'addScans', input, 'Adding images', 'long'),
    ),
  scansVersions: procedure
    .input(z.string())
    .mutation(({ ctx, input }) =>
      jobs.start(ctx.session, 'versionsView', { bids: input }, 'Listing the runs'),
    ),
  scansTable: procedure
    .input(z.string())
    .mutation(({ ctx, input }) =>
      jobs.start(ctx.session, 'describeTable', { file: input }, 'Adding the table'),
    ),
  scansTool: procedure
    .input(toolRequestSchema)
    .mutation(({ ctx, input }) =>
      jobs.start(ctx.session, 'runTool', { request: input }, 'Writing the image', 'long'),
    ),
  scansSample: procedure.mutation(({ ctx }) =>
    jobs.start(
      ctx.session,
      'makeSampleStudy',
      { parent: projectsFolder() },
      'Simulating a study',
      'long',
    ),
  ),
  scansTiming: procedure
    .input(z.object({ recordingId: z.string() }))
    .mutation(({ ctx, input }) =>
      jobs.start(ctx.session, 'timingView', input, 'Finding the pulses'),
    ),
  scansRuns: procedure
    .input(ofSubject)
    .mutation(({ ctx, input }) => jobs.start(ctx.session, 'runsView', input, 'Finding the looks')),
  scansRegions: procedure
    .input(ofSubject)
    .mutation(({ ctx, input }) =>
      jobs.start(ctx.session, 'regionsView', input, 'Choosing the trials'),
    ),
  scansScene: procedure
    .input(ofMaps)
    .mutation(({ ctx, input }) =>
      jobs.start(ctx.session, 'sceneView', input, 'Reading the first run'),
    ),
  scansFigure: procedure
    .input(
      ofMaps.extend(figureRequestSchema.shape).extend({
        axis: z.number().int().min(0).max(2),
        map: z.object({ measure: z.enum(MAP_MEASURE_NAMES), threshold: z.number() }).optional(),
      }),
    )
    .mutation(({ ctx, input }) =>
      jobs.start(ctx.session, 'makeMapFigure', input, FIGURE_JOB_TITLE),
    ),
  scansSaveMap: procedure
    .input(ofMaps.extend({ measure: z.enum(MAP_MEASURE_NAMES), output: z.string().min(1) }))
    .mutation(({ ctx, input }) => jobs.start(ctx.session, 'saveMap', input, 'Saving the map')),
  scansSeries: procedure
    .input(ofSubject.extend({ worldMm: z.tuple([z.number(), z.number(), z.number()]) }))
    .mutation(({ ctx, input }) =>
      jobs.start(ctx.session, 'seriesView', input, 'Reading the series'),
    ),
  scansDecode: procedure
    .input(ofSubject)
    .mutation(({ ctx, input }) =>
      jobs.start(ctx.session, 'decodeRegions', input, 'Decoding', 'long'),
    ),
  scansSearchlight: procedure
    .input(ofMaps)
    .mutation(({ ctx, input }) =>
      jobs.start(ctx.session, 'searchlight', input, 'Searchlight', 'long'),
    ),
});
