import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileError, UserError } from '../../../shared/common/errors.ts';
import { REPORT_FILE, type ExportOutcome } from '../../../shared/export/options.ts';
import { exportedFiles } from '../../export/export-folder.ts';

export type ExportTarget = 'report' | 'folder';

/** The exports made since the app started. The window refers to one by id, never by path. */
export class MadeExports {
  private readonly byId = new Map<string, Pick<ExportOutcome, 'folder' | 'hasReport'>>();
  private readonly foldersByKey = new Map<string, string>();

  add({ folder, hasReport }: ExportOutcome): string {
    const id = randomUUID();
    this.byId.set(id, { folder, hasReport });
    return id;
  }

  pathOf(id: string, kind: ExportTarget): string {
    const made = this.byId.get(id);
    if (!made)
      throw new UserError('That export was not made since Unscroll was started. Export again.');
    const isReport = kind === 'report';
    if (isReport && !made.hasReport) throw new UserError('That export has no report.');
    const target = isReport ? path.join(made.folder, REPORT_FILE) : made.folder;
    const stats = fs.statSync(target, { throwIfNoEntry: false });
    // If a program had replaced the folder, opening the path would run it.
    if (isReport ? stats?.isFile() : stats?.isDirectory()) return target;
    throw fileError(target, 'it has been moved or deleted.', 'Export again.');
  }

  /** A secret for the report's address. The id is not used there, because it can do more. */
  readingKeyOf(id: string): string {
    const key = randomUUID();
    this.foldersByKey.set(key, path.dirname(this.pathOf(id, 'report')));
    return key;
  }

  /** Undefined unless the export with this key wrote an HTML file of that name. */
  htmlFileOf(key: string, name: string): string | undefined {
    const folder = this.foldersByKey.get(key);
    if (!folder || !name.endsWith('.html') || !exportedFiles(folder).includes(name))
      return undefined;
    return path.join(folder, name);
  }
}
