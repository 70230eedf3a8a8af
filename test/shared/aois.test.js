import { expect, test } from 'vitest';
import { readAois, writeAoiCsv } from '../../shared/aois/aoi-files.ts';
import { aoiHolds, boundsOf, mergeAois, moveAoi, outlineOf } from '../../shared/aois/aoi.ts';
import { areaOf, areaWithin } from '../../shared/math/boxes.ts';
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

test.each([
  [
    'a rectangle, with its left and top edges',
    box('', 10, 20, 30, 40),
    [
      [10, 20],
      [39, 59],
    ],
    [
      [9, 30],
      [20, 19],
      [40, 30],
      [20, 60],
    ],
  ],
  [
    'an ellipse, with its rim',
    box('', 100, 200, 100, 50, { shape: 'ellipse' }),
    [
      [100, 225],
      [150, 250],
    ],
    [
      [150, 251],
      [99, 225],
    ],
  ],
  [
    'an arrowhead',
    {
      shape: 'polygon',
      points: [
        [10, 10],
        [110, 60],
        [10, 110],
        [50, 60],
      ],
    },
    [
      [60, 60],
      [50, 60],
      [30, 22],
      [30, 98],
    ],
    [
      [40, 60],
      [110, 60],
      [40, 22],
      [15, 22],
      [40, 98],
      [60, 5],
    ],
  ],
])('what lies in %s', (_, aoi, inside, outside) => {
  const held = [...inside, ...outside].filter(([x, y]) => aoiHolds(aoi, { x, y }));
  expect(held).toEqual(inside);
});

test('bounds, areas, moving and merging', () => {
  const ellipse = box('e', 10, 20, 100, 50, { shape: 'ellipse' });
  const triangle = {
    name: 't',
    shape: 'polygon',
    points: [
      [5, 6],
      [25, 6],
      [5, 16],
    ],
  };
  expect(boundsOf(moveAoi(ellipse, 1, 2))).toEqual({ x: 11, y: 22, width: 100, height: 50 });
  expect(boundsOf(moveAoi(triangle, 1, 2))).toEqual({ x: 6, y: 8, width: 20, height: 10 });
  expect(areaOf(outlineOf(ellipse)) / (Math.PI * 50 * 25)).toBeCloseTo(1, 2);
  expect(areaWithin(outlineOf(triangle), { left: 15, top: 0, right: 99, bottom: 99 })).toBe(25);
  const wider = { ...ellipse, width: 300 };
  expect(mergeAois([ellipse, triangle], [wider])).toEqual([wider, triangle]);
});

test('two AOIs cannot share a name', async () => {
  await expect(
    readAois(textSource('name,x,y,width,height\na,0,0,5,5\na,9,9,5,5\n')),
  ).rejects.toThrow(/line 3: the AOI on line 2 is also called "a"/);
});

test("a layer of another program's is left out, with a warning", async () => {
  expect(
    await readAois(textSource('name,x,y,width,height,Layer\na,0,0,5,5,2\nb,0,0,5,5,Page\n')),
  ).toEqual({
    aois: [box('a', 0, 0, 5, 5), box('b', 0, 0, 5, 5, { layer: 'page' })],
    warnings: ['The layer "2" is neither page nor fixed, and was left out.'],
  });
});
