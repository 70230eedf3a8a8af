import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileError } from '../../shared/errors.ts';
import { isRunning } from '../system/lifetime.ts';
import { explainFileError } from './file-errors.ts';

export type Sink = (bytes: Uint8Array) => void;

const PARTIAL = /^\.partial-(\d+)-/;
const unfinished = new Set<string>();
process.on('exit', () => unfinished.forEach((file) => fs.rmSync(file, { force: true })));

/** Removes what a killed process left half-written in a folder. */
export function sweepPartials(folder: string): void {
  for (const name of fs.existsSync(folder) ? fs.readdirSync(folder) : []) {
    const pid = Number(PARTIAL.exec(name)?.[1]);
    if (pid && !isRunning(pid))
      fs.rmSync(path.join(folder, name), { force: true, recursive: true });
  }
}

/** Has `write` make the file under another name, so that its own is never half-written. */
export async function writeAtomically<Result>(
  file: string,
  write: (temporary: string) => Result | Promise<Result>,
): Promise<Result> {
  const existing = fs.statSync(file, { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw fileError(file, 'this is a folder.', 'Name a file to write.');
  // Renaming onto /dev/stdout or a pipe would replace it.
  const isSpecial = existing !== undefined && !existing.isFile();
  const name = `.partial-${process.pid}-${randomBytes(4).toString('hex')}${path.extname(file)}`;
  const temporary = isSpecial ? file : path.join(path.dirname(file), name);
  try {
    if (isSpecial) return await write(file);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    unfinished.add(temporary);
    fs.writeFileSync(temporary, '');
    const result = await write(temporary);
    fs.renameSync(temporary, file);
    return result;
  } catch (error) {
    throw explainFileError(error, file);
  } finally {
    if (unfinished.delete(temporary)) fs.rmSync(temporary, { force: true });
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
    const { dev, ino } = fs.statSync(file, { bigint: true });
    return `${dev} ${ino}`;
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
