import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readEntry } from '../../../main/project/cache-entry.ts';
import { cachePath, ensureFile, ensureValue, isCached } from '../../../main/project/cache.ts';
import { describeSource, openSource } from '../../../main/project/sources.ts';
import { readUnchanged, whileUnchanged } from '../../../main/system/files/watch-files.ts';
import { writeWhole } from '../../../main/system/files/write-file.ts';
import { TABLES_ONLY, unscroll } from '../../support/cli.js';
import { contentsUnder, filesUnder, readText, scratch } from '../../support/files.js';
import { makeProject } from '../../support/study.js';

function zeroMiddle(file) {
  const bytes = fs.readFileSync(file);
  const middle = bytes.length >> 1;
  bytes.subarray(middle, middle + 4096).fill(0);
  fs.writeFileSync(file, bytes);
}

describe.each([
  ['has a zeroed block', zeroMiddle],
  ['is cut off', (file) => fs.truncateSync(file, fs.statSync(file).size - 8)],
  ['is empty', (file) => fs.truncateSync(file)],
  ['holds another entry', (file, other) => fs.copyFileSync(other, file)],
])('an entry that %s', (_, damage) => {
  test('is made again if it is a value', async () => {
    const folder = scratch()();
    const [file, other] = [1, 2].map((key) => cachePath(folder, 'gaze', key));
    const load = (entry, value) => ensureValue(entry, () => new Float64Array(5000).fill(value));
    await load(other, 9);
    await load(file, 1);
    expect((await load(file, 2))[2500]).toBe(1);
    damage(file, other);
    expect(new Set(await load(file, 3))).toEqual(new Set([3]));
  });

  test('is made again if it is a picture or a video', async () => {
    const folder = scratch()();
    const [file, other] = [1, 2].map((key) => cachePath(folder, 'overlay', key, '.png'));
    const make = (entry, letter) =>
      ensureFile(entry, (output) => fs.promises.writeFile(output, letter.repeat(300_000)));
    await make(other, 'z');
    await make(file, 'a');
    expect(isCached(file)).toBe(true);
    damage(file, other);
    await make(file, 'b');
    expect(String(readEntry(file))).toBe('b'.repeat(300_000));
  });
});

test('an export from a cache in which every entry is damaged has the same tables', async () => {
  const at = await makeProject();
  await unscroll(['export', at('project'), '-o', at('first'), ...TABLES_ONLY]);
  for (const name of filesUnder(at('project/cache'))) zeroMiddle(at('project/cache', name));
  await unscroll(['export', at('project'), '-o', at('second'), ...TABLES_ONLY]);
  expect(contentsUnder(at('second/tables'))).toEqual(contentsUnder(at('first/tables')));
});

describe('a source that is swapped and put back while it is read', () => {
  async function withSource() {
    const at = scratch({ 'a.mp4': 'right', 'b.mp4': 'wrong' });
    const source = await describeSource(at(), at('a.mp4'));
    // A disk's clock may tick only every few milliseconds.
    await new Promise((resolve) => setTimeout(resolve, 20));
    function readSwapped(file) {
      fs.renameSync(file, at('aside'));
      fs.copyFileSync(at('b.mp4'), file);
      const text = readText(file);
      fs.renameSync(at('aside'), file);
      return text;
    }
    return { at, open: () => openSource(at(), source), readSwapped };
  }
  const CHANGED = /a\.mp4: the file changed while it was being read/;

  test('is not cached, and the next try is right', async () => {
    const { at, open, readSwapped } = await withSource();
    const entry = cachePath(at(), 'track', 1);
    await expect(ensureValue(entry, async () => readSwapped(await open()))).rejects.toThrow(
      CHANGED,
    );
    expect(await ensureValue(entry, async () => readText(await open()))).toBe('right');
  });

  test('is not cached if the job opened it earlier', async () => {
    const { at, open, readSwapped } = await withSource();
    const entry = cachePath(at(), 'track', 1);
    const job = whileUnchanged(async () => {
      const file = await open();
      await ensureValue(entry, () => readSwapped(file));
    });
    await expect(job).rejects.toThrow(CHANGED);
    expect(fs.existsSync(entry)).toBe(false);
  });

  test('gives no output file and no result', async () => {
    const { at, open, readSwapped } = await withSource();
    const write = async () => writeWhole(at('clip.mp4'), readSwapped(await open()));
    await expect(whileUnchanged(write)).rejects.toThrow(CHANGED);
    expect(fs.existsSync(at('clip.mp4'))).toBe(false);
    const other = await withSource();
    await expect(whileUnchanged(async () => other.readSwapped(await other.open()))).rejects.toThrow(
      CHANGED,
    );
  });

  test('is read once more when it is being added', async () => {
    const { at, readSwapped } = await withSource();
    const readers = [readSwapped, readText];
    expect(await readUnchanged([at('a.mp4')], () => readers.shift()(at('a.mp4')))).toBe('right');
  });
});

describe('the size of the cache', () => {
  const ENTRIES = ['copy', 'track', 'tiles'].map((kind) => `${kind}-${'0'.repeat(24)}`);

  /** Three entries of 2 MB, of which the first was unused for longest, and a file of the user's. */
  async function withFullCache() {
    const at = await makeProject();
    const cache = (...names) => at('project/cache', ...names);
    const files = [cache(ENTRIES[0]), cache(ENTRIES[1]), cache(ENTRIES[2], '1-0.jpg')];
    for (const [index, file] of files.entries()) {
      await writeWhole(file, Buffer.alloc(2e6));
      fs.utimesSync(file, 1000 + index, 1000 + index);
    }
    fs.writeFileSync(cache('notes.txt'), 'mine');
    const run = (...args) => unscroll(args, { env: { UNSCROLL_HOME: at('home') } });
    const left = () => ENTRIES.filter((name) => fs.existsSync(cache(name)));
    return { at, run, left, files };
  }

  test('is shown, and clearing leaves what is not ours', async () => {
    const { at, run } = await withFullCache();
    expect((await run('cache', at('project'))).stdout).toMatch(
      /holds 6(\.1)? MB\. Its limit is 10 GB/,
    );
    expect((await run('cache', at('project'), '--clear')).stdout).toContain('holds 0 MB');
    expect(fs.readdirSync(at('project/cache'))).toEqual(['notes.txt']);
  });

  test('is kept within the limit after any command, by removing what was unused for longest', async () => {
    const { at, run, left, files } = await withFullCache();
    isCached(files[0]);
    await run('cache', at('project'), '--limit', '0.005');
    expect(left()).toEqual([ENTRIES[0], ENTRIES[2]]);

    await writeWhole(files[1], Buffer.alloc(2e6));
    fs.utimesSync(files[1], 1000, 1000);
    await run('export', at('project'), '-o', at('out'), ...TABLES_ONLY);
    expect(left()).toEqual([ENTRIES[0], ENTRIES[2]]);
  });
});
