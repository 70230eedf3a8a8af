import type { Project } from '../../shared/project/model.ts';

export const PROJECT_FILE = 'project.sqlite';

/** A project as it stood when a job began. Jobs never write to the database. */
export interface Workspace {
  folder: string;
  project: Project;
}
