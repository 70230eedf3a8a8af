// A folder that all test files of one run share. It is removed when the run ends.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export function setup() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'unscroll-run-')));
  process.env.TEST_FIXTURES = path.join(folder, 'fixtures');
  fs.mkdirSync(process.env.TEST_FIXTURES);
  // The executable is started hundreds of times, and need not compile its code each time.
  process.env.NODE_COMPILE_CACHE = path.join(folder, 'compiled');
  return () => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
