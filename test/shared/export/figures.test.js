import { describe, expect, test } from 'vitest';
import { outlined } from '../../../main/media/images/font.ts';
import { figureOfPage } from '../../../shared/export/figures/figure-of-page.ts';
import { PICTURE_KIND_NAMES, PICTURE_KINDS } from '../../../shared/export/figures/kinds.ts';
import { buildPicture, pictureInput } from '../../../shared/export/figures/picture-input.ts';
import { drawChart } from '../../../shared/plots/charts/draw-chart.ts';
import { label, shapeToSvg } from '../../../shared/plots/svg/shapes.ts';
import { fitted, textWidth, wrapped } from '../../../shared/plots/svg/text.ts';
import { heatmapStyleSchema } from '../../../shared/project/heatmap-style.ts';
import { box, paperStudy } from '../../support/paper.js';

const AOIS = [
  box('Logo', 0, 0, 200, 200, { colour: '#123456' }),
  box('Offer', 1000, 500, 400, 300),
];
const PEOPLE = [
  {
    variables: { group: 'x' },
    fixations: [
      [0, 1000, 100, 100],
      [1000, 1500, 1100, 600],
    ],
  },
  { variables: { group: 'y' }, fixations: [[0, 2000, 100, 100]] },
  { variables: { group: 'y' }, fixations: [] },
];

async function figureOf(spec, options = {}, { aois = AOIS, people = PEOPLE, ...pageFields } = {}) {
  const { project, segmentResults } = paperStudy(people, { aois });
  const page = { ...project.pages[0], ...pageFields };
  const input = pictureInput({
    project,
    page,
    segmentResults,
    spec,
    style: heatmapStyleSchema.parse({}),
  });
  return figureOfPage(input, await buildPicture(input), { crop: 'columns', ...options });
}

const textsOf = (shapes) => shapes.flatMap(({ text }) => text ?? []);
const boxesOf = ({ windows }) => windows.map(({ view }) => Object.values(view.box).map(Math.round));
const HEATMAP = { kind: 'heatmap' };

test.each(PICTURE_KIND_NAMES)(
  '%s has a title and n, fits a slide, and has no text on the page',
  async (kind) => {
    const { width, height, shapes, windows } = await figureOf({ kind });
    expect(textsOf(shapes).slice(0, 2)).toEqual([
      expect.stringMatching(/: a$/),
      'n = 2 (1 more without gaze) · All participants · Whole time on the page',
    ]);
    expect([width, Math.max(720, height)]).toEqual([1280, 720]);
    const baselines = shapes
      .filter(({ text }) => text)
      .map(({ top, attributes }) => top + attributes.fontSize * 1.5);
    const isOnPage = (y) => windows.some(({ place }) => y > place.top && y < place.bottom);
    expect(baselines.filter((y) => isOnPage(y) || y > height)).toEqual([]);
  },
);

test('the caption says who was chosen and when, and the title can be changed or left out', async () => {
  const spec = { ...HEATMAP, group: 'group: x', fromMs: 500, toMs: 1200 };
  const own = await figureOf(spec, { title: 'Where <they> looked' });
  expect(textsOf(own.shapes)[0]).toBe('Where <they> looked');
  expect(own.subtitle).toContain('group: x · 0.5 to 1.2 s after the page appeared');
  expect(textsOf((await figureOf(spec, { title: '' })).shapes)[0]).toMatch(/^n = /);
});

describe('a page is cropped', () => {
  test('to the first screen, an AOI with a margin, or an area within the page', async () => {
    const crops = [
      'first-screen',
      { aoi: 'Offer' },
      { area: { x: 1800, y: 50, width: 500, height: 100 } },
    ];
    const figures = await Promise.all(crops.map((crop) => figureOf(HEATMAP, { crop })));
    expect(figures.map(boxesOf)).toEqual([
      [[0, 0, 1920, 1000]],
      [[968, 468, 1432, 832]],
      [[1800, 50, 1920, 150]],
    ]);
  });

  test('to a slide, which it fills', async () => {
    const { width, height, windows } = await figureOf(HEATMAP, { crop: 'slide' });
    expect([width / height, windows[0].place.left, windows[0].place.right]).toEqual([
      16 / 9,
      32,
      1248,
    ]);
  });

  test('to what was on screen, which the figure then says', async () => {
    const figure = await figureOf(HEATMAP, { crop: 'seen' });
    expect(boxesOf(figure)).toEqual([[0, 0, 1920, 1100]]);
    expect(textsOf(figure.shapes).at(-1)).toContain('the first 1100 of 4000 px');
  });

  test('or laid out in columns that hold every row once', async () => {
    const figure = await figureOf(HEATMAP, {}, { imageHeight: 39_238 });
    const boxes = boxesOf(figure);
    expect(boxes.length).toBeGreaterThan(5);
    expect([...boxes.map(([, top]) => top), 39_238]).toEqual([
      0,
      ...boxes.map(([, , , bottom]) => bottom),
    ]);
    expect(figure.height).toBe(720);
  });

  test('but not to what it does not have', async () => {
    await expect(figureOf(HEATMAP, { crop: { aoi: 'Ad' } })).rejects.toThrow(
      'Choose among: Logo, Offer.',
    );
    const area = { x: 0, y: 5000, width: 10, height: 10 };
    await expect(figureOf(HEATMAP, { crop: { area } })).rejects.toThrow(
      'outside the page "a", which is 1920×4000 px',
    );
  });
});

