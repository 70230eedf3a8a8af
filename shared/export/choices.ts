// The folder and the options that the user chose on the Export screen, as the project stores them.
import { z } from 'zod';
import { update, type Change } from '../project/edits/changes.ts';
import { studyOf } from '../project/lookup.ts';
import type { Project, Study } from '../project/model.ts';
import { exportOptionsSchema, type ExportOptions } from './options.ts';

export const DEFAULT_EXPORT_FOLDER = 'export';

export interface ExportChoices {
  /** Relative to the project's folder, if it is inside it. */
  folder: string;
  /** Only those that the user changed, so that the others follow the defaults. */
  options: Partial<ExportOptions>;
}

const storedSchema = z
  .object({
    folder: z.string().min(1).catch(DEFAULT_EXPORT_FOLDER),
    options: z.record(z.string(), z.unknown()).catch({}),
  })
  .catch({ folder: DEFAULT_EXPORT_FOLDER, options: {} });

/** An option that this release does not know gets its default, and the others stay. */
export function exportChoicesIn(project: Project): ExportChoices {
  const { folder, options } = storedSchema.parse((studyOf(project) as { export?: unknown }).export);
  const isValid = ([name, value]: [string, unknown]) =>
    exportOptionsSchema.safeParse({ [name]: value }).success;
  return { folder, options: Object.fromEntries(Object.entries(options).filter(isValid)) };
}

export function changeExportChoices(project: Project, choices: ExportChoices): Change {
  const study = studyOf(project);
  // JSON has no undefined, and a change must read the same on the server.
  const stored = JSON.parse(JSON.stringify(choices)) as ExportChoices;
  return update('studies', study, { export: stored } as Partial<Study>);
}

/** For comparing projects, since where and what to export is not part of the data. */
export function withoutExportChoices(project: Project): Project {
  return { ...project, studies: [{ ...studyOf(project), export: undefined } as Study] };
}
