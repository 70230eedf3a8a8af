import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { partialName, sweepPartials } from '../../../main/system/files/partials.ts';
import { ROOT, unscroll } from '../../support/cli.js';
import { filesUnder, scratch } from '../../support/files.js';

const urlOf = (file) => JSON.stringify(pathToFileURL(path.join(ROOT, file)));
const runScript = (script, env) =>
  spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    env: { ...process.env, ...env },
  });
const KILL = "process.kill(process.pid, 'SIGKILL')";

test("a dead process's files go, and a colleague's stay until they are a week old", () => {
  const deadPid = runScript('').pid;
  const running = path.basename(partialName('.'));
  const dead = running.replace(`-${process.pid}-`, `-${deadPid}-`);
  const [colleague, old] = ['a', 'b'].map((end) => `.partial-h00000000-${deadPid}-${end}`);
  const at = scratch({ [running]: '', [dead]: '', [colleague]: '', [old]: '' });
  const eightDaysAgo = new Date(Date.now() - 8 * 86_400_000);
  fs.utimesSync(at(old), eightDaysAgo, eightDaysAgo);
  sweepPartials(at());
  expect(filesUnder(at())).toEqual([running, colleague].sort());
});

test('the scratch folder of a killed process goes at the next start', async () => {
  const temporary = scratch()();
  const env = { TMPDIR: temporary, TEMP: temporary };
  runScript(
    `import fs from 'node:fs';
     import os from 'node:os';
     import { claimPartial } from ${urlOf('main/system/files/partials.ts')};
     fs.mkdirSync(claimPartial(os.tmpdir()));
     ${KILL};`,
    env,
  );
  expect(fs.readdirSync(temporary)).toHaveLength(1);
  await unscroll(['--version'], { env });
  expect(fs.readdirSync(temporary)).toEqual([]);
});

// The list comes in, four files step aside, one goes to "outdated", and five come in.
test.for([2, 4, 6, 7, 9, 10, 11])(
  'an export killed at rename %i leaves no table behind in the next',
  (killAt) => {
    const at = scratch({ 'tables/mine.csv': '' });
    const exportTables = (names, rename = 0) =>
      runScript(`
      import fs from 'node:fs';
      import { ExportFolder } from ${urlOf('main/export/export-folder.ts')};
      const target = new ExportFolder(${JSON.stringify(at())});
      const files = ${JSON.stringify(names)}.map((name) => 'tables/' + name);
      fs.mkdirSync(target.staging + '/tables');
      for (const file of files) fs.writeFileSync(target.staging + '/' + file, '');
      target.accept('unit', '', { files, warnings: [] });
      const { renameSync } = fs;
      let count = 0;
      fs.renameSync = (...ends) => (++count === ${rename} ? ${KILL} : renameSync(...ends));
      await target.commit('', []);`).status;
    expect(exportTables(['a', 'b', 'c'])).toBe(0);
    expect(exportTables(['a', 'b', 'd'], killAt)).not.toBe(0);
    expect(exportTables(['a'])).toBe(0);
    expect(filesUnder(at()).filter((name) => !name.startsWith('outdated/'))).toEqual([
      '.unscroll-export.json',
      'manifest.json',
      'tables/a',
      'tables/mine.csv',
    ]);
  },
);
