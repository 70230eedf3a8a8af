import { expect } from 'vitest';
import { tryUnscroll, unscroll } from './cli.js';
import { filesUnder, scratch } from './files.js';
import { readNifti } from './nifti.js';

/** A folder with these files, in which `scan` commands are run. */
export function folderWith(files) {
  const at = scratch(files);
  const argsOf = (line, more) => ['scan', ...line.split(' '), ...more];
  return {
    at,
    scan: (line, ...more) => unscroll(argsOf(line, more), { cwd: at() }),
    values: (name) => readNifti(at(name)).values,
    async refusal(line, ...more) {
      const before = filesUnder(at());
      const { code, stderr } = await tryUnscroll(argsOf(line, more), { cwd: at() });
      expect([code, filesUnder(at())]).toEqual([1, before]);
      return stderr;
    },
  };
}
