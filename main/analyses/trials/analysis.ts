import { TRIALS } from '../../../shared/analyses/trials/declaration.ts';
import type { Analysis } from '../analysis.ts';

export const trials: Analysis = {
  ...TRIALS,
  commands: [
    {
      name: 'quality',
      group: 'Trials and pupil size:',
      load: () => import('./quality-command.ts'),
    },
    { name: 'trials', group: 'Trials and pupil size:', load: () => import('./trials-command.ts') },
  ],
  loadExport: () => import('./export.ts'),
  loadTasks: () => import('./tasks.ts'),
  loadRoutes: () => import('./routes.ts'),
};
