import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { UserError } from '../../../shared/common/errors.ts';
import { safeFileName, uniqueName } from '../../../shared/common/text/names.ts';
import { changeSchema } from '../../../shared/project/edits/changes.ts';
import { clearCache, describeCache } from '../../project/cache-size.ts';
import { copySample } from '../../project/sample.ts';
import { ProjectStore } from '../../project/store.ts';
import { projectsFolder } from '../../system/app-paths.ts';
import type { Session } from '../api/session.ts';
import { issueTicket, procedure, router } from '../api/trpc.ts';

function storeAt({ current }: Session, folder: string): ProjectStore {
  if (current?.folder === folder) return current;
  throw new UserError(
    `Another window has closed the project ${path.basename(folder)} or opened a different project, so this edit was not saved.`,
  );
}

async function create(session: Session, folder: string, name: string): Promise<void> {
  const store = await ProjectStore.create(folder, name);
  store.close();
  await session.open(store.folder);
}

const projectName = z.string().trim().min(1).max(200);

export const projectRoutes = router({
  get: procedure.query(({ ctx: { session } }) => {
    const store = session.current;
    return store
      ? { revision: session.seenSteps.note(), next: store.nextSteps(), ...store.workspace() }
      : null;
  }),
  open: procedure.input(z.string().min(1)).mutation(({ ctx, input }) => ctx.session.open(input)),
  close: procedure.mutation(({ ctx }) => ctx.session.close()),
  openSample: procedure.mutation(async ({ ctx }) =>
    ctx.session.open(await copySample(projectsFolder())),
  ),
  create: procedure
    .input(z.object({ parent: z.string().min(1), name: projectName }))
    .mutation(({ ctx, input: { parent, name } }) =>
      create(ctx.session, path.resolve(parent, safeFileName(name)), name),
    ),
  /** Creates the project in the default folder, under a name that is not used there. */
  createNamedAfter: procedure.input(projectName).mutation(({ ctx, input }) => {
    const parent = projectsFolder();
    const taken = fs.existsSync(parent) ? fs.readdirSync(parent) : [];
    const name = uniqueName(safeFileName(`${input} in Unscroll`), taken, '-');
    return create(ctx.session, path.join(parent, name), input);
  }),

  edit: procedure
    .input(
      z.object({
        folder: z.string(),
        label: z.string().optional(),
        changes: z.array(changeSchema),
        kind: z.enum(['edit', 'repeated']).optional(),
      }),
    )
    .mutation(({ ctx, input }) => {
      const store = storeAt(ctx.session, input.folder);
      store.apply(input.changes, input.label, input.kind);
      const revision = ctx.session.seenSteps.note();
      ctx.session.search();
      return revision;
    }),
  step: procedure
    .input(
      z.object({
        folder: z.string(),
        direction: z.enum(['undo', 'redo']),
        seenRevision: z.number().optional(),
      }),
    )
    .mutation(({ ctx, input }) => {
      const store = storeAt(ctx.session, input.folder);
      if (input.seenRevision !== undefined)
        ctx.session.seenSteps.check(input.direction, input.seenRevision);
      const label = store.step(input.direction);
      ctx.session.search();
      return label;
    }),

  cache: procedure.query(({ ctx }) => describeCache(ctx.session.store.folder)),
  clearCache: procedure.mutation(({ ctx: { session } }) => {
    const job = session.jobs.list().find(({ lane }) => lane === 'long');
    if (!job) return clearCache(session.store.folder);
    throw new UserError(
      `The cache was not cleared, because this work is using it: ${job.title}. Wait until it is done, or stop it.`,
    );
  }),

  checkFiles: procedure.mutation(({ ctx: { session } }) =>
    issueTicket(session, session.run('checkSources', {}, 'Checking the files')),
  ),
  review: procedure.mutation(({ ctx: { session } }) =>
    issueTicket(session, session.run('reviewStudy', {}, 'Checking the recordings')),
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
