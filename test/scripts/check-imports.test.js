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
  ['an import against the order', { 'shared/gaze/1.ts': '../project/1.ts' }, /later in the order/],
  ['the command line taking the list', { 'main/cli/1.ts': '../analyses/list.ts' }, /later in/],
  ['a folder outside the order', { 'renderer/new/1.ts': '../ui/1.ts' }, /in no folder/],
  ['two folders', { 'main/cli/a/1.ts': '../b/1.ts', 'main/cli/b/2.ts': '../a/2.ts' }, /circle/],
  [
    'a file and a folder beside it',
    { 'main/cli/1.ts': './b/1.ts', 'main/cli/b/2.ts': '../1.ts' },
    /circle/,
  ],
  [
    'folders through their children',
    { 'main/cli/a/x/1.ts': '../../b/y/1.ts', 'main/cli/b/z/1.ts': '../../a/w/1.ts' },
    /circle/,
  ],
  ['the core naming an analysis', { 'main/entry/1.ts': '../analyses/pupil/1.ts' }, /only a list/],
  [
    'one analysis naming another',
    { 'main/analyses/a/1.ts': '../../../shared/analyses/b/1.ts' },
    /only a list/,
  ],
])('the check of imports refuses %s', (_, imports, cause) => {
  expect(check(imports)).toEqual([1, expect.stringMatching(cause)]);
});

test('the check of imports allows the order of the folders, and a list', () => {
  const imports = {
    'main/analyses/list.ts': './a/1.ts',
    'main/analyses/a/1.ts': '../../../shared/analyses/a/1.ts',
    'main/analyses/a/2.ts': '../../cli/1.ts',
    'main/entry/1.ts': '../analyses/list.ts',
  };
  expect(check(imports)).toEqual([0, '']);
});
