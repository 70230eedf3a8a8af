import fs from 'node:fs';
import path from 'node:path';
import { noteInJournal } from '../journal.ts';
import { isRunning } from '../lifetime.ts';

const PARTIAL = /^\.partial-(\d+)-/;
const unfinished = new Map<string, () => void>();
process.on('exit', () => [...unfinished.keys()].forEach(discardPartial));

/** A hidden name in a folder, for an unfinished file or folder. */
export function partialName(folder: string, ending = ''): string {
  const unique = Math.random().toString(36).slice(2, 10);
  return path.resolve(folder, `.partial-${process.pid}-${unique}${ending}`);
}

/** Whatever is made under this name is removed when the process ends, by Ctrl+C too. */
export function claimPartial(folder: string, ending = ''): string {
  const name = partialName(folder, ending);
  unfinished.set(name, noteInJournal('partial', name));
  return name;
}

/** Returns false instead of throwing if another program has locked it. */
export function tryToRemove(name: string): boolean {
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

/** Removes what a killed process left half-written in a folder. */
export function sweepPartials(folder: string): void {
  for (const name of fs.existsSync(folder) ? fs.readdirSync(folder) : []) {
    const pid = Number(PARTIAL.exec(name)?.[1]);
    if (pid && !isRunning(pid)) tryToRemove(path.join(folder, name));
  }
}
