import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileError, messageOf, UserError } from '../../../shared/common/errors.ts';
import { noteInJournal } from '../journal.ts';
import { explainFileError } from './file-errors.ts';
import { isFolder, makeFolder } from './folders.ts';
import { tryToRemove } from './partials.ts';
import { stopWatching } from './watch-files.ts';

/** Virus scanners and OneDrive briefly lock a new file. The waits add up to about four seconds. */
const RETRY_WAITS_MS = [10, 20, 50, 100, 200, 400, 800, 1200, 1200];
const LOCK_CODES = ['EBUSY', 'EPERM', 'EACCES'];

function isLock(error: unknown): boolean {
  return LOCK_CODES.includes((error as NodeJS.ErrnoException).code ?? '');
}

/** Renames, and yields how long to wait each time that the file is locked. */
function* attempts(from: string, to: string, onMoved?: () => void): Generator<number> {
  makeFolder(path.dirname(to));
  stopWatching(from);
  for (let attempt = 0; ; attempt++) {
    try {
      fs.renameSync(from, to);
      return onMoved?.();
    } catch (error) {
      if (!isLock(error) || attempt === RETRY_WAITS_MS.length) throw error;
      yield RETRY_WAITS_MS[attempt]!;
    }
  }
}

function explainMove(error: unknown, file: string): unknown {
  if (!isLock(error)) return explainFileError(error, file);
  return fileError(
    file,
    'it is open in another program, such as Excel, or may not be replaced. Nothing was changed.',
    'Close it and try again, or choose another place.',
  );
}

/** Every rename goes through here. A failure names the destination. */
export async function moveFile(from: string, to: string): Promise<void> {
  try {
    for (const waitMs of attempts(from, to)) await sleep(waitMs);
  } catch (error) {
    throw explainMove(error, to);
  }
}

function moveBlocking(from: string, to: string): void {
  for (const waitMs of attempts(from, to))
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waitMs);
}

/** As `moveFile`, for code that cannot wait for a promise. */
export function moveFileSync(from: string, to: string): void {
  try {
    moveBlocking(from, to);
  } catch (error) {
    throw explainMove(error, to);
  }
}

export interface Replacement {
  file: string;
  /** The new file. Without one, the old file is only removed. */
  fresh?: string;
  /** The old file is moved here, and removed once all new files are in place. */
  aside: string;
}

interface Move {
  from: string;
  to: string;
  /** The path that the user knows, for error messages. */
  named: string;
}

/** Blocks, since it also runs while the process exits. */
function undo(done: Move[]): void {
  for (let move; (move = done.at(-1)); done.pop()) moveBlocking(move.to, move.from);
}

function undoAfter(failure: unknown, done: Move[]): unknown {
  try {
    undo(done);
    return failure;
  } catch (error) {
    const stuck = done.at(-1)!.named;
    return new UserError(
      `${stuck}: writing failed, and the earlier files could not all be put back (${messageOf(error)}). They are now incomplete. Close any program that has them open, and write them again.`,
    );
  }
}

/**
 * Replaces all of the files or none. All old files are moved away before any new one is moved in,
 * so the two are never mixed. The last of the list is moved away first and moved in last. `others`
 * are plain moves that are made in between.
 */
export async function replaceFiles(
  replacements: readonly Replacement[],
  others: readonly { from: string; to: string }[] = [],
): Promise<void> {
  const blocked = replacements.find(({ file }) => isFolder(file));
  if (blocked) throw fileError(blocked.file, 'this is a folder.', 'Move or rename it.');
  const leaving = replacements.filter(({ file }) => fs.existsSync(file)).reverse();
  const moves: Move[] = [
    ...leaving.map(({ file, aside }) => ({ from: file, to: aside, named: file })),
    ...others.map((move) => ({ ...move, named: move.from })),
    ...replacements.flatMap(({ file, fresh }) =>
      fresh ? [{ from: fresh, to: file, named: file }] : [],
    ),
  ];

  const done: Move[] = [];
  const undoOnExit = () => void undoAfter(undefined, done);
  const endSwap = noteInJournal('swap', moves[0]?.to ?? '');
  // This must run before the exit handler that removes partial files.
  process.prependListener('exit', undoOnExit);
  try {
    for (const move of moves) {
      try {
        for (const waitMs of attempts(move.from, move.to, () => done.push(move)))
          await sleep(waitMs);
      } catch (error) {
        throw undoAfter(explainMove(error, move.named), done);
      }
    }
    for (const { aside } of leaving) tryToRemove(aside);
  } finally {
    process.off('exit', undoOnExit);
    endSwap();
  }
}
