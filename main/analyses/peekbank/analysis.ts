import { PEEKBANK } from '../../../shared/analyses/peekbank/declaration.ts';
import type { Analysis } from '../analysis.ts';

export const peekbank: Analysis = {
  ...PEEKBANK,
  commands: [
    { name: 'peekbank', group: 'Trials and pupil size:', load: () => import('./command.ts') },
  ],
  loadTasks: () => import('./tasks.ts'),
  loadRoutes: () => import('./routes.ts'),
};
