import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileError, UserError } from '../../../shared/common/errors.ts';
import { REPORT_FILE, type ExportOutcome } from '../../../shared/export/options.ts';

export type ExportTarget = 'report' | 'folder';

/** The exports made since the app started. The window refers to one by id, never by path. */
export class MadeExports {
  private readonly byId = new Map<string, Pick<ExportOutcome, 'folder' | 'hasReport'>>();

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
}
