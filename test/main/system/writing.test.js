import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { ExportFolder } from '../../../main/export/export-folder.ts';
import {
  refuseToOverwrite,
  writeTogether,
  writeWhole,
} from '../../../main/system/files/write-file.ts';
import { contentsUnder, filesUnder, readText, scratch } from '../../support/files.js';
import { failCalls, lockFile, zeroInodes } from '../../support/simulated-disk.js';

async function exportFiles(folder, names, text, sources = []) {
  const target = new ExportFolder(folder);
  try {
    for (const name of names) await writeWhole(path.join(target.staging, name), text);
    target.accept('unit', text, { files: names, warnings: [] });
    await target.commit(text, sources);
  } finally {
    target.discard();
  }
}

describe('an export over an earlier one', () => {
  const NEW = ['a.csv', 'tables/b.csv', 'tables/new.csv'];

  async function withEarlierExport() {
    const at = scratch({ 'notes.txt': 'mine', 'outdated/gone.csv': 'older' });
    await exportFiles(at(), ['a.csv', 'tables/b.csv', 'gone.csv'], 'old');
    return { at, before: contentsUnder(at()) };
  }

  test.for(['manifest.json', 'tables/b.csv', 'gone.csv'])(
    'changes nothing while %s is open, and names it',
    async (name) => {
      const { at, before } = await withEarlierExport();
      lockFile(at(name));
      await expect(exportFiles(at(), NEW, 'new')).rejects.toThrow(
        `${at(name)}: it is open in another program`,
      );
      expect(contentsUnder(at())).toEqual(before);
    },
  );

  // Five files step aside, one goes to "outdated", and five come in.
  test.for([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11])('is undone if move %i fails', async (failing) => {
    const { at, before } = await withEarlierExport();
    let moves = -NEW.length;
    failCalls('renameSync', () => ++moves === failing && 'ENOSPC');
    await expect(exportFiles(at(), NEW, 'new')).rejects.toThrow('the disk is full');
    expect(contentsUnder(at())).toEqual(before);
  });

  test('waits for a brief lock', async () => {
    const { at } = await withEarlierExport();
    lockFile(at('tables/b.csv'), 3);
    await exportFiles(at(), NEW, 'new');
    const visible = filesUnder(at()).filter((name) => name !== '.unscroll-export.json');
    expect(Object.fromEntries(visible.map((name) => [name, readText(at(name))]))).toEqual({
      'a.csv': 'new',
      'manifest.json': 'new',
      'notes.txt': 'mine',
      'outdated/gone.csv': 'old',
      'tables/b.csv': 'new',
      'tables/new.csv': 'new',
    });
  });

  test('that cannot be undone has no manifest, and says so', async () => {
    const { at } = await withEarlierExport();
    let moves = -NEW.length;
    failCalls('renameSync', () => ++moves > 2 && 'EIO');
    await expect(exportFiles(at(), NEW, 'new')).rejects.toThrow('They are now incomplete');
    expect(fs.existsSync(at('manifest.json'))).toBe(false);
  });

  test('works on a drive that numbers no files', async () => {
    const { at } = await withEarlierExport();
    zeroInodes();
    await exportFiles(at(), NEW, 'new', [at('notes.txt')]);
    expect([readText(at('a.csv')), readText(at('outdated/gone.csv'))]).toEqual(['new', 'old']);
  });
});

test('a single file waits for a brief lock', async () => {
  const at = scratch({ 'a.csv': 'old' });
  lockFile(at('a.csv'), 3);
  await writeWhole(at('a.csv'), 'new');
  expect([filesUnder(at()), readText(at('a.csv'))]).toEqual([['a.csv'], 'new']);
});

test('files that are written together all stay as they were while one is open', async () => {
  const at = scratch({ 'a.csv': 'old', 'b.csv': 'old' });
  const before = contentsUnder(at());
  const write = () =>
    writeTogether(async () => {
      for (const name of ['a.csv', 'b.csv', 'c.csv']) await writeWhole(at(name), 'new');
    });
  const lock = lockFile(at('a.csv'));
  await expect(write()).rejects.toThrow(`${at('a.csv')}: it is open`);
  expect(contentsUnder(at())).toEqual(before);
  lock.mockRestore();
  await write();
  expect(filesUnder(at()).map((name) => readText(at(name)))).toEqual(['new', 'new', 'new']);
});

test("a folder that exists is not made again, which Windows refuses for a drive's root", async () => {
  const at = scratch();
  failCalls('mkdirSync', (folder) => folder === at() && 'EPERM');
  await writeWhole(at('saved.csv'), 'new');
  await exportFiles(at(), ['a.csv'], 'new');
  expect([readText(at('saved.csv')), readText(at('a.csv'))]).toEqual(['new', 'new']);
});

test('where every inode is 0, only a source file is refused as an output', () => {
  const at = scratch({ 'data/P1.csv': 'gaze', 'data/out.csv': 'rows' });
  fs.symlinkSync(at('data'), at('link'), 'junction');
  zeroInodes();
  const sources = [at('data/P1.csv')];
  expect(() => refuseToOverwrite(at('data/out.csv'), sources)).not.toThrow();
  expect(() => refuseToOverwrite(at('link/P1.csv'), sources)).toThrow('one of the source files');
});

test('a new folder on a read-only disk is refused as read-only', async () => {
  const at = scratch();
  // With `recursive`, Node reports the wrong cause.
  failCalls('mkdirSync', (_, options) => (options?.recursive ? 'ENOENT' : 'EROFS'));
  await expect(writeWhole(at('new/folder/a.csv'), '')).rejects.toThrow('this disk is read-only');
});
