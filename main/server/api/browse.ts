// For the app's own file picker, which is used in a browser, and for paths that are typed.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { UserError } from '../../../shared/common/errors.ts';
import { compareNames } from '../../../shared/common/text/names.ts';
import { hasExtension } from '../../../shared/gaze/import/pair-files.ts';
import { isProject } from '../../project/store.ts';
import { PROJECT_FILE } from '../../project/workspace.ts';
import { onFile } from '../../system/files/file-errors.ts';
import { isFolder } from '../../system/files/folders.ts';
import { isSystemFolder, listFiles } from '../../system/files/list-files.ts';

function nearestFolder(target: string): string {
  const parent = path.dirname(target);
  return isFolder(target) || parent === target ? target : nearestFolder(parent);
}

export function listFolder(wanted: string) {
  const folder = nearestFolder(path.resolve(wanted));
  const entries = onFile(folder, () => fs.readdirSync(folder))
    .filter((name) => !name.startsWith('.') && !isSystemFolder(name))
    .map((name) => ({ name, path: path.join(folder, name) }))
    .map((entry) => ({
      ...entry,
      isFolder: isFolder(entry.path),
      isProject: isProject(entry.path),
    }))
    .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || compareNames(a.name, b.name));
  return { folder, parent: path.dirname(folder), home: os.homedir(), separator: path.sep, entries };
}

/** Windows' "Copy as path" adds quotes, and people write ~ for their home folder. */
function plainPath(typed: string): string {
  return typed
    .trim()
    .replace(/^"(.*)"$/, '$1')
    .replace(/^~(?=$|[\\/])/, () => os.homedir());
}

/** What is at a typed path. Each part is relative to the one before, and the first to the home folder. */
export function describePath(parts: readonly string[]) {
  const target = path.resolve(os.homedir(), ...parts.map(plainPath));
  const parent = path.dirname(target);
  return {
    path: target,
    parent,
    exists: fs.existsSync(target),
    hasParent: isFolder(parent),
    isFolder: isFolder(target),
    isProject: isProject(target),
  };
}

function isUsable(file: string): boolean {
  return (['gaze', 'video', 'image'] as const).some((kind) => hasExtension(file, kind));
}

/** The project that the paths name, or null if they can start one. Throws if they can do neither. */
export function projectAmong(paths: readonly string[]): string | null {
  const project = paths.find((each) => isProject(each) || path.basename(each) === PROJECT_FILE);
  if (project) return project;
  const hasUsable = (given: string) =>
    onFile(given, () => fs.statSync(given)).isDirectory()
      ? listFiles(given).files.some(isUsable)
      : isUsable(given);
  if (paths.some(hasUsable)) return null;
  throw new UserError(
    `No gaze files, videos or images were found in ${paths[0]}, so no project was made. Choose the folder that has the recordings.`,
  );
}
