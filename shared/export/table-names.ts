import { tablesOfAnalysis } from '../analyses/declaration.ts';
import { DECLARATIONS } from '../analyses/list.ts';
import type { Project } from '../project/model.ts';

export const CORE_TABLES = [
  'recordings',
  'segments',
  'samples',
  'fixations',
  'events',
  'tracker_events',
] as const;

export const EXPORT_TABLES: string[] = [
  ...CORE_TABLES,
  ...DECLARATIONS.flatMap(({ tables = {} }) => Object.keys(tables)),
];

/** An analysis has tables once it is set up. Only EyeLink files have eye tracker events. */
export function tablesOf(project: Project): string[] {
  const hasAsc = project.recordings.some(({ summary }) => summary.format.startsWith('EyeLink ASC'));
  const core = CORE_TABLES.filter((table) => hasAsc || table !== 'tracker_events');
  return [...core, ...DECLARATIONS.flatMap((each) => tablesOfAnalysis(each, project))];
}
