// The size of a project's cache, its limit, and clearing it.
import fs from 'node:fs';
import path from 'node:path';
import { sum } from '../../shared/common/math/statistics.ts';
import { onFile } from '../system/files/file-errors.ts';
import { sweepPartials, tryToRemove } from '../system/files/partials.ts';
import { readUserSettings } from '../system/files/user-settings.ts';
import { cacheFolder } from './cache.ts';

/** The names that `cachePath` gives. Anything else in the folder is not ours to remove. */
const ENTRY_NAME = /^[a-z][\w-]*-[0-9a-f]{24}(\.\w+)?$/;
/** Smaller entries go last. They free little, and a video's track takes minutes to make again. */
const LARGE_ENTRY_BYTES = 1e6;

interface Entry {
  file: string;
  bytes: number;
  usedAtMs: number;
}

function namesIn(folder: string): Promise<string[]> {
  return fs.promises.readdir(folder).catch(() => []);
}

/** The tiles of a page are a folder, which counts as one entry. */
async function describeEntry(file: string): Promise<Entry> {
  const stats = await fs.promises.lstat(file).catch(() => undefined);
  if (!stats?.isDirectory())
    return { file, bytes: stats?.size ?? 0, usedAtMs: stats?.mtimeMs ?? 0 };
  const names = await namesIn(file);
  const inner = await Promise.all(names.map((name) => describeEntry(path.join(file, name))));
  return {
    file,
    bytes: sum(inner.map(({ bytes }) => bytes)),
    usedAtMs: Math.max(stats.mtimeMs, ...inner.map(({ usedAtMs }) => usedAtMs)),
  };
}

async function listEntries(projectFolder: string): Promise<Entry[]> {
  const folder = cacheFolder(projectFolder);
  const names = (await namesIn(folder)).filter((name) => ENTRY_NAME.test(name));
  return Promise.all(names.map((name) => describeEntry(path.join(folder, name))));
}

export async function describeCache(projectFolder: string) {
  const entries = await listEntries(projectFolder);
  return { folder: cacheFolder(projectFolder), bytes: sum(entries.map(({ bytes }) => bytes)) };
}

/**
 * Removes the entries that were unused for longest, until the cache is within its limit. Call it
 * only between jobs, since a job reads back what it has written.
 */
export async function trimCache(projectFolder: string): Promise<void> {
  const limitBytes = readUserSettings().cacheLimitGb * 1e9;
  const entries = await listEntries(projectFolder);
  let totalBytes = sum(entries.map(({ bytes }) => bytes));
  const isSmall = ({ bytes }: Entry) => Number(bytes < LARGE_ENTRY_BYTES);
  entries.sort((a, b) => isSmall(a) - isSmall(b) || a.usedAtMs - b.usedAtMs);
  for (const { file, bytes } of entries) {
    if (totalBytes <= limitBytes) return;
    if (tryToRemove(file)) totalBytes -= bytes;
  }
}

/** An entry that another program has open stays, and the first such error is thrown at the end. */
export async function clearCache(projectFolder: string): Promise<void> {
  sweepPartials(cacheFolder(projectFolder));
  const entries = await listEntries(projectFolder);
  const stuck = entries.filter(({ file }) => !tryToRemove(file));
  for (const { file } of stuck)
    onFile(file, () => fs.rmSync(file, { recursive: true, force: true }));
}
