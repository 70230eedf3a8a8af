import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import afterPack from '../../scripts/packaging/after-pack.js';
import { ROOT } from '../support/cli.js';
import { filesUnder, readJson, scratch } from '../support/files.js';

const { packages } = readJson(path.join(ROOT, 'package-lock.json'));

test('the lockfile says that better-sqlite3 needs no compiler', () => {
  const advice = 'npm drops "gypfile": false when it writes the lockfile. Put it back.';
  expect(packages['node_modules/better-sqlite3'].gypfile, advice).toBe(false);
});

test('a nonfree ffmpeg is taken out of a packaged app, whichever package brought it', () => {
  const at = scratch({
    'a/ffmpeg': 'configuration: --enable-gpl --enable-nonfree',
    'b/ffmpeg.exe': 'configuration: --enable-nonfree',
    'c/ffmpeg': 'configuration: --enable-gpl --enable-version3',
  });
  afterPack({ appOutDir: at(), packager: { projectDir: ROOT } });
  expect(filesUnder(at())).toEqual(['c/ffmpeg']);
});

// The stand-in for ffmpeg is a shell script.
test.skipIf(process.platform === 'win32').each([
  ['under the terms of the GNU General Public License', 0],
  ['This version of ffmpeg has nonfree parts compiled in.', 1],
  ['', 1],
])('where ffmpeg -L says "%s", the check ends with %i', (answer, status) => {
  const at = scratch();
  fs.writeFileSync(at('ffmpeg'), `#!/bin/sh\necho '${answer}'\n`, { mode: 0o755 });
  const script = path.join(ROOT, 'scripts/packaging/check-ffmpeg.js');
  expect(spawnSync(process.execPath, [script, at()]).status).toBe(status);
});
