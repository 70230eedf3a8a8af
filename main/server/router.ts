import type { AnyRouter } from '@trpc/server';
import { mergeRouters, router } from './api/trpc.ts';
import { aoiRoutes } from './routes/aois.ts';
import { appRoutes } from './routes/app.ts';
import { exportRoutes } from './routes/exports.ts';
import { figureRoutes } from './routes/figures.ts';
import { fileRoutes } from './routes/files.ts';
import { messageRoutes } from './routes/messages.ts';
import { projectRoutes } from './routes/project.ts';
import { workRoutes } from './routes/work.ts';

const CORE_ROUTES = {
  app: appRoutes,
  project: projectRoutes,
  files: fileRoutes,
  figures: figureRoutes,
  work: workRoutes,
  aois: aoiRoutes,
  exports: exportRoutes,
  messages: messageRoutes,
};

/** The window's types are derived from this. It is private to the app and may change. */
export type Api = ReturnType<typeof router<typeof CORE_ROUTES>>;

/** What the server needs of an analysis: the routes that start its jobs. */
export interface RouteSource {
  loadRoutes?(): Promise<{ routes: AnyRouter }>;
}

export async function buildApi(analyses: readonly RouteSource[]) {
  const loaded = await Promise.all(analyses.flatMap(({ loadRoutes }) => loadRoutes?.() ?? []));
  return router({ ...CORE_ROUTES, analysis: mergeRouters(...loaded.map(({ routes }) => routes)) });
}
