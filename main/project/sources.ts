import fs from 'node:fs';
import path from 'node:path';
import { fileError } from '../../shared/common/errors.ts';
import { safeFileName, stemOf, uniqueName } from '../../shared/common/text/names.ts';
import { remedy } from '../../shared/common/text/remedies.ts';
import { sourcesOf } from '../../shared/project/lookup.ts';
import type { Source } from '../../shared/project/model.ts';
import { sha256Of, statFile } from '../system/files/read-file.ts';
import { changeUserSettings, readUserSettings } from '../system/files/user-settings.ts';
import { changeStampOf, readUnchanged, watchFile } from '../system/files/watch-files.ts';
import { cachePath, ensureValue } from './cache.ts';
import { fromStoredPath, toStoredPath } from './source-paths.ts';
import { PROJECT_FILE, type Workspace } from './workspace.ts';

/** The computer in a Windows network path such as \\lab\share. */
function networkHostOf(file: string): string | undefined {
  return /^[\\/]{2}(?:[?.][\\/]UNC[\\/])?([^\\/]+)/i.exec(file)?.[1]?.toLowerCase();
}

/** Any access to a network path contacts its host, so a project may only name known hosts. */
export function isAllowed(folder: string, source: Source): boolean {
  const host = networkHostOf(source.path);
  return !host || host === networkHostOf(folder) || readUserSettings().knownHosts.includes(host);
}

export function locateSource(folder: string, source: Source): string {
  if (!isAllowed(folder, source)) {
    throw fileError(
      source.path,
      'it is on a network computer that you have not opened files from.',
      'If you trust it, relink the file from there.',
    );
  }
  return fromStoredPath(folder, source.path);
}

/** Hashing a video takes seconds, so the hash is kept until the disk reports a change. */
async function stampedHashOf(folder: string, file: string) {
  statFile(file);
  return readUnchanged([file], async () => {
    const stamp = changeStampOf(file);
    const entry = cachePath(folder, 'hash', [path.resolve(file), stamp]);
    return { stamp, sha256: await ensureValue(entry, () => sha256Of(file)) };
  });
}

export async function hashOf(folder: string, file: string): Promise<string> {
  return (await stampedHashOf(folder, file)).sha256;
}

export async function describeSource(folder: string, file: string): Promise<Source> {
  const sha256 = await hashOf(folder, file);
  const real = path.join(fs.realpathSync(path.dirname(file)), path.basename(file));
  const host = networkHostOf(real);
  if (host)
    await changeUserSettings(({ knownHosts }) => ({
      knownHosts: [...new Set([...knownHosts, host])],
    }));
  return { path: toStoredPath(folder, real), sha256 };
}

/** A stitched image is saved in the project, not in its cache: it is a source file from then on. */
export function freePagePath(folder: string, name: string): string {
  const pages = path.join(folder, 'pages');
  const taken = fs.existsSync(pages) ? fs.readdirSync(pages).map(stemOf) : [];
  return path.join(pages, `${uniqueName(safeFileName(name), taken, '-')}.png`);
}

export type SourceProblem = 'missing' | 'changed' | 'unreadable';

export async function problemWith(
  folder: string,
  source: Source,
): Promise<SourceProblem | undefined> {
  const file = locateSource(folder, source);
  if (!fs.existsSync(file)) return 'missing';
  return (await hashOf(folder, file)) === source.sha256 ? undefined : 'changed';
}

/** Throws unless the file is the one that was added. */
export async function checkSource(folder: string, source: Source) {
  const file = locateSource(folder, source);
  if (!fs.existsSync(file))
    throw fileError(file, 'the file is missing.', 'Put it back, or relink it from its new folder.');
  const { sha256, stamp } = await stampedHashOf(folder, file);
  if (sha256 === source.sha256) return { file, stamp };
  throw fileError(
    file,
    'the file has changed since it was added.',
    `${remedy('acceptChanged')} Or restore the earlier file.`,
  );
}

/** The path of a checked source file. If the file changes from now on, the work gives no result. */
export async function openSource(folder: string, source: Source): Promise<string> {
  const { file, stamp } = await checkSource(folder, source);
  watchFile(file, stamp);
  return file;
}

/** Every file that an output must never replace. */
export function sourcePaths({ folder, project }: Workspace): string[] {
  const local = sourcesOf(project).filter(({ source }) => isAllowed(folder, source));
  return [
    path.join(folder, PROJECT_FILE),
    ...local.map(({ source }) => locateSource(folder, source)),
  ];
}
