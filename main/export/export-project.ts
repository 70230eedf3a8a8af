import path from 'node:path';
import { UserError } from '../../shared/common/errors.ts';
import type { ExportOptions, ExportResult } from '../../shared/export/options.ts';
import { tablesOf } from '../../shared/export/table-names.ts';
import { COUNTING, withSettings } from '../../shared/project/analysis-settings.ts';
import { checkGroupVariable } from '../../shared/project/grouping.ts';
import { studyOf } from '../../shared/project/lookup.ts';
import type { Project } from '../../shared/project/model.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Progress } from '../system/files/read-file.ts';
import type { UnitContext } from './context/context.ts';
import { loadParts, type ExportSource } from './context/part.ts';
import { planRecordings } from './context/plan.ts';
import { ExportRun } from './export-run.ts';
import { describeOutdated, exportedNames } from './outdated.ts';

export interface ExportRequest extends Workspace {
  output: string;
  options: ExportOptions;
  extras?: UnitContext['extras'];
}

/** This export's group variable overrides the project's. */
function withGrouping(project: Project, variable: string | undefined): Project {
  if (variable === undefined) return project;
  checkGroupVariable(project, variable);
  return withSettings(project, COUNTING, { ...studyOf(project).counting, group_by: variable });
}

/** One bad recording is reported, and the rest are still exported. */
export async function exportProject(
  request: ExportRequest,
  analyses: readonly ExportSource[],
  progress: Progress,
): Promise<ExportResult> {
  const { folder, extras = {} } = request;
  const project = withGrouping(request.project, request.options.groupBy);
  const tables = tablesOf(project).filter((table) => request.options.tables.includes(table));
  const options = { ...request.options, tables };
  const planned = planRecordings({ folder, project }, options);
  if (planned.length === 0)
    throw new UserError(`${folder}: there are no recordings to export. Add some first.`);
  const output = path.resolve(request.output);
  const parts = await loadParts(analyses, project);
  const earlierNames = exportedNames(output);
  const run = new ExportRun({ folder, project, options, extras }, output, parts, progress);
  try {
    const outcome = await run.run(planned);
    return {
      folder: output,
      ...outcome,
      outdated: describeOutdated(output, project, earlierNames),
    };
  } finally {
    run.close();
  }
}
