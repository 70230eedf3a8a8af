import fs from 'node:fs';
import { forCommandLine, jsonWithMessages } from '../../../shared/export/wording.ts';
import type { Progress } from '../../system/files/read-file.ts';
import { writeStreamed, type Sink } from '../../system/files/write-file.ts';
import { throttled } from '../../system/lifetime.ts';

const STDOUT = 1;

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write('\r\u001b[K');
}

/** Shown on a terminal only, so that logs stay clean. */
export function progressLine(title: string): Progress {
  return throttled((share) => {
    if (process.stderr.isTTY)
      process.stderr.write(`\r\u001b[K${title}: ${Math.round(share * 100)}%`);
  });
}

/** Control characters are dropped, because text from files must not control the terminal. */
function plainText(message: string): string {
  return forCommandLine(message).replaceAll(/[^\P{Cc}\n\t]/gu, '');
}

/** To standard output. */
export function print(message: string): void {
  clearProgress();
  console.log(plainText(message));
}

/** To standard error. */
export function note(message: string): void {
  clearProgress();
  console.error(plainText(message));
}

export function warn(warnings: Iterable<string>, subject?: string): void {
  for (const warning of new Set(warnings))
    note(`warning: ${subject ? `${subject}: ` : ''}${warning}`);
}

export function printJson(value: unknown): void {
  clearProgress();
  console.log(jsonWithMessages(value));
}

function writeToStdout(bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    try {
      done += fs.writeSync(STDOUT, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE') process.exit(0);
      if (code !== 'EAGAIN') throw error;
      // The pipe is full. Wait for its reader.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** To the file that -o names, or else to standard output. */
export async function writeResult(
  output: string | undefined,
  write: (sink: Sink) => void,
): Promise<void> {
  if (output === undefined || output === '-' || output === '/dev/stdout') write(writeToStdout);
  else await writeStreamed(output, write);
  clearProgress();
}

export function writeJsonResult(output: string | undefined, value: unknown): Promise<void> {
  return writeResult(output, (sink) => sink(Buffer.from(`${jsonWithMessages(value)}\n`)));
}
