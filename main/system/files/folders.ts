import fs from 'node:fs';
import { partialName, tryToRemove } from './partials.ts';

export function isFolder(location: string): boolean {
  try {
    return fs.statSync(location).isDirectory();
  } catch {
    return false;
  }
}

/** On Windows, mkdir fails for a drive's root, even with `recursive`. */
export function makeFolder(folder: string): void {
  if (!isFolder(folder)) fs.mkdirSync(folder, { recursive: true });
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
