import { analysisRoutes } from '../analyses/trials/routes.ts';
import { router } from '../api/trpc.ts';
import { appRoutes } from './routes/app.ts';
import { fileRoutes } from './routes/files.ts';
import { projectRoutes } from './routes/project.ts';
import { workRoutes } from './routes/work.ts';

/** The window's types are derived from this. It is private to the app and may change. */
export const api = router({
  app: appRoutes,
  project: projectRoutes,
  files: fileRoutes,
  work: workRoutes,
  analysis: analysisRoutes,
});

export type Api = typeof api;
