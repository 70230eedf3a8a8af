import fs from 'node:fs';
import path from 'node:path';
import { partialName, tryToRemove } from './partials.ts';

export function isFolder(location: string): boolean {
  try {
    return fs.statSync(location).isDirectory();
  } catch {
    return false;
  }
}

/**
 * Node's `recursive` fails for a drive's root on Windows, and reports a read-only disk as a missing
 * folder.
 */
export function makeFolder(folder: string): void {
  if (isFolder(folder)) return;
  const parent = path.dirname(folder);
  if (parent !== folder) makeFolder(parent);
  try {
    fs.mkdirSync(folder);
  } catch (error) {
    // Another process may have made it meanwhile.
    if (!isFolder(folder)) throw error;
  }
}

/** Tries to write, because on Windows `access` ignores permissions and allows every folder. */
export function isWritable(location: string): boolean {
  const probe = isFolder(location) ? partialName(location) : undefined;
  try {
    fs.closeSync(probe ? fs.openSync(probe, 'wx') : fs.openSync(location, 'r+'));
  } catch {
    return false;
  }
  if (probe) tryToRemove(probe);
  return true;
}
