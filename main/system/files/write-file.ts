import { AsyncLocalStorage } from 'node:async_hooks';
import fs from 'node:fs';
import path from 'node:path';
import { fileError } from '../../../shared/common/errors.ts';
import { nameKey } from '../../../shared/common/text/names.ts';
import { explainFileError } from './file-errors.ts';
import { makeFolder } from './folders.ts';
import { moveFile, replaceFiles } from './move-files.ts';
import { claimPartial, discardPartial, partialName } from './partials.ts';
import { checkWatchedFiles } from './watch-files.ts';

export type Sink = (bytes: Uint8Array) => void;

/** Within `writeTogether`, the finished files that are not yet renamed. */
const waitingFiles = new AsyncLocalStorage<{ file: string; fresh: string }[]>();

/**
 * `write` writes to a temporary file, which is then renamed. So the file is never half-written, and
 * never made from a source file that changed meanwhile.
 */
export async function writeAtomically<Result>(
  file: string,
  write: (temporary: string) => Result | Promise<Result>,
): Promise<Result> {
  const existing = fs.statSync(file, { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw fileError(file, 'this is a folder.', 'Name a file to write.');
  let temporary: string | undefined;
  try {
    // Renaming onto /dev/stdout or a pipe would replace it.
    if (existing && !existing.isFile()) return await write(file);
    makeFolder(path.dirname(file));
    temporary = claimPartial(path.dirname(file), path.extname(file));
    fs.writeFileSync(temporary, '');
    const result = await write(temporary);
    checkWatchedFiles();
    const waiting = waitingFiles.getStore();
    if (waiting) {
      waiting.push({ file, fresh: temporary });
      temporary = undefined;
    } else await moveFile(temporary, file);
    return result;
  } catch (error) {
    throw explainFileError(error, file);
  } finally {
    if (temporary) discardPartial(temporary);
  }
}

/** The files that `write` writes appear together or not at all, so it cannot read them back. */
export async function writeTogether<Result>(write: () => Promise<Result>): Promise<Result> {
  const waiting: { file: string; fresh: string }[] = [];
  try {
    const result = await waitingFiles.run(waiting, write);
    const lastOfEach = new Map(waiting.map((each) => [path.resolve(each.file), each]));
    await replaceFiles(
      [...lastOfEach].map(([file, each]) => ({ ...each, aside: partialName(path.dirname(file)) })),
    );
    return result;
  } finally {
    for (const { fresh } of waiting) discardPartial(fresh);
  }
}

export function writeStreamed<Result>(
  file: string,
  write: (sink: Sink) => Result | Promise<Result>,
): Promise<Result> {
  return writeAtomically(file, async (temporary) => {
    const descriptor = fs.openSync(temporary, 'w');
    try {
      return await write((bytes) => fs.writeFileSync(descriptor, bytes));
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

export function writeWhole(file: string, content: string | Uint8Array): Promise<void> {
  return writeAtomically(file, (temporary) => fs.writeFileSync(temporary, content));
}

/** The same for links and other spellings of one file. Undefined where there is no file. */
export function identityOf(file: string): string | undefined {
  try {
    const { dev, ino, size, mtimeNs } = fs.statSync(file, { bigint: true });
    if (BigInt.asIntN(64, ino) !== -1n && ino !== 0n) return `${dev} ${ino}`;
    // WebDAV and SSHFS have no inode numbers, and a file can have many paths (drive letter, share).
    return `${size} ${mtimeNs} ${nameKey(path.basename(fs.realpathSync(file)))}`;
  } catch {
    return undefined;
  }
}

export function refuseToOverwrite(output: string, inputs: readonly (string | undefined)[]): void {
  const target = identityOf(output);
  if (target && inputs.some((input) => input !== undefined && identityOf(input) === target)) {
    throw fileError(
      output,
      'this is one of the source files, which are never changed.',
      'Choose another output.',
    );
  }
}
