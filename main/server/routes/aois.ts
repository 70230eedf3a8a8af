import path from 'node:path';
import { z } from 'zod';
import { issueTicket, procedure, router } from '../api/trpc.ts';

const ofPage = z.object({ pageId: z.string() });

/** Reads page elements and AOI files for the AOI editor. None of this changes the project. */
export const aoiRoutes = router({
  elements: procedure
    .input(ofPage.extend({ stretch: z.number().int().min(0) }))
    .query(({ ctx, input }) =>
      ctx.session.run('findPageElements', input, 'Finding the elements of the page'),
    ),
  cards: procedure
    .input(ofPage.extend({ partName: z.string().optional() }))
    .mutation(({ ctx, input }) => ctx.session.run('markCards', input, 'Finding the cards')),
  versions: procedure.input(ofPage).mutation(({ ctx: { session }, input }) =>
    issueTicket(
      session,
      session
        .run('comparedVersionsFile', input, 'Comparing the versions')
        .then((file) => path.basename(file)),
    ),
  ),
  read: procedure
    .input(ofPage.extend({ file: z.string().min(1) }))
    .mutation(({ ctx, input }) =>
      ctx.session.run('readPageAois', input, `Reading ${path.basename(input.file)}`),
    ),
});
