import { expect, test } from 'vitest';
import { readAois, writeAoiCsv } from '../../shared/aois/aoi-files.ts';
import { aoiHolds } from '../../shared/aois/aoi.ts';
import { textSource } from '../support/files.js';
import { box } from '../support/paper.js';

test('a corner of its box is not in an ellipse', () => {
  const ellipse = box('', 0, 0, 100, 50, { shape: 'ellipse' });
  expect([aoiHolds(ellipse, { x: 5, y: 5 }), aoiHolds(ellipse, { x: 5, y: 25 })]).toEqual([
    false,
    true,
  ]);
});

test('AOIs come back from their CSV as they were', async () => {
  const aois = [
    { ...box('=1+1', 1.5, 2, 3, 4, { shape: 'ellipse' }), tags: ['a, b', 'Zoë'], layer: 'fixed' },
    {
      name: 'p',
      tags: [],
      shape: 'polygon',
      points: [
        [-5, 0],
        [9, 1],
        [4, 8],
      ],
    },
  ];
  const chunks = [];
  writeAoiCsv((bytes) => chunks.push(Buffer.from(bytes)), aois);
  expect(await readAois(textSource(Buffer.concat(chunks)))).toEqual({ aois, warnings: [] });
});
