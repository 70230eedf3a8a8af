// Folders for a job's working files, which can be frames of participants' screens.
import fs from 'node:fs';
import os from 'node:os';
import { onFile } from './file-errors.ts';
import { claimPartial, discardPartial, sweepPartials } from './partials.ts';

/** Only this user can read the folder. It is removed when the work ends, fails or is cancelled. */
export async function withScratchFolder<Result>(
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = claimPartial(os.tmpdir());
  try {
    onFile(os.tmpdir(), () => fs.mkdirSync(folder, { mode: 0o700 }));
    return await work(folder);
  } finally {
    discardPartial(folder);
  }
}

/** Removes those that killed processes left. It runs at every start, and after a job is killed. */
export function sweepScratchFolders(): void {
  sweepPartials(os.tmpdir(), { isLocal: true });
}
