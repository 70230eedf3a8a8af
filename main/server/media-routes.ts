import path from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import fs from 'node:fs';
import { Hono, type Context } from 'hono';
import { UserError } from '../../shared/common/errors.ts';
import { hasExtension } from '../../shared/gaze/import/pair-files.ts';
import { getRow, shownPage } from '../../shared/project/lookup.ts';
import { TILE_LEVELS } from '../../shared/project/media.ts';
import type { Page } from '../../shared/project/model.ts';
import { CHECKSUM_BYTES, isCachedWithoutBlocking } from '../project/cache-entry.ts';
import { cacheFolder, isCached } from '../project/cache.ts';
import { locateSource } from '../project/sources.ts';
import { writeAtomically } from '../system/files/write-file.ts';
import { tilePath } from '../tasks/media.ts';
import type { Session } from './api/session.ts';
import { sendFile } from './send-file.ts';

const UNSAFE_IN_NAME = /[<>:"\\|?*\p{Cc}]|^\.+$/gu;

const SAVING = { withinMs: 3000, pollEveryMs: 25 };

/** The window shows an edit before it is saved, so it can request a new image's tiles too early. */
async function savedPage(session: Session, id: string, hashStart = ''): Promise<Page> {
  for (let waitedMs = 0; waitedMs < SAVING.withinMs; waitedMs += SAVING.pollEveryMs) {
    const project = session.store.read();
    const rows = [
      ...project.pages,
      ...project.finds,
      ...project.recordings.flatMap(({ versions }) => versions),
    ];
    if (rows.find((each) => each.id === id)?.image.sha256.startsWith(hashStart))
      return shownPage(project, id);
    await sleep(SAVING.pollEveryMs);
  }
  throw new UserError('That page is no longer in the project.');
}

async function sendEntry(context: Context, file: string, isImmutable = false): Promise<Response> {
  if (!(await isCachedWithoutBlocking(file))) return context.text('Not found.', 404);
  return sendFile(context, file, { isImmutable, droppedEndBytes: CHECKSUM_BYTES });
}

/** Files are asked for by id or by their name in the cache, never by path. */
export function mediaRoutes(session: Session): Hono {
  const routes = new Hono();

  routes.get('/video/:recordingId', (context) => {
    const { folder, project } = session.store.workspace();
    const { video } = getRow(project, 'recordings', context.req.param('recordingId'));
    if (!video || !hasExtension(video.path, 'video')) return context.text('Not found.', 404);
    return sendFile(context, locateSource(folder, video), { type: 'video/mp4' });
  });

  routes.get('/cached/:name{[a-z]+-[0-9a-f]+\\.(?:bin|jpg|png|mp4)}', (context) => {
    const file = path.join(cacheFolder(session.store.folder), context.req.param('name'));
    return sendEntry(context, file);
  });

  routes.get('/tile/:pageId/:level{\\d+}/:row{\\d+}', async (context) => {
    const { pageId, level, row } = context.req.param();
    const page = await savedPage(session, pageId, context.req.query('of'));
    const { folder } = session.store;
    const file = tilePath(folder, page, Number(level), Number(row));
    if (TILE_LEVELS.includes(Number(level)) && !isCached(file)) {
      await session.run('makeTiles', { pageId }, `Preparing the page ${page.name}`, {
        key: path.dirname(file),
      });
    }
    return sendEntry(context, file, true);
  });

  // A browser gives no path for a dropped or pasted file, so it is copied into the project.
  routes.put('/upload/:batch{[\\w-]+}', async (context) => {
    const parts = (context.req.query('name') || 'file')
      .split('/')
      .map((part) => part.replaceAll(UNSAFE_IN_NAME, '_'));
    const file = path.join(session.store.folder, 'imported', context.req.param('batch'), ...parts);
    if (fs.existsSync(file))
      return context.text(
        `${file}: a file with this name already exists. Drop the file again.`,
        409,
      );
    const body = context.req.raw.body ?? new Blob().stream();
    await writeAtomically(file, (temporary) =>
      pipeline(Readable.fromWeb(body as never), fs.createWriteStream(temporary)),
    );
    return context.json({ path: file });
  });
  return routes;
}
