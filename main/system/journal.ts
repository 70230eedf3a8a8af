import fs from 'node:fs';

/**
 * Tells the supervisor (bin/supervise.js) what is in progress. The supervisor removes any `partial`
 * file that is left, and waits for a `swap` of files before it kills the command.
 */
export function noteInJournal(kind: 'partial' | 'swap', name: string): () => void {
  append(`+${kind} ${JSON.stringify(name)}`);
  return () => append(`-${kind} ${JSON.stringify(name)}`);
}

function append(line: string): void {
  const journal = process.env.UNSCROLL_JOURNAL;
  if (!journal) return;
  try {
    // Without O_CREAT, a job that ends after its command leaves no new journal behind.
    const descriptor = fs.openSync(journal, fs.constants.O_WRONLY | fs.constants.O_APPEND);
    try {
      fs.writeSync(descriptor, `${line}\n`);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch {
    // A failure to write the journal must not stop the work.
  }
}
