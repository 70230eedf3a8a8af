import fs from 'node:fs';
import sharp from 'sharp';
import { beforeAll, expect, test } from 'vitest';
import { update } from '../../../shared/project/edits/changes.ts';
import { tryUnscroll, unscroll } from '../../support/cli.js';
import { filesUnder, readCsv, readText } from '../../support/files.js';
import { editProject, makeProject } from '../../support/study.js';

let at;
const figure = (name, ...flags) => [
  'figure',
  at('project'),
  '--page',
  'page',
  '-o',
  at(name),
  ...flags,
];
const labelsIn = (file) =>
  [...readText(file).matchAll(/aria-label="([^"]*)"/g)].map(([, text]) => text);

beforeAll(async () => {
  at = await makeProject({ names: ['P1', 'P2'] });
  editProject(at('project'), ({ pages: [page] }) =>
    update('pages', page, { aois: page.aois.map((aoi) => ({ ...aoi, tags: ['both'] })) }),
  );
});

test('a figure is a slide, at the width that was asked for', async () => {
  await unscroll(figure('slide.png', '--crop', 'columns', '--width', '2560'));
  expect(await sharp(at('slide.png')).metadata()).toMatchObject({ width: 2560, height: 1440 });
});

test("a crop has the heat where the picture at the page's size has it", async () => {
  await unscroll([
    'picture',
    at('project'),
    '--page',
    'page',
    '--no-legend',
    '-o',
    at('whole.png'),
  ]);
  await unscroll(figure('part.svg', '--crop', 'area=40,60,500,400'));
  const inside = Buffer.from(/base64,([^"]+)/.exec(readText(at('part.svg')))[1], 'base64');
  const coarse = (image) => image.resize(25, 20, { fit: 'fill' }).removeAlpha().raw().toBuffer();
  const area = { left: 40, top: 60, width: 500, height: 400 };
  const [part, whole, bare] = await Promise.all(
    [sharp(inside), sharp(at('whole.png')).extract(area), sharp(at('page.png')).extract(area)].map(
      coarse,
    ),
  );
  const apart = (other) =>
    Math.max(...[...part].map((value, index) => Math.abs(value - other[index])));
  expect(apart(whole)).toBeLessThan(16);
  expect(apart(bare)).toBeGreaterThan(60);
});

test("a chart's SVG needs no font, and the user's text stays text", async () => {
  await unscroll(figure('chart.svg', '--kind', 'by-group', '--by-tag', '--title', '<script>&'));
  expect(readText(at('chart.svg'))).not.toMatch(/<text|<script|<image/);
  expect(labelsIn(at('chart.svg'))).toEqual(
    expect.arrayContaining(['&#60;script&#62;&#38;', 'both', 'a (n = 1)']),
  );
  expect((await sharp(at('chart.svg')).stats()).channels[0].min).toBeLessThan(50);
});

test('a figure is the same on a system without any font', async () => {
  fs.writeFileSync(at('fonts.conf'), '<fontconfig></fontconfig>');
  await unscroll(figure('with.png', '--kind', 'aois'));
  await unscroll(figure('without.png', '--kind', 'aois'), {
    env: { FONTCONFIG_FILE: at('fonts.conf') },
  });
  expect(fs.readFileSync(at('without.png')).equals(fs.readFileSync(at('with.png')))).toBe(true);
});

test.each([
  ['x.jpg', [], 'End the name in .png or .svg.'],
  ['x.png', ['--crop', 'aoi=Nothing'], 'has no AOI called "Nothing"'],
  ['x.png', ['--crop', 'area=1,2,0,4'], 'area=X,Y,WIDTH,HEIGHT'],
  [
    'x.png',
    ['--measure', 'visits'],
    '--measure does not apply to heatmap. Give --kind aois or by-group or by-position.',
  ],
  ['x.png', ['--kind', 'transitions', '--crop', 'slide'], 'Leave out --crop.'],
])('%s %j is refused', async (name, flags, message) => {
  const { code, stderr } = await tryUnscroll(figure(name, ...flags));
  expect([code, fs.existsSync(at(name))]).toEqual([1, false]);
  expect(stderr).toContain(message);
});

test('a figure never replaces a source', async () => {
  const before = fs.readFileSync(at('page.png'));
  expect((await tryUnscroll(figure('page.png'))).code).toBe(1);
  expect(fs.readFileSync(at('page.png')).equals(before)).toBe(true);
});

test('the export has figures and their tables, and a report that opens with what was found', async () => {
  const flags = [
    '--figures',
    'opacity,transitions,by-group',
    '--figure-measure',
    'visits',
    '--no-segment-files',
  ];
  await unscroll(['export', at('project'), '-o', at('out'), ...flags]);
  expect(filesUnder(at('out/figures'))).toEqual(
    [
      'by-group_figure.png',
      'by-group_figure.svg',
      'opacity_figure.png',
      'transitions_figure.png',
      'transitions_figure.svg',
    ].map((end) => `page_${end}`),
  );
  expect(labelsIn(at('out/figures/page_by-group_figure.svg'))[0]).toBe(
    'Visits by AOI and group: page',
  );
  expect(await readCsv(at('out/tables/aoi_wide.csv'))).toMatchObject([
    { participant: 'P1', page_Top_total_fixation_ms: 500 },
    { participant: 'P2', page_Top_total_fixation_ms: 500 },
  ]);
  const [everyone] = await readCsv(at('out/tables/aoi_tag_summary.csv'));
  expect(everyone).toMatchObject({ tag: 'both', aois: 'Top|Footer', participants: 2 });
  const headings = [...readText(at('out/report.html')).matchAll(/<h2[^>]*>([^<]*)/g)].map(
    ([, text]) => text,
  );
  expect(headings).toEqual([
    'page',
    'Groups',
    'Data quality',
    'Exclusions',
    'Methods',
    'More pictures',
    'All measures',
  ]);
});

test('an export without pictures has no figures either', async () => {
  await unscroll([
    'export',
    at('project'),
    '-o',
    at('bare'),
    '--pictures',
    'none',
    '--no-segment-files',
    '--no-report',
  ]);
  expect(filesUnder(at('bare')).filter((file) => /png|svg/.test(file))).toEqual([]);
});
