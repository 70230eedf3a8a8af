import { checkGroupVariable } from '../grouping.ts';
import { studyOf } from '../lookup.ts';
import type { Counting, Project } from '../model.ts';
import { update, type Change } from './changes.ts';

/** What is undefined stays as it is. */
export function changeCounting(project: Project, fields: Partial<Counting>): Change[] {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  if (given.length === 0) return [];
  checkGroupVariable(project, fields.group_by ?? '');
  const study = studyOf(project);
  return [
    update('studies', study, { counting: { ...study.counting, ...Object.fromEntries(given) } }),
  ];
}
