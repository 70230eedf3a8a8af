import type { Project } from '../../shared/project/model.ts';

export const PROJECT_FILE = 'project.sqlite';

/** A snapshot of a project from the start of a job. Jobs never write to the database. */
export interface Workspace {
  folder: string;
  project: Project;
}
