import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { messageOf } from '../../../shared/common/errors.ts';
import { describeFfmpeg } from '../../media/video/locate-ffmpeg.ts';
import { isProject, type ProjectStore } from '../../project/store.ts';
import { appVersion, projectsFolder } from '../../system/app-paths.ts';
import { describeFailure } from '../../system/files/file-errors.ts';
import {
  changeUserSettings,
  readUserSettings,
  userSettingsSchema,
} from '../../system/files/user-settings.ts';
import { describePath, listFolder, projectAmong } from '../api/browse.ts';
import type { Ticket } from '../api/session.ts';
import { procedure, router } from '../api/trpc.ts';

const TICKET_WAIT_MS = 150;

/** A file that is locked or half copied must not look like a server that has stopped. */
function revisionOf(store: ProjectStore | undefined): { revision: number; problem?: string } {
  try {
    return { revision: store?.revisionSoon() ?? 0 };
  } catch (error) {
    return { revision: 0, problem: describeFailure(error) };
  }
}

export const appRoutes = router({
  settings: procedure.query(() => {
    const settings = readUserSettings();
    return {
      ...settings,
      recentProjects: settings.recentProjects.filter(isProject),
      projectsFolder: projectsFolder(),
      version: appVersion(),
    };
  }),
  changeSettings: procedure
    .input(
      userSettingsSchema
        .pick({
          theme: true,
          ffmpegPath: true,
          cacheLimitGb: true,
          lastFolder: true,
          savedMappings: true,
        })
        .partial(),
    )
    .mutation(async ({ ctx, input }) => {
      await changeUserSettings(() => input);
      if (input.cacheLimitGb !== undefined) await ctx.session.trimCache();
    }),
  /** The project itself stays where it is. */
  forgetRecent: procedure.input(z.string()).mutation(async ({ ctx, input }) => {
    await changeUserSettings(({ recentProjects }) => ({
      recentProjects: recentProjects.filter((folder) => folder !== input),
    }));
    ctx.session.onRecentChange?.();
  }),
  ffmpeg: procedure.query(() => describeFfmpeg().catch(messageOf)),
  listFolder: procedure
    .input(z.string())
    .query(({ input }) => listFolder(input || readUserSettings().lastFolder || projectsFolder())),
  describePath: procedure.input(z.array(z.string())).query(({ input }) => describePath(input)),
  projectAmong: procedure
    .input(z.array(z.string().min(1)))
    .mutation(({ input }) => projectAmong(input)),

  /** The window polls this for jobs, and for edits from other windows. */
  pulse: procedure.query(({ ctx: { session } }) => ({
    folder: session.current?.folder ?? null,
    ...revisionOf(session.current),
    jobs: session.jobs.list(),
  })),
  cancelJobs: procedure.input(z.array(z.number())).mutation(({ ctx, input }) => {
    // In reverse order, because cancelling one job starts the next.
    for (const id of input.toReversed()) ctx.session.jobs.cancel(id);
  }),
  ticket: procedure
    .input(z.string())
    .mutation(async ({ ctx: { session }, input }): Promise<Ticket<unknown>> => {
      const outcome = session.tickets.get(input);
      if (!outcome) return { state: 'failed', message: 'Cancelled.', wasCancelled: true };
      const ticket = await Promise.race([
        outcome,
        sleep(TICKET_WAIT_MS, { state: 'running' } as const),
      ]);
      if (ticket.state !== 'running') session.tickets.delete(input);
      return ticket;
    }),
});
