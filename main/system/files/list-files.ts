import fs from 'node:fs';
import path from 'node:path';
import { fileError } from '../../../shared/common/errors.ts';
import { onFile } from './file-errors.ts';
import { isFolder } from './folders.ts';

const MAX_DEPTH = 6;
const MAX_FILES = 50_000;
export const EXPORT_STATE_FILE = '.unscroll-export.json';

const HIDDEN_OR_CACHE = /^(\.|~\$|cache$|node_modules$)/;
/** The recycle bins, snapshots and indexes that systems and network drives keep. */
const SYSTEM_FOLDER =
  /^(\$RECYCLE\.BIN|RECYCLER|System Volume Information|lost\+found|__MACOSX|[#@]recycle|[#~]snapshot|@eaDir)$/i;

export function isSystemFolder(name: string): boolean {
  return SYSTEM_FOLDER.test(name);
}

interface Listing {
  files: string[];
  /** One for each folder that could hold recordings and was left out. */
  warnings: string[];
}

function holds(outer: string, inner: string): boolean {
  return inner.startsWith(path.join(outer, path.sep));
}

/** The files in a folder and below it, apart from hidden ones, caches and Unscroll's own exports. */
export function listFiles(top: string): Listing {
  const files: string[] = [];
  const warnings: string[] = [];
  const links: { folder: string; depth: number }[] = [];
  const realTop = onFile(top, () => fs.realpathSync(top));
  const seen = new Set<string>();
  const leaveOut = (name: string, why: string) => warnings.push(`${name} was left out: ${why}`);

  function entriesOf(folder: string, depth: number): fs.Dirent[] {
    const read = () => fs.readdirSync(folder, { withFileTypes: true });
    if (depth === 0) return onFile(folder, read);
    try {
      const real = fs.realpathSync(folder);
      if (real === realTop || seen.has(real)) return [];
      seen.add(real);
      if (holds(real, realTop)) leaveOut(folder, 'it links to a folder above the chosen one.');
      else if (depth > MAX_DEPTH)
        leaveOut(folder, `it is more than ${MAX_DEPTH} folders deep. Add it separately.`);
      else return read();
    } catch {
      leaveOut(folder, 'it cannot be read. Check its permissions.');
    }
    return [];
  }

  function visit(folder: string, depth: number): void {
    const entries = entriesOf(folder, depth);
    if (depth > 0 && entries.some(({ name }) => name === EXPORT_STATE_FILE)) return;
    for (const entry of entries) {
      if (HIDDEN_OR_CACHE.test(entry.name) || isSystemFolder(entry.name)) continue;
      const file = path.resolve(folder, entry.name);
      if (entry.isDirectory()) visit(file, depth + 1);
      else if (!entry.isSymbolicLink()) files.push(file);
      else if (isFolder(file)) links.push({ folder: file, depth: depth + 1 });
      else if (fs.existsSync(file)) files.push(file);
      else leaveOut(file, 'it is a link whose target cannot be reached.');
      if (files.length > MAX_FILES) {
        throw fileError(
          top,
          `there are over ${MAX_FILES} files here.`,
          'Choose a folder nearer to the recordings.',
        );
      }
    }
  }

  visit(top, 0);
  // Links come last, so that a folder which is reached both ways is listed under its own name.
  for (const { folder, depth } of links) visit(folder, depth);
  return { files, warnings };
}
