import path from 'node:path';
import { z } from 'zod';
import { changeSchema } from '../../../shared/edits/changes.ts';
import { UserError } from '../../../shared/errors.ts';
import { safeFileName } from '../../../shared/text/names.ts';
import { issueTicket, procedure, router } from '../../api/trpc.ts';
import { copySample } from '../../project/sample.ts';
import { ProjectStore } from '../../project/store.ts';
import { projectsFolder } from '../../system/app-paths.ts';

export const projectRoutes = router({
  get: procedure.query(({ ctx: { session } }) => {
    const store = session.current;
    return store ? { revision: store.revision(), ...store.workspace() } : null;
  }),
  open: procedure.input(z.string().min(1)).mutation(({ ctx, input }) => ctx.session.open(input)),
  close: procedure.mutation(({ ctx }) => ctx.session.close()),
  openSample: procedure.mutation(async ({ ctx }) =>
    ctx.session.open(await copySample(projectsFolder())),
  ),
  create: procedure
    .input(z.object({ parent: z.string().min(1), name: z.string().trim().min(1).max(200) }))
    .mutation(async ({ ctx, input }) => {
      const store = await ProjectStore.create(
        path.resolve(input.parent, safeFileName(input.name)),
        input.name,
      );
      store.close();
      await ctx.session.open(store.folder);
    }),

  edit: procedure
    .input(z.object({ folder: z.string(), changes: z.array(changeSchema) }))
    .mutation(({ ctx, input }) => {
      const { store } = ctx.session;
      if (store.folder !== input.folder)
        throw new UserError(
          'Another window has opened a different project, so this edit was not saved.',
        );
      store.apply(input.changes);
      return store.revision();
    }),

  checkFiles: procedure.mutation(({ ctx: { session } }) =>
    issueTicket(session, session.run('checkSources', {}, 'Checking the files')),
  ),
  checkPages: procedure.mutation(({ ctx: { session } }) =>
    issueTicket(session, session.run('findUnseenPages', {}, 'Checking the segments')),
  ),
  relink: procedure
    .input(z.string())
    .mutation(({ ctx: { session }, input }) =>
      issueTicket(
        session,
        session.run('relink', { searchFolder: input }, 'Looking for the files', { lane: 'long' }),
      ),
    ),
  acceptChanged: procedure.mutation(({ ctx: { session } }) =>
    issueTicket(session, session.run('acceptChanged', {}, 'Reading the changed files')),
  ),
});
