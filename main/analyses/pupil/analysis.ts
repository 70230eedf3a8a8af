import path from 'node:path';
import { PUPIL, PUPIL_SETTINGS } from '../../../shared/analyses/pupil/declaration.ts';
import { UserError } from '../../../shared/common/errors.ts';
import { settingsIn } from '../../../shared/project/analysis-settings.ts';
import { repeated } from '../../cli/terminal/options.ts';
import type { Analysis } from '../analysis.ts';

export const pupil: Analysis = {
  ...PUPIL,
  commands: [
    { name: 'pupil', group: 'Trials and pupil size:', load: () => import('./command.ts') },
  ],
  exportFlags: {
    add: (command) =>
      command.option('--step <module>', 'a pupil step of your own; repeat for more', repeated),
    read({ step }, project) {
      if (step && !settingsIn(project, PUPIL_SETTINGS))
        throw new UserError(
          '--step is for pupil size, which this project has not set up. See "unscroll settings".',
        );
      return (step as string[] | undefined)?.map((file) => path.resolve(file));
    },
  },
  loadExport: () => import('./export.ts'),
  loadTasks: () => import('./tasks.ts'),
  loadRoutes: () => import('./routes.ts'),
};
