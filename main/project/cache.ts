import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pack, unpack } from '../../shared/common/pack.ts';
import { appFile, buildId } from '../system/app-paths.ts';
import { isFolder, isWritable } from '../system/files/folders.ts';
import { whileUnchanged } from '../system/files/watch-files.ts';
import { isCached, makeEntry, readEntry, writeEntry } from './cache-entry.ts';

export { isCached };

function digest(inputs: unknown): string {
  return createHash('sha256').update(JSON.stringify(inputs)).digest('hex').slice(0, 24);
}

/** A hash of all inputs of a result and of this build, so that no cached result is outdated. */
export function fingerprint(inputs: unknown): string {
  return digest([buildId(), inputs]);
}

/** The check writes a file, which is slow on a network drive, so its result is kept this long. */
const RECHECK_MS = 10_000;
const lastChecks = new Map<string, { atMs: number; isAllowed: boolean }>();
const usedProjects = new Set<string>();

function mayHoldCache(projectFolder: string): boolean {
  const last = lastChecks.get(projectFolder);
  if (last && performance.now() - last.atMs < RECHECK_MS) return last.isAllowed;
  // Another user's cache folder may be read-only, even if the project folder is writable.
  const cache = path.join(projectFolder, 'cache');
  const isAllowed = isWritable(isFolder(cache) ? cache : projectFolder);
  lastChecks.set(projectFolder, { atMs: performance.now(), isAllowed });
  return isAllowed;
}

/** The projects whose cache this process has used. */
export function projectsWithCache(): string[] {
  return [...usedProjects];
}

/** Inside the project, unless that is read-only or part of the app. */
export function cacheFolder(projectFolder: string): string {
  usedProjects.add(projectFolder);
  const isOwn = !projectFolder.startsWith(appFile('assets')) && mayHoldCache(projectFolder);
  if (isOwn) return path.join(projectFolder, 'cache');
  return path.join(os.tmpdir(), `unscroll-cache-${digest([os.homedir(), projectFolder])}`);
}

export function cachePath(
  projectFolder: string,
  kind: string,
  inputs: unknown,
  extension = '.bin',
): string {
  return path.join(cacheFolder(projectFolder), `${kind}-${fingerprint(inputs)}${extension}`);
}

export async function ensureFile(
  file: string,
  make: (temporary: string) => Promise<unknown>,
): Promise<string> {
  if (!isCached(file)) await whileUnchanged(() => makeEntry(file, make));
  return file;
}

export function readPacked<Value>(file: string): Value {
  const { buffer, byteOffset, byteLength } = readEntry(file);
  return unpack<Value>(
    byteOffset === 0 ? buffer : buffer.slice(byteOffset, byteOffset + byteLength),
  );
}

export function writePacked(file: string, value: unknown): Promise<void> {
  return writeEntry(file, pack(value));
}

/** A damaged entry is made again like a missing one. */
export async function ensureValue<Value>(
  file: string,
  make: () => Value | Promise<Value>,
): Promise<Value> {
  try {
    return readPacked<Value>(file);
  } catch {
    return whileUnchanged(async () => {
      const value = await make();
      await writePacked(file, value);
      return value;
    });
  }
}

/** As `ensureValue`, for values so large that each owner keeps only its latest. */
export async function ensureLatest<Value>(
  projectFolder: string,
  owner: string,
  inputs: unknown,
  make: () => Promise<Value>,
): Promise<Value> {
  const kind = `latest-${digest(owner)}`;
  const file = cachePath(projectFolder, kind, inputs);
  return ensureValue(file, async () => {
    const value = await make();
    const folder = path.dirname(file);
    const names = await fs.promises.readdir(folder).catch(() => []);
    // A file that is in use is removed the next time.
    for (const name of names.filter((each) => each.startsWith(kind)))
      await fs.promises.rm(path.join(folder, name)).catch(() => {});
    return value;
  });
}
