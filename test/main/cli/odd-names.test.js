import fs from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { TABLES_ONLY, tryUnscroll, unscroll } from '../../support/cli.js';
import { readText, tableText } from '../../support/files.js';
import { AOIS, makeProject, makeStudy, readProject } from '../../support/study.js';

async function exportWithVariables(rows, ...flags) {
  const at = await makeProject({ names: ['P1', 'P2'] });
  fs.writeFileSync(at('more.csv'), tableText(rows));
  await unscroll(['add', at('project'), '--variables', at('more.csv')]);
  const output = await unscroll([
    'export',
    at('project'),
    '-o',
    at('out'),
    '--xlsx',
    ...TABLES_ONLY,
    ...flags,
  ]);
  return { at, ...output };
}

/** The cells of these columns, row by row. No cell here holds a comma. */
function cellsOf(file, names) {
  const [header, ...rows] = readText(file)
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((cells) => names.map((name) => cells[header.indexOf(name)]));
}

test('variables with names that mean something to a program are ordinary columns', async () => {
  const names = ['$number', '$array', '__proto__', 'constructor'];
  const values = [
    ['n1', 'Uint8Array', 'x', 'c1'],
    ['n2', 'a2', 'y', 'c2'],
  ];
  const rows = [
    ['recording', ...names],
    ['P1', ...values[0]],
    ['P2', ...values[1]],
  ];
  const { at } = await exportWithVariables(rows, '--group-by', '__proto__');
  expect(cellsOf(at('out/tables/recordings.csv'), names)).toEqual(values);
  const [, ...wide] = readText(at('out/tables/aoi_wide.csv')).trim().split('\n');
  expect(wide.map((line) => line.split(',').slice(0, 6))).toEqual([
    ['P1', 'Uint8Array', 'n1', 'x', 'c1', 'a'],
    ['P2', 'a2', 'n2', 'y', 'c2', 'b'],
  ]);
  expect(readText(at('out/manifest.json'))).toContain('"__proto__": "y"');
  expect(new Set(cellsOf(at('out/tables/aoi_summary.csv'), ['group']).flat())).toContain('y');
});

test("a workbook's text fits Excel's cells, and is not taken for an escape", async () => {
  const rows = [
    ['recording', 'note'],
    ['P1', 'a'.repeat(40_000)],
    ['P2', 'x_x000D_y'],
  ];
  const { at, stderr } = await exportWithVariables(rows);
  const parts = Object.values(unzipSync(fs.readFileSync(at('out/tables/measures.xlsx'))));
  const xml = parts.map((bytes) => strFromU8(bytes)).join();
  expect(xml).toContain('>x_x005F_x000D_y<');
  expect(/>(a{100,}…)</.exec(xml)[1]).toHaveLength(32_767);
  expect(stderr).toContain('was cut at 32,767 characters');
  expect(readText(at('out/tables/recordings.csv'))).toContain('a'.repeat(40_000));
});

test.each(['=sum', 'list=all'])('the page "%s" can be named in --aois', async (name) => {
  const at = await makeStudy();
  fs.renameSync(at('page.png'), at(`${name}.png`));
  fs.writeFileSync(at('a=b.json'), JSON.stringify(AOIS));
  await unscroll([
    'add',
    at('project'),
    '--page',
    at(`${name}.png`),
    '--aois',
    `${name}=${at('a=b.json')}`,
  ]);
  expect(readProject(at('project')).pages).toMatchObject([{ name, aois: AOIS }]);
});

test('a copy of a gaze file is named when it is left out, and the same file is not', async () => {
  const at = await makeProject();
  expect((await unscroll(['add', at('project'), at('recordings')])).stderr).not.toContain(
    'left out',
  );
  fs.copyFileSync(at('recordings/P1.csv'), at('recordings/P2.csv'));
  expect((await unscroll(['add', at('project'), at('recordings')])).stderr).toMatch(
    /P2\.csv was left out, because it has the same content as .*P1\.csv/,
  );
});

test('--page refuses an image that is cut off', async () => {
  const at = await makeStudy();
  fs.truncateSync(at('page.png'), Math.round(fs.statSync(at('page.png')).size * 0.95));
  const { stderr } = await tryUnscroll(['add', at('project'), '--page', at('page.png')]);
  expect(stderr).toMatch(/page\.png: it is not a readable image/);
  expect(readProject(at('project')).pages).toEqual([]);
});
