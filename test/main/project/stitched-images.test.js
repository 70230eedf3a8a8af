import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { tryToLockSearch } from '../../../main/project/search-lock.ts';
import { removeUnusedImages } from '../../../main/project/stitched-images.ts';
import { ProjectStore } from '../../../main/project/store.ts';
import { DraftImages } from '../../../main/tasks/discovery/save-page.ts';
import { add, update } from '../../../shared/project/edits/changes.ts';
import { newRow } from '../../../shared/project/model.ts';
import { scratch } from '../../support/files.js';

const IMAGE = { width: 8, height: 8, pixels: new Uint8Array(8 * 8 * 3) };
const ENDED_PID = spawnSync(process.execPath, ['--version']).pid;

let at, store;
beforeEach(async () => {
  at = scratch();
  store = await ProjectStore.create(at());
});
afterEach(() => {
  store.close();
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

async function stitch(name, pid = ENDED_PID) {
  vi.stubEnv('UNSCROLL_PARENT_PID', String(pid));
  const images = new DraftImages(store.folder);
  return newRow('pages', { name, ...(await images.keep(await images.add(IMAGE), name, [])) });
}

function leftAfterSweep(settled) {
  removeUnusedImages(store, settled);
  return fs.readdirSync(at('pages')).sort();
}

test('an image stays while the project or its history has it', async () => {
  const [used, undone] = [await stitch('More of Page 1'), await stitch('Page 2')];
  await stitch('Page 1');
  store.apply([add('pages', used)]);
  store.apply([add('pages', undone)], 'add a page');
  store.step('undo');
  expect(leftAfterSweep()).toEqual(['More-of-Page-1.png', 'Page-2.png']);

  // After another edit, the page can no longer be redone.
  store.apply([update('pages', store.read().pages[0], { name: 'Home' })], 'rename the page');
  expect(leftAfterSweep()).toEqual(['More-of-Page-1.png']);
});

test("a person's own, copied and edited images stay", async () => {
  await stitch('edited');
  fs.copyFileSync(at('pages/edited.png'), at('pages/copy.png'));
  fs.appendFileSync(at('pages/edited.png'), 'edit');
  fs.writeFileSync(at('pages/own.png'), 'screenshot');
  expect(leftAfterSweep()).toEqual(['copy.png', 'edited.png', 'own.png']);
});

test('an image stays until the work that made it has ended', async () => {
  const { image } = await stitch('running', process.pid);
  expect(leftAfterSweep()).toEqual(['running.png']);
  expect(leftAfterSweep([image])).toEqual([]);
});

test("an image from a colleague's computer stays", async () => {
  vi.spyOn(os, 'hostname').mockReturnValueOnce('other computer');
  await stitch('theirs');
  expect(leftAfterSweep()).toEqual(['theirs.png']);
});

test('stitching that fails halfway leaves no image', async () => {
  const images = new DraftImages(store.folder);
  await images.add(IMAGE);
  images[Symbol.dispose]();
  expect(fs.readdirSync(at('pages'))).toEqual([]);
});

test('only one search at a time gets the lock, also after damage to its file', () => {
  fs.mkdirSync(at('cache'), { recursive: true });
  fs.writeFileSync(at('cache/search.lock'), 'damaged');
  const first = tryToLockSearch(store.folder);
  expect(tryToLockSearch(store.folder)).toBeUndefined();
  first[Symbol.dispose]();
  const second = tryToLockSearch(store.folder);
  expect(second).toBeDefined();
  second[Symbol.dispose]();
});
