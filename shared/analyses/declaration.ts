import type { PictureKind } from '../plots/on-page/kind.ts';
import type { Settings } from '../project/analysis-settings.ts';
import type { Project } from '../project/model.ts';

/** What every layer knows of an analysis. It must not import the code that computes. */
export interface Declaration {
  name: string;
  settings?: Settings[];
  /** Throws for new settings that the schema accepts only so that older projects still open. */
  checkNewSettings?(given: Record<string, unknown>): void;
  /**
   * Its exported tables, each with a test of whether a project has it. If none, it is not loaded.
   */
  tables?: Record<string, (project: Project) => boolean>;
  /** Its pictures of a page, by name. */
  pictures?: Record<string, PictureKind>;
  /** Whether it has results for a recording that is on no page. */
  needsNoPage?(project: Project): boolean;
}

export function tablesOfAnalysis({ tables = {} }: Declaration, project: Project): string[] {
  return Object.keys(tables).filter((name) => tables[name]!(project));
}
