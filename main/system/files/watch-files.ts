// A result is stored under the hashes of its source files, so it must come from exactly those bytes.
import { AsyncLocalStorage } from 'node:async_hooks';
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../shared/common/errors.ts';

/** Some disks keep no trace of a file that was swapped and put back, so the swap must be seen. */
const LOOK_EVERY_MS = 2000;

interface Watch {
  stamps: Map<string, string>;
  changedFile?: string;
  outer: Watch | undefined;
}

const currentWatch = new AsyncLocalStorage<Watch>();

class FileChanged extends UserError {
  constructor(file: string) {
    super(
      `${file}: the file changed while it was being read, so nothing was kept from it. Wait until no other program is copying or saving it, and try again.`,
    );
  }
}

/** Differs after any write or rename. No program can set the change time back. Empty if missing. */
export function changeStampOf(file: string): string {
  try {
    const own = fs.lstatSync(file);
    const all = own.isSymbolicLink() ? [own, fs.statSync(file)] : [own];
    return all.map(({ size, mtimeMs, ctimeMs }) => `${size} ${mtimeMs} ${ctimeMs}`).join(' ');
  } catch {
    return '';
  }
}

/** The work that is running now may read this file until it ends. */
export function watchFile(file: string, stamp = changeStampOf(file)): void {
  const stamps = currentWatch.getStore()?.stamps;
  if (stamps && !stamps.has(file)) stamps.set(file, stamp);
}

/** For a file or folder that the work itself is about to move or remove. */
export function stopWatching(location: string): void {
  const inside = path.join(location, path.sep);
  for (let watch = currentWatch.getStore(); watch; watch = watch.outer) {
    for (const [file, stamp] of watch.stamps) {
      if (file !== location && !file.startsWith(inside)) continue;
      if (changeStampOf(file) !== stamp) watch.changedFile ??= file;
      watch.stamps.delete(file);
    }
  }
}

function findChangedFile(watch: Watch): string | undefined {
  watch.changedFile ??= [...watch.stamps].find(
    ([file, stamp]) => changeStampOf(file) !== stamp,
  )?.[0];
  return watch.changedFile;
}

function refuseIfChanged(watch: Watch): void {
  const file = findChangedFile(watch);
  if (file !== undefined) throw new FileChanged(file);
}

/** Called before a written file gets its name. */
export function checkWatchedFiles(): void {
  for (let watch = currentWatch.getStore(); watch; watch = watch.outer) refuseIfChanged(watch);
}

/** Gives no result if a file that the work watches has changed by its end. */
export async function whileUnchanged<Result>(
  work: () => Result | Promise<Result>,
): Promise<Result> {
  const watch: Watch = { stamps: new Map(), outer: currentWatch.getStore() };
  const timer = setInterval(() => findChangedFile(watch), LOOK_EVERY_MS).unref();
  try {
    return await currentWatch.run(watch, work);
  } finally {
    clearInterval(timer);
    // This also replaces an error of the work, since the change is its likely cause.
    refuseIfChanged(watch);
  }
}

/** For the first reading of files. It tries twice: a cloud drive changes a file as it fetches it. */
export async function readUnchanged<Result>(
  files: readonly string[],
  read: () => Result | Promise<Result>,
): Promise<Result> {
  const attempt = () =>
    whileUnchanged(() => {
      for (const file of files) watchFile(file);
      return read();
    });
  try {
    return await attempt();
  } catch (error) {
    if (error instanceof FileChanged) return attempt();
    throw error;
  }
}
