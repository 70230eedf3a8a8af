import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { cacheFolder } from '../../../main/project/cache.ts';
import { fromStoredPath, toStoredPath } from '../../../main/project/source-paths.ts';
import { readWorkspace } from '../../../main/project/store.ts';
import { listFiles } from '../../../main/system/files/list-files.ts';
import { checkSources } from '../../../main/tasks/relink.ts';
import { unscroll } from '../../support/cli.js';
import { scratch } from '../../support/files.js';
import { failCalls } from '../../support/simulated-disk.js';
import { gazeCsv, makeProject, readProject } from '../../support/study.js';

const onWindows = (file) => file.replaceAll('/', '\\');

test.each([
  ['//nas/projects/study', '//nas/rawdata/P1.mp4', '//nas/rawdata/P1.mp4'],
  ['//nas/projects/study', '//nas/projects/videos/P1.mp4', '../videos/P1.mp4'],
  ['//nas/projects/', '//nas/projects/P1.mp4', 'P1.mp4'],
  ['//nas/projects/study', '//other/projects/P1.mp4', '//other/projects/P1.mp4'],
  ['C:/study', 'D:/P1.mp4', 'D:/P1.mp4'],
  ['C:/study', '//nas/rawdata/P1.mp4', '//nas/rawdata/P1.mp4'],
  ['C:/study', 'C:/videos/P1.mp4', '../videos/P1.mp4'],
])('on Windows, a project in %s stores %s as %s', (folder, file, stored) => {
  expect(toStoredPath(onWindows(folder), onWindows(file), path.win32)).toBe(stored);
  expect(fromStoredPath(onWindows(folder), stored, path.win32)).toBe(onWindows(file));
});

test.each(['../../rawdata/P1.mp4', '../../../../rawdata/P1.mp4'])(
  'the stored path %s leads to another share, and never to another computer',
  (stored) => {
    expect(fromStoredPath(onWindows('//nas/projects/study'), stored, path.win32)).toBe(
      onWindows('//nas/rawdata/P1.mp4'),
    );
  },
);

describe('a project', () => {
  const problemsOf = (folder) => checkSources(readWorkspace(folder), () => {});

  test('that only Windows permissions make read-only finds its files', async () => {
    const folder = (await makeProject())('project');
    fs.rmSync(path.join(folder, 'cache'), { recursive: true });
    const isInside = (file) => String(file).startsWith(folder);
    failCalls('openSync', (file, flags) => isInside(file) && flags !== 'r' && 'EPERM');
    for (const call of ['mkdirSync', 'writeFileSync'])
      failCalls(call, (file) => isInside(file) && 'EPERM');
    expect(await problemsOf(folder)).toEqual([]);
    expect(fs.readdirSync(cacheFolder(folder))).toHaveLength(2);
    fs.rmSync(cacheFolder(folder), { recursive: true });
  });

  test('does not call a locked file missing', async () => {
    const at = await makeProject();
    failCalls('openSync', (file) => file === at('recordings/P1.csv') && 'EBUSY');
    expect(await problemsOf(at('project'))).toMatchObject([{ problem: 'unreadable' }]);
  });
});

describe('looking through a folder', () => {
  test("passes over a drive's own folders, and names one that cannot be read", () => {
    const at = scratch({
      '$RECYCLE.BIN/S-1/$R1.csv': '',
      'System Volume Information/log.csv': '',
      'private/P2.csv': '',
      'study/P1.csv': '',
    });
    failCalls('readdirSync', (folder) => /(Information|private)$/.test(folder) && 'EPERM');
    expect(listFiles(at())).toEqual({
      files: [at('study/P1.csv')],
      warnings: [`${at('private')} was left out: it cannot be read. Check its permissions.`],
    });
  });

  test('follows linked folders, and lists each file once', () => {
    const at = scratch({ 'top/real/P1.csv': '', 'far/P2.csv': '', 'beside.csv': '' });
    const links = { again: 'top/real', away: 'far', broken: 'gone', loop: 'top', up: '' };
    for (const [name, target] of Object.entries(links))
      fs.symlinkSync(at(target), at('top', name), 'junction');
    expect(listFiles(at('top'))).toEqual({
      files: [at('top/real/P1.csv'), at('top/away/P2.csv')],
      warnings: [
        `${at('top/broken')} was left out: it is a link whose target cannot be reached.`,
        `${at('top/up')} was left out: it links to a folder above the chosen one.`,
      ],
    });
  });

  test('tells the user of a folder that is too deep', async () => {
    const at = scratch({ 'data/P1.csv': gazeCsv(), 'data/1/2/3/4/5/6/7/P2.csv': gazeCsv() });
    const { stderr } = await unscroll(['add', at('project'), at('data')]);
    expect(stderr).toContain(`${at('data/1/2/3/4/5/6/7')} was left out: it is more than 6 folders`);
  });
});

test.each([
  ['NFD', 'NFC'],
  ['NFC', 'NFD'],
])('a file name in %s matches a table in %s', async (ofFile, ofTable) => {
  const file = 'Müller.csv'.normalize(ofFile);
  const at = scratch({
    [file]: gazeCsv(),
    'groups.csv': 'recording,group\nMüller,a\n'.normalize(ofTable),
  });
  await unscroll(['add', at('project'), at(file), '--variables', at('groups.csv')]);
  expect(readProject(at('project')).recordings).toMatchObject([{ variables: { group: 'a' } }]);
});
