import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/cli.js';
import { scratch } from '../support/files.js';

/** Each file imports the one that it is given. */
function check(imports) {
  const files = Object.entries(imports).map(([file, target]) => [
    file,
    `import type { X } from '${target}';\n`,
  ]);
  const script = path.join(ROOT, 'scripts/check-imports.js');
  const { status, stderr } = spawnSync(
    process.execPath,
    [script, scratch(Object.fromEntries(files))()],
    { encoding: 'utf8' },
  );
  return [status, stderr];
}

test.each([
  ['two folders', { 'main/a/1.ts': '../b/1.ts', 'main/b/2.ts': '../a/2.ts' }, /circle/],
  [
    'a folder and one within it',
    { 'main/a/1.ts': './b/1.ts', 'main/a/b/2.ts': '../2.ts' },
    /circle/,
  ],
  [
    'folders through their children',
    { 'main/a/x/1.ts': '../../b/y/1.ts', 'main/b/z/1.ts': '../../a/w/1.ts' },
    /circle/,
  ],
  ['the core naming an analysis', { 'main/export/1.ts': '../analyses/pupil/1.ts' }, /only a list/],
  [
    'one analysis naming another',
    { 'main/analyses/a/1.ts': '../../../shared/analyses/b/1.ts' },
    /only a list/,
  ],
])('the check of imports refuses %s', (_, imports, cause) => {
  expect(check(imports)).toEqual([1, expect.stringMatching(cause)]);
});

test('the check of imports allows one direction, and a list', () => {
  const imports = {
    'main/analyses/list.ts': './a/1.ts',
    'main/analyses/a/1.ts': '../../../shared/analyses/a/1.ts',
    'main/cli/1.ts': '../analyses/list.ts',
  };
  expect(check(imports)).toEqual([0, '']);
});
