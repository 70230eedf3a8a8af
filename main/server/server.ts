import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createAdaptorServer } from '@hono/node-server';
import { fetchRequestHandler } from '@trpc/server/adapters/fetch';
import { Hono } from 'hono';
import { UserError } from '../../shared/common/errors.ts';
import { appFile } from '../system/app-paths.ts';
import { describeFailure } from '../system/files/file-errors.ts';
import { sweepScratchFolders } from '../system/files/scratch.ts';
import { Session } from './api/session.ts';
import { guard } from './guard.ts';
import { mediaRoutes } from './media-routes.ts';
import { EXPORTED_PAGES_PATH, exportedPagesRoute, reportRoute } from './report-route.ts';
import { buildApi, type RouteSource } from './router.ts';
import { sendFile } from './send-file.ts';

export interface RunningServer {
  origin: string;
  /** With the token. */
  address: string;
  session: Session;
  close(): void;
}

async function buildApp(
  analyses: readonly RouteSource[],
  session: Session,
  token: string,
  portOf: () => number,
): Promise<Hono> {
  const api = await buildApi(analyses);
  const app = new Hono();
  app.route(EXPORTED_PAGES_PATH, exportedPagesRoute(session, portOf));
  app.use(guard(token, portOf));
  app.onError((error, context) =>
    context.text(describeFailure(error), error instanceof UserError ? 400 : 500),
  );
  app.route('/api/media', mediaRoutes(session));
  app.route('/api/report', reportRoute(session));
  app.all('/api/call/*', async (context) => {
    const response = await fetchRequestHandler({
      endpoint: '/api/call',
      req: context.req.raw,
      router: api,
      createContext: () => ({ session }),
    });
    return context.newResponse(response.body, response);
  });
  app.get('/', (context) => sendFile(context, appFile('dist', 'renderer', 'index.html')));
  app.get('/assets/:name{[\\w-]+\\.\\w+}', (context) =>
    sendFile(context, appFile('dist', 'renderer', 'assets', context.req.param('name')), {
      isImmutable: true,
    }),
  );
  app.get('/calibration', (context) => {
    // The page is one file, so that it can be saved and taken to the study's computer.
    context.header(
      'Content-Security-Policy',
      "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'",
    );
    return context.html(fs.readFileSync(appFile('assets', 'calibration.html'), 'utf8'));
  });
  return app;
}

/** Serves the app to Electron's window or to a browser, on this computer only. */
export async function startServer(
  analyses: readonly RouteSource[],
  { port = 0, project }: { port?: number; project?: string } = {},
): Promise<RunningServer> {
  sweepScratchFolders();
  const session = new Session();
  if (project) await session.open(project);
  const token = randomBytes(24).toString('hex');
  const portOf = () => (server.address() as AddressInfo).port;
  const server = createAdaptorServer({
    fetch: (await buildApp(analyses, session, token, () => portOf())).fetch,
  }) as Server;
  // Copying a dropped video can take longer than the default allows.
  server.requestTimeout = 0;
  await once(server.listen(port, '127.0.0.1'), 'listening').catch(() => {
    session.close();
    throw new UserError(
      `Port ${port} is in use or not allowed. Choose another with --port, or leave it out.`,
    );
  });

  const origin = `http://127.0.0.1:${portOf()}`;
  const close = () => {
    session.close();
    server.close().closeAllConnections();
  };
  return { origin, address: `${origin}/?token=${token}`, session, close };
}
