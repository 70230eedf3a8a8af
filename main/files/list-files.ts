import fs from 'node:fs';
import path from 'node:path';
import { fileError } from '../../shared/errors.ts';
import { onFile } from './file-errors.ts';

const MAX_DEPTH = 6;
const MAX_FILES = 50_000;
export const EXPORT_STATE_FILE = '.unscroll-export.json';

/** The files in a folder and below it, apart from hidden ones, caches and Unscroll's own exports. */
export function listFiles(folder: string, depth = 0, files: string[] = []): string[] {
  const entries = onFile(folder, () => fs.readdirSync(folder, { withFileTypes: true }));
  if (depth > 0 && entries.some(({ name }) => name === EXPORT_STATE_FILE)) return files;
  for (const entry of entries) {
    if (/^(\.|~\$|cache$|node_modules$)/.test(entry.name)) continue;
    const file = path.resolve(folder, entry.name);
    if (!entry.isDirectory()) files.push(file);
    else if (depth < MAX_DEPTH) listFiles(file, depth + 1, files);
    if (files.length > MAX_FILES) {
      throw fileError(
        folder,
        `there are over ${MAX_FILES} files here.`,
        'Choose a folder nearer to the recordings.',
      );
    }
  }
  return files;
}
