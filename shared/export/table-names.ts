import { DECLARATIONS } from '../analyses/list.ts';
import { tablesOfAnalysis } from '../plug-in/declaration.ts';
import type { Project } from '../project/model.ts';

export const CORE_TABLES = ['recordings', 'segments', 'samples', 'fixations', 'events'] as const;

export const EXPORT_TABLES: string[] = [
  ...CORE_TABLES,
  ...DECLARATIONS.flatMap(({ tables = {} }) => Object.keys(tables)),
];

/** Those of an analysis exist once the study has set it up. */
export function tablesOf(project: Project): string[] {
  return [...CORE_TABLES, ...DECLARATIONS.flatMap((each) => tablesOfAnalysis(each, project))];
}
