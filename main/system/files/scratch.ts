// A job's working files, such as frames of participants' screens, go under a name that
// `claimPartial(os.tmpdir())` gives. They are then removed however the job ends.
import os from 'node:os';
import { sweepPartials } from './partials.ts';

/** Removes those that killed processes left. It runs at every start, and after a job is killed. */
export function sweepScratchFolders(): void {
  sweepPartials(os.tmpdir(), { isLocal: true });
}
