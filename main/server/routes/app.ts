import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { messageOf } from '../../../shared/common/errors.ts';
import { compareNames } from '../../../shared/common/text/names.ts';
import { describeFfmpeg } from '../../media/video/locate-ffmpeg.ts';
import { isProject } from '../../project/store.ts';
import { appVersion, projectsFolder } from '../../system/app-paths.ts';
import { onFile } from '../../system/files/file-errors.ts';
import { isFolder } from '../../system/files/folders.ts';
import { isSystemFolder } from '../../system/files/list-files.ts';
import {
  changeUserSettings,
  readUserSettings,
  userSettingsSchema,
} from '../../system/files/user-settings.ts';
import type { Ticket } from '../api/session.ts';
import { procedure, router } from '../api/trpc.ts';

const TICKET_WAIT_MS = 150;

/** For the app's own file picker, which is used in a browser. */
function listFolder(wanted: string) {
  const target = path.resolve(wanted);
  const folder = isFolder(target) ? target : path.dirname(target);
  const entries = onFile(folder, () => fs.readdirSync(folder))
    .filter((name) => !name.startsWith('.') && !isSystemFolder(name))
    .map((name) => ({ name, path: path.join(folder, name) }))
    .map((entry) => ({
      ...entry,
      isFolder: isFolder(entry.path),
      isProject: isProject(entry.path),
    }))
    .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || compareNames(a.name, b.name));
  return { folder, parent: path.dirname(folder), home: os.homedir(), separator: path.sep, entries };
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
        .pick({ theme: true, ffmpegPath: true, lastFolder: true, savedMappings: true })
        .partial(),
    )
    .mutation(({ input }) => changeUserSettings(() => input)),
  ffmpeg: procedure.query(() => describeFfmpeg().catch(messageOf)),
  listFolder: procedure
    .input(z.string())
    .query(({ input }) => listFolder(input || readUserSettings().lastFolder || projectsFolder())),

  /** The window polls this for jobs, and for edits from other windows. */
  pulse: procedure.query(({ ctx: { session } }) => ({
    folder: session.current?.folder ?? null,
    revision: session.current?.revision() ?? 0,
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