test('the AOIs show the chosen measure on the page and in the legend', async () => {
  const { windows, shapes } = await figureOf({ kind: 'aois' }, { crop: 'first-screen' });
  const [{ panel, view }] = windows;
  expect(textsOf(panel.marks(view))).toEqual(['1 · Logo · 1.50 s', '2 · Offer · 0.25 s']);
  expect(textsOf(shapes)).toEqual(expect.arrayContaining(['Logo', '1.50 s', 'Offer', '0.25 s']));
  const chosen = await figureOf({ kind: 'aois', measure: 'looked', aoiNames: ['Offer'] });
  expect(textsOf(chosen.shapes).slice(-4)).toEqual([
    '2',
    'Offer',
    '50%',
    "The figure shows 1 of the page's 2 AOIs.",
  ]);
});

test.each(['aois', 'by-group', 'sequence', 'transitions'])(
  'an AOI has its own colour in %s',
  async (kind) => {
    const { shapes } = await figureOf({ kind });
    expect(shapes.map(({ attributes }) => attributes.fill)).toContain('#123456');
  },
);

test("a measure by group has each participant's point, in proportion to their value", async () => {
  const { shapes } = await figureOf({ kind: 'by-group', aoiNames: ['Logo'] });
  const xs = shapes.filter(({ tag }) => tag === 'circle').map(({ attributes }) => attributes.cx);
  const ticks = ['1', '2'].map((tick) => shapes.find(({ text }) => text === tick).attributes.x);
  expect(xs).toEqual(ticks);
  expect(textsOf(shapes)).toEqual(expect.arrayContaining(['x (n = 1)', 'y (n = 1)']));
});

test('the matrix has a transition in the row of its start', async () => {
  const { shapes } = await figureOf({ kind: 'transitions' });
  const cells = shapes.filter(
    ({ text, attributes }) => /^\d$/.test(text) && attributes.fontSize === 18,
  );
  expect(textsOf(cells).slice(0, 2)).toEqual(['1', '0']);
});

test('a figure with more AOIs than a slide holds grows, and leaves none out', async () => {
  const aois = Array.from({ length: 60 }, (_, index) =>
    box(`Item ${index}`, index * 30, 0, 30, 200),
  );
  const { height, shapes } = await figureOf({ kind: 'by-group' }, {}, { aois });
  expect(height).toBeGreaterThan(720);
  expect(textsOf(shapes).filter((text) => text.startsWith('Item'))).toHaveLength(60);
});

test('a line of a chart has a gap where a value is missing', () => {
  const lines = [{ x: [0, 1, 2, 3, 4], y: [1, 2, NaN, 2, 1] }];
  const shapes = drawChart(
    { title: '', xLabel: '', yLabel: '', lines },
    { width: 400, height: 300 },
  );
  expect(
    shapes
      .find(({ tag }) => tag === 'path')
      .attributes.d.match(/[ML]/g)
      .join(''),
  ).toBe('MLML');
});

describe('text', () => {
  test.each(['Total fixation time', 'WWW 0123456789 %', 'Käufer über 60', 'Жалоба щенка'])(
    '"%s" takes about the room that was planned',
    (text) => {
      const { transform } = outlined(label(0, 0, text, { fontSize: 100, textAnchor: 'end' }))[0]
        .attributes;
      const drawnWidth = -Number(/translate\((\S+)/.exec(transform)[1]);
      expect(drawnWidth / textWidth(text, 100)).toBeGreaterThan(0.9);
      expect(drawnWidth / textWidth(text, 100)).toBeLessThan(1.04);
    },
  );

  test('in a script that the font lacks stays text', () => {
    expect(outlined(label(0, 0, '価格'))[0].text).toBe('価格');
  });

  test('has outlines for emoji, also beside such a script', () => {
    const drawn = outlined(label(0, 0, 'Cart 🛒価格👩‍🔬🇩🇪'));
    expect(drawn.map(({ tag, text, attributes }) => [tag, text ?? attributes.ariaLabel])).toEqual([
      ['path', 'Cart '],
      ['path', '🛒'],
      ['text', '価格'],
      ['path', '👩‍🔬'],
      ['path', '🇩🇪'],
    ]);
  });

  test('is cut or wrapped to its room', () => {
    // A "0" is 0.64 of the font size wide, a space 0.29 and an ellipsis 1.05.
    expect(fitted('000000', 31, 10)).toBe('000…');
    expect(wrapped('00 00 0000000', 30, 10)).toEqual(['00 00', '0000', '000']);
  });
});

test.each([
  ['nobody has gaze', [{ fixations: [] }], {}],
  ['the page is a narrow strip', PEOPLE, { imageWidth: 40, imageHeight: 60_000 }],
  ['the page is a few pixels', PEOPLE, { imageWidth: 3, imageHeight: 2 }],
])('every figure has only valid positions and numbers where %s', async (_, people, pageFields) => {
  const kinds = PICTURE_KIND_NAMES.filter(
    (kind) => people.length > 1 || PICTURE_KINDS[kind].needs !== 'groups',
  );
  for (const kind of kinds) {
    const { width, height, shapes, windows } = await figureOf(
      { kind },
      { crop: 'seen' },
      { ...pageFields, people },
    );
    const marks = windows.flatMap(({ panel, view }) => panel.marks?.(view) ?? []);
    expect(`${kind} ${width} ${height} ${[...shapes, ...marks].map(shapeToSvg)}`).not.toMatch(
      /NaN|Infinity|undefined|width="-/,
    );
  }
});
