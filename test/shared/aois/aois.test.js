import { expect, test } from 'vitest';
import { readAois, writeAoiCsv } from '../../../shared/aois/aoi-files.ts';
import { aoiHolds, boundsOf, mergeAois, moveAoi, outlineOf } from '../../../shared/aois/aoi.ts';
import { withColours } from '../../../shared/aois/colours.ts';
import { describeCopy } from '../../../shared/aois/copying.ts';
import { areaOf, areaWithin } from '../../../shared/common/math/boxes.ts';
import { inkOn } from '../../../shared/plots/svg/text.ts';
import { textSource } from '../../support/files.js';
import { box } from '../../support/paper.js';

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
      colour: '#12ab9f',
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
])('which points are in %s', (_, aoi, inside, outside) => {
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

test.each([
  ['name,x,y,width,height,colour\na,0,0,5,5,#12ab9f\n'],
  ['Name,X,Y,Width,Height,COLOR\na,0,0,5,5, #12AB9F\n'],
  [JSON.stringify([box('a', 0, 0, 5, 5, { color: '#12AB9F' })])],
])('a colour is read from %j', async (text) => {
  const { aois } = await readAois(textSource(text));
  expect(aois).toEqual([box('a', 0, 0, 5, 5, { colour: '#12ab9f' })]);
});

test('a colour may have a name, and an AOI with an unknown colour is kept', async () => {
  const text = 'name,x,y,width,height,Color\na,0,0,5,5,red\nb,0,0,5,5,7\n';
  const { aois, warnings } = await readAois(textSource(text));
  expect(aois.map(({ colour }) => colour)).toEqual(['#ff0000', undefined]);
  expect(warnings).toEqual([expect.stringContaining('line 3: "7" is not a colour')]);
});

test.each([
  ['name,shape,x,y\na,snap,5,\n', 'line 2: column "y" is empty'],
  ['name,shape,x,y\na,snap,5,5\n', 'line 2: there is no page image here to snap to'],
])('%j is refused', async (text, message) => {
  await expect(readAois(textSource(text))).rejects.toThrow(message);
});

test('a row of totals is not an AOI, but an AOI may be called Total', async () => {
  const start = 'name,x,y,width,height\na,1,2,3,4\nb,10,20,30,40\n';
  const read = (last) => readAois(textSource(start + last));
  expect(await read('Total,11,22,33,44')).toMatchObject({
    aois: { length: 2 },
    warnings: [expect.stringContaining('line 4')],
  });
  expect((await read('Total price,11,22,33,45')).aois).toHaveLength(3);
});

test('a row of totals is found under a longer name, and in any column', async () => {
  const text =
    'x,y,width,height,name\n1,2,3,4,a\n10,20,30,40,b\n11,22,33,44,Total of all the areas';
  expect(await readAois(textSource(text))).toMatchObject({
    aois: [{ name: 'a' }, { name: 'b' }],
    warnings: [expect.stringContaining('line 4')],
  });
});

test('a new AOI gets a free colour, and one that replaces another keeps that one’s', () => {
  const existing = [
    box('a', 0, 0, 5, 5, { colour: '#0072b2' }),
    box('b', 0, 0, 5, 5, { colour: '#009e73' }),
  ];
  const merged = mergeAois(existing, [box('c', 0, 0, 5, 5), box('b', 1, 1, 5, 5)]);
  expect(withColours(merged).map(({ colour }) => colour)).toEqual([
    '#0072b2',
    '#009e73',
    '#d55e00',
  ]);
});

test('labels are black on light colours and white on dark ones', () => {
  // Black and white have the same contrast at a luminance of 0.179, between these two greys.
  expect(['#757575', '#767676', '#0000ff', '#00ff00'].map(inkOn)).toEqual([
    '#fff',
    '#000',
    '#fff',
    '#000',
  ]);
});

test('a copy says what it replaces and what is off the page, and lists similar pages together', () => {
  const aois = [box('Logo', 0, 0, 50, 50), box('Footer', 0, 900, 100, 100)];
  const page = (name, height, own) => ({ name, width: 100, height, aois: own });
  const pages = [page('a', 1000, [aois[0]]), page('b', 950, [aois[0]]), page('c', 500, aois)];
  expect(describeCopy(aois, pages)).toEqual({
    put: '2 AOIs put on 3 pages.',
    replaced: 'Logo on a, b; Logo, Footer on c',
    offPage: 'Footer on b, c',
  });
});

test.each([
  'name,x1,y1,x2,y2\na,10,20,40,60\n',
  'name,x1,y1,x2,y2\na,40,60,10,20\n',
  'label,start_x,end_x,start_y,end_y\na,10,40,20,60\n',
  'AOI name,top_left_x,top_left_y,width,height\na,10,20,30,40\n',
  'name,top_left_x,top_left_y,bottom_right_x,bottom_right_y\na,10,20,40,60\n',
  'IA_LABEL,IA_LEFT,IA_RIGHT,IA_TOP,IA_BOTTOM\na,10,40,20,60\n',
  '[{"name":"a","xmin":10,"ymin":20,"xmax":40,"ymax":60}]',
])('%j is a rectangle', async (text) => {
  expect((await readAois(textSource(text))).aois).toEqual([
    { name: 'a', tags: [], shape: 'rectangle', x: 10, y: 20, width: 30, height: 40 },
  ]);
});

test('an empty corner is named by its column', async () => {
  await expect(readAois(textSource('name,x1,y1,x2,y2\na,10,20,,60\n'))).rejects.toThrow(
    /line 2: column "x2" is empty/,
  );
});
