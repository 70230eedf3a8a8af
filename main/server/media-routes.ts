import path from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import fs from 'node:fs';
import { Hono } from 'hono';
import { hasExtension } from '../../shared/import/pair-files.ts';
import { getRow } from '../../shared/project/lookup.ts';
import { TILE_LEVELS } from '../../shared/project/media.ts';
import type { Session } from '../api/session.ts';
import { writeAtomically } from '../files/write-file.ts';
import { cacheFolder, isCached } from '../project/cache.ts';
import { locateSource } from '../project/sources.ts';
import { tilePath } from '../tasks/media.ts';
import { sendFile } from './send-file.ts';

const UNSAFE_IN_NAME = /[<>:"\\|?*\p{Cc}]|^\.+$/gu;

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
    return isCached(file) ? sendFile(context, file) : context.text('Not found.', 404);
  });

  routes.get('/tile/:pageId/:level{\\d+}/:row{\\d+}', async (context) => {
    const { folder, project } = session.store.workspace();
    const { pageId, level, row } = context.req.param();
    const page = getRow(project, 'pages', pageId);
    const file = tilePath(folder, page, Number(level), Number(row));
    if (TILE_LEVELS.includes(Number(level)) && !isCached(file)) {
      await session.run('makeTiles', { pageId }, `Preparing the page ${page.name}`, {
        key: path.dirname(file),
      });
    }
    return isCached(file)
      ? sendFile(context, file, { isImmutable: true })
      : context.text('Not found.', 404);
  });

  // A browser gives no path for a dropped or pasted file, so it is copied into the project.
  routes.put('/upload/:batch{[\\w-]+}', async (context) => {
    const parts = (context.req.query('name') || 'file')
      .split('/')
      .map((part) => part.replaceAll(UNSAFE_IN_NAME, '_'));
    const file = path.join(session.store.folder, 'imported', context.req.param('batch'), ...parts);
    if (fs.existsSync(file))
      return context.text(`${file}: there is a file of that name already. Drop it again.`, 409);
    const body = context.req.raw.body ?? new Blob().stream();
    await writeAtomically(file, (temporary) =>
      pipeline(Readable.fromWeb(body as never), fs.createWriteStream(temporary)),
    );
    return context.json({ path: file });
  });
  return routes;
}
