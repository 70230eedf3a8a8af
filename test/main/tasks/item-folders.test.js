import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scanFiles } from '../../../main/tasks/scan-files.ts';
import { Picture } from '../../support/drawing.js';
import { scratch } from '../../support/files.js';
import { gazeCsv } from '../../support/study.js';

async function scanned(sizes, files = {}) {
  const at = scratch(files);
  for (const [name, [width, height]] of Object.entries(sizes)) {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    await new Picture(width, height).save(at(name));
  }
  const { others, warnings } = await scanFiles({ paths: [at()], folder: at('project') });
  const kinds = Object.fromEntries(others.map(({ file, kind }) => [path.parse(file).name, kind]));
  return { kinds, warnings };
}

test('pictures in a folder called items are items, also a tall card and beside a list of them', async () => {
  const sizes = {
    'items/icon.png': [80, 80],
    'items/short.png': [1080, 400],
    'items/tall.png': [1080, 900],
  };
  expect(await scanned(sizes, { 'items/list.csv': 'item,price\nshort,2\ntall,3\n' })).toEqual({
    kinds: { icon: 'item', short: 'item', tall: 'item' },
    warnings: [],
  });
});

test('a screenshot there is a page, and the user is told', async () => {
  const sizes = {
    'items/card.png': [400, 130],
    'items/long.png': [640, 2000],
    'items/screen.png': [1280, 720],
  };
  const { kinds, warnings } = await scanned(sizes);
  expect(kinds).toEqual({ card: 'item', long: 'page', screen: 'page' });
  expect(warnings).toEqual([
    expect.stringMatching(/long.png: .* taken for a page/),
    expect.stringMatching(/screen.png: /),
  ]);
});

test.each(['items/P1.csv', 'items/P1/gaze.csv'])(
  'a study with %s is a study like any other',
  async (gaze) => {
    const sizes = { 'items/page.png': [640, 400], 'items/items/card.png': [400, 130] };
    expect(await scanned(sizes, { [gaze]: gazeCsv() })).toEqual({
      kinds: { page: 'page', card: 'item' },
      warnings: [],
    });
  },
);
