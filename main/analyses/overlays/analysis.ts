import { OVERLAYS } from '../../../shared/analyses/overlays/declaration.ts';
import type { Analysis } from '../analysis.ts';

export const overlays: Analysis = {
  ...OVERLAYS,
  commands: [{ name: 'overlays', group: 'Projects:', load: () => import('./command.ts') }],
  loadExport: () => import('./export.ts'),
  loadTasks: () => import('./tasks.ts'),
  loadRoutes: () => import('./routes.ts'),
};
