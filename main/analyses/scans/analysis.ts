import { SCANS } from '../../../shared/analyses/scans/declaration.ts';
import type { Analysis } from '../analysis.ts';

export const scans: Analysis = {
  ...SCANS,
  commands: [{ name: 'scan', group: 'In the scanner:', load: () => import('./commands/scan.ts') }],
  loadExport: () => import('./export.ts'),
  loadTasks: () => import('./tasks.ts'),
  loadRoutes: () => import('./routes.ts'),
};
