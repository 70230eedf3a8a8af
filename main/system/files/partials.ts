import { hash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { noteInJournal } from '../journal.ts';
import { isRunning } from '../lifetime.ts';
import { stopWatching } from './watch-files.ts';

/** Earlier releases wrote no host. */
const PARTIAL = /^\.partial-(?:(h[0-9a-f]{8})-)?(\d+)-/;
/** A process id means nothing on a colleague's computer, which may write to the same folder. */
const THIS_HOST = `h${hash('sha256', os.hostname()).slice(0, 8)}`;
/** No work takes this long, so whoever began such a file has given it up. */
const ABANDONED_AFTER_MS = 7 * 24 * 3_600_000;
const unfinished = new Map<string, () => void>();
process.on('exit', () => [...unfinished.keys()].forEach(discardPartial));

/** A hidden name in a folder, for an unfinished file or folder. */
export function partialName(folder: string, ending = ''): string {
  const unique = Math.random().toString(36).slice(2, 10);
  return path.resolve(folder, `.partial-${THIS_HOST}-${process.pid}-${unique}${ending}`);
}

/** Whatever is made under this name is removed when the process ends, by Ctrl+C too. */
export function claimPartial(folder: string, ending = ''): string {
  const name = partialName(folder, ending);
  unfinished.set(name, noteInJournal('partial', name));
  return name;
}

/** Returns false instead of throwing if another program has locked it. */
export function tryToRemove(name: string): boolean {
  stopWatching(name);
  try {
    fs.rmSync(name, { force: true, recursive: true, maxRetries: 2, retryDelay: 30 });
    return true;
  } catch {
    return false;
  }
}

export function discardPartial(name: string): void {
  if (!tryToRemove(name)) return;
  unfinished.get(name)?.();
  unfinished.delete(name);
}

function isAbandoned(file: string, unmarkedHost: string | undefined): boolean {
  const [, host = unmarkedHost, pid] = PARTIAL.exec(path.basename(file)) ?? [];
  if (pid === undefined) return false;
  if (host === THIS_HOST && !isRunning(Number(pid))) return true;
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  return stats !== undefined && Date.now() - stats.mtimeMs > ABANDONED_AFTER_MS;
}

/** Removes what a killed process left half-written in a folder. It never throws. */
export function sweepPartials(folder: string, { isLocal = false } = {}): void {
  try {
    for (const name of fs.readdirSync(folder)) {
      const file = path.join(folder, name);
      if (isAbandoned(file, isLocal ? THIS_HOST : undefined)) tryToRemove(file);
    }
  } catch {
    // A folder that is missing or cannot be listed has nothing that we could remove.
  }
}
