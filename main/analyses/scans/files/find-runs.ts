import fs from 'node:fs';
import path from 'node:path';
import { fileError } from '../../../../shared/common/errors.ts';
import { compareNames } from '../../../../shared/common/text/names.ts';
import { onFile } from '../../../system/files/file-errors.ts';
import { isFolder } from '../../../system/files/folders.ts';
import { isSystemFolder, listFiles } from '../../../system/files/list-files.ts';

/** fMRIPrep before 1.2 ended its names in _preproc. */
const RUN_NAME = /^sub-[^_]+_.*(bold|bold_.*preproc)\.nii(\.gz)?$/i;
const WITHOUT_RUNS = /^(\..*|sourcedata|freesurfer.*|code|node_modules|cache)$/;
const MAX_DEPTH = 7;
const MAX_FOLDERS = 50_000;

/**
 * Every version of every run in a folder, by name. Only the folders "func" are listed, because
 * FreeSurfer and fMRIPrep write hundreds of other files for each subject.
 */
export function findRuns(top: string): { files: string[]; warnings: string[] } {
  const files: string[] = [];
  const warnings: string[] = [];
  const seen = new Set<string>();
  const queue = [{ folder: path.resolve(top), depth: 0 }];

  function visit(folder: string, depth: number): void {
    const real = fs.realpathSync(folder);
    if (seen.has(real)) return;
    seen.add(real);
    if (path.basename(folder) === 'func') {
      const listing = listFiles(folder);
      const isRun = (file: string) =>
        path.dirname(file) === folder && RUN_NAME.test(path.basename(file));
      files.push(...listing.files.filter(isRun));
      warnings.push(...listing.warnings);
    } else if (depth < MAX_DEPTH) {
      for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
        if (entry.isFile() || WITHOUT_RUNS.test(entry.name) || isSystemFolder(entry.name)) continue;
        const inner = path.join(folder, entry.name);
        if (isFolder(inner)) queue.push({ folder: inner, depth: depth + 1 });
      }
    }
  }

  onFile(top, () => fs.readdirSync(top));
  for (const { folder, depth } of queue) {
    if (queue.length > MAX_FOLDERS)
      throw fileError(top, `there are over ${MAX_FOLDERS} folders here.`, 'Choose a BIDS folder.');
    try {
      visit(folder, depth);
    } catch {
      warnings.push(`${folder} was left out: it cannot be read. Check its permissions.`);
    }
  }
  return { files: files.sort(compareNames), warnings };
}
