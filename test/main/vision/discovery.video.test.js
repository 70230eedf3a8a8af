import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readRgb } from '../../../main/media/images/open-image.ts';
import { mean } from '../../../shared/common/math/statistics.ts';
import { update } from '../../../shared/project/edits/changes.ts';
import { rowByName, segmentsOf } from '../../../shared/project/lookup.ts';
import { TABLES_ONLY, unscroll } from '../../support/cli.js';
import { Picture, writeFrames } from '../../support/drawing.js';
import { readCsv } from '../../support/files.js';
import {
  makeSiteStudy,
  recordSession,
  SESSIONS,
  SITE,
  SITE_HEIGHT,
} from '../../support/site-study.js';
import { scoreStudy } from '../../support/study-truth.js';
import { editProject, readProject, VIEWPORT_TOP } from '../../support/study.js';

const find = (at, ...flags) =>
  unscroll(['add', at('project'), at('study'), '--find-visits', ...flags]);
const pages = (at, ...flags) => unscroll(['pages', at('project'), ...flags]);

function pagesSeenBy(project, name) {
  const segments = segmentsOf(project, rowByName(project, 'recordings', name).id);
  return segments.map(({ pageId }) => project.pages.find(({ id }) => id === pageId).name);
}

describe('from videos alone', () => {
  test.each([
    ['with an address bar', { drawn: 'pointer' }],
    ['without one', { hasAddressBar: false }],
  ])('similar pages are kept apart and stitched from all who saw them, %s', async (_, options) => {
    const at = makeSiteStudy(SESSIONS, options);
    const { stdout } = await find(at);
    const project = readProject(at('project'));
    expect(project.setups).toMatchObject([
      { calibration: { top_left_y: VIEWPORT_TOP, bottom_right_y: 459, scroll_pixels: 100 } },
    ]);
    expect(project.pages.map(({ imageHeight }) => imageHeight)).toEqual([900, SITE_HEIGHT, 700]);
    expect(pagesSeenBy(project, 'P2')).toEqual(['Page 2', 'Page 3', 'Page 2']);
    expect(project.finds).toMatchObject([{ kind: 'waiting', visits: { length: 4 } }]);
    expect(stdout).toContain('Time outside segments: P1 2.3 s, P2 2.3 s.');
    expect(stdout).toContain('Passed all checks: P1, P2.');

    const score = await scoreStudy(at('project'), (name) => at('truth', name));
    expect(score).toMatchObject({ visitCount: 5, isGroupedRightly: true });
    expect(score.visitErrorMs).toBeLessThanOrEqual(40);
    expect(score.rightShare).toBeGreaterThan(0.99);
    const { pixels } = await readRgb(at('project', project.pages[1].image.path));
    const errors = Array.from(SITE.shop.pixels, (grey, index) =>
      Math.abs(grey - pixels[index * 3]),
    );
    expect(mean(errors)).toBeLessThan(3);
  });

  test('a part that nobody saw with the rest stays on its page, with a warning', async () => {
    const at = makeSiteStudy({ P1: SESSIONS.P1 });
    const { stdout, stderr } = await find(at);
    const project = readProject(at('project'));
    expect(pagesSeenBy(project, 'P1')).toEqual(['Page 1', 'Page 2']);
    expect(stderr).toMatch(
      /In "Page 2", no video frame connects the part from row 620 .* is not known/,
    );
    expect(stdout).toMatch(/P1: "Page 2" was stitched from parts that no video frame connects/);
  });

  test('a new recording leaves the others alone, and what it saw beyond a page is offered', async () => {
    const at = makeSiteStudy();
    await find(at);
    await unscroll(['review', at('project'), '--accept']);
    const before = readProject(at('project'));
    recordSession(
      at,
      'P3',
      [
        ['help', 3, 3, 3, 2],
        ['home', 2],
      ],
      { seed: 3 },
    );
    const { stdout } = await find(at);
    const after = readProject(at('project'));
    expect(after.pages).toEqual(before.pages);
    expect(after.recordings.slice(0, 2)).toEqual(before.recordings);
    expect(after.segments).toEqual(expect.arrayContaining(before.segments));
    expect(after.finds.map(({ name }) => name)).toEqual(['More of Page 3', 'Waiting screen']);
    expect(stdout).toMatch(/P3: The participant spent .* on "More of Page 3"/);

    await pages(at, '--merge', 'Page 3=More of Page 3');
    expect(readProject(at('project')).pages[2].imageHeight).toBe(SITE_HEIGHT);
    expect(
      (await scoreStudy(at('project'), (name) => at('truth', name))).rightShare,
    ).toBeGreaterThan(0.99);
  });

  test('videos that show no page say so', async () => {
    const at = makeSiteStudy({ P1: [] });
    writeFrames(at('study/P1.mp4'), Array(50).fill(new Picture(640, 480)), 40);
    await expect(find(at)).rejects.toThrow(/P1: No page was found in its video/);
  });
});

describe('with some screenshots', () => {
  test('the other pages are offered, and can be used, renamed and ignored', async () => {
    const at = makeSiteStudy();
    await SITE.shop.save(at('study/shop.png'));
    const { stdout } = await find(at);
    expect(stdout).toMatch(
      /P1: The participant spent [\d.]+ s on "Page 1", which is not among the pages/,
    );
    expect(pagesSeenBy(readProject(at('project')), 'P2')).toEqual(['shop', 'shop']);

    const listed = await pages(
      at,
      '--use',
      'Page 1',
      '--ignore',
      'Page 2',
      '--rename',
      'Page 1=home',
    );
    expect(listed.stdout).toMatch(/^home \(stitched, 640 × 900 px\): P1 [\d.]+ s$/m);
    expect(listed.stdout).toMatch(/^Page 2 \(ignored, .*\): P2 [\d.]+ s$/m);
    expect(pagesSeenBy(readProject(at('project')), 'P1')).toEqual(['home', 'shop']);
    expect((await unscroll(['review', at('project')])).stdout).toContain(
      'Passed all checks: P1, P2.',
    );
  });

  test('a page that is added later gives what it would have given from the start', async () => {
    const at = makeSiteStudy({ P2: SESSIONS.P2 });
    for (const name of ['shop', 'help']) await SITE[name].save(at(`${name}.png`));
    const samplesOf = async (project, ...rounds) => {
      for (const names of rounds) {
        const images = names.flatMap((name) => ['--page', at(`${name}.png`)]);
        await unscroll(['add', at(project), at('study'), ...images, '--find-visits']);
      }
      await unscroll(['export', at(project), '-o', at(`${project}-out`), ...TABLES_ONLY]);
      return readCsv(at(`${project}-out/tables/samples.csv`));
    };
    expect(await samplesOf('later', ['shop'], ['help'])).toEqual(
      await samplesOf('first', ['shop', 'help']),
    );
  });
});

test('a page is split by its visitors, and merged again with its AOIs in place', async () => {
  const at = makeSiteStudy({ P1: [['shop', 2, 1]], P2: [['shop', 3, 3]] });
  await find(at);
  const aoi = {
    name: 'Offer',
    tags: [],
    shape: 'rectangle',
    x: 40,
    y: 300,
    width: 200,
    height: 80,
  };
  editProject(at('project'), ({ pages: [page] }) => update('pages', page, { aois: [aoi] }));

  await pages(at, '--split', 'Page 1=P2');
  const split = readProject(at('project'));
  expect(split.pages).toMatchObject([
    { imageHeight: 700, aois: [aoi] },
    { name: 'Page 1 2', imageHeight: 1000 },
  ]);
  expect(pagesSeenBy(split, 'P2')).toEqual(['Page 1 2']);

  await pages(at, '--merge', 'Page 1 2=Page 1');
  expect(readProject(at('project')).pages).toMatchObject([{ imageHeight: 1000, aois: [aoi] }]);
});

test('a split moves only the chosen visit, and the others keep their times and their gaze', async () => {
  const at = makeSiteStudy({
    P1: [['shop', 2, 1]],
    P2: [['shop', 3, 3]],
    P3: [['shop', 1, 3]],
  });
  await find(at);
  const aoi = { name: 'Offer', shape: 'rectangle', x: 40, y: 200, width: 500, height: 180 };
  editProject(at('project'), ({ pages: [page] }) => update('pages', page, { aois: [aoi] }));
  async function exported(name) {
    await unscroll(['export', at('project'), '-o', at(name), ...TABLES_ONLY]);
    const rows = await readCsv(at(name, 'tables/aoi_measures.csv'));
    return rows.map(({ recording, page, ...measures }) => ({ recording, page, measures }));
  }
  const timesOf = ({ segments }) =>
    segments.map(({ id, startMs, stopMs }) => [id, startMs, stopMs]);
  const [times, before] = [timesOf(readProject(at('project'))), await exported('before')];

  const review = async () => (await unscroll(['review', at('project')])).stdout;
  const reviewBefore = await review();

  await pages(at, '--split', 'Page 1=P3');
  await find(at);
  expect(timesOf(readProject(at('project')))).toEqual(times);
  expect(await review()).toBe(reviewBefore);
  // All three saw the same page, so each has the same measures as before, on whichever page.
  expect(await exported('after')).toEqual(before.with(2, { ...before[2], page: 'Page 1 2' }));
});

test('visits that one person made in a row stay two visits through a merge and a split', async () => {
  const at = makeSiteStudy({
    P2: [
      ['shop', 3, 3],
      ['help', 2, 1],
    ],
  });
  await find(at);
  const timesOf = () =>
    readProject(at('project')).segments.map(({ startMs, stopMs }) => [startMs, stopMs]);
  const times = timesOf();
  expect(times).toHaveLength(2);
  await pages(at, '--merge', 'Page 1=Page 2');
  expect(timesOf()).toEqual(times);

  await pages(at, '--split', 'Page 1=P2#2');
  await find(at);
  expect(timesOf()).toEqual(times);
  expect(pagesSeenBy(readProject(at('project')), 'P2')).toEqual(['Page 1', 'Page 1 2']);
  expect((await unscroll(['review', at('project')])).stdout).toMatch(/Passed all checks: P2/);
});

test('a new image moves AOIs and fixed areas with their content, and names what it lacks', async () => {
  const at = makeSiteStudy({});
  await SITE.shop.save(at('shop.png'));
  // An advert of 130 px at row 500, all below it 24 px to the right, and another end from row 1030.
  await new Picture(640, 1700)
    .paste([0, 0, 640, 500], SITE.shop)
    .write([0, 500, 640, 130], 7)
    .paste([24, 630, 616, 400], SITE.shop, [0, 500])
    .write([0, 1030, 640, 670], 8)
    .save(at('new.png'));
  await unscroll(['add', at('project'), '--page', at('shop.png')]);
  const box = (name, y) => ({
    name,
    tags: [],
    shape: 'rectangle',
    x: 50,
    y,
    width: 220,
    height: 90,
  });
  const triangle = (x, y) => [
    [x, y],
    [x + 200, y],
    [x, y + 100],
  ];
  editProject(at('project'), ({ pages: [page] }) =>
    update('pages', page, {
      aois: [
        box('Above', 200),
        { name: 'Below', tags: [], shape: 'polygon', points: triangle(60, 700) },
        box('Gone', 1200),
      ],
      fixedAreas: [{ areas: [{ screen: [0, 60, 299, 159], page: [100, 600, 399, 699] }] }],
    }),
  );
  const { stderr } = await pages(at, '--replace-image', `shop=${at('new.png')}`);
  expect(readProject(at('project')).pages[0]).toMatchObject({
    imageHeight: 1700,
    aois: [box('Above', 200), { points: triangle(84, 830) }, box('Gone', 1200)],
    fixedAreas: [{ areas: [{ screen: [0, 60, 299, 159], page: [124, 730, 423, 829] }] }],
  });
  expect(stderr).toContain('lacks the content of "Gone"');
  expect(fs.existsSync(at('shop.png'))).toBe(true);
});
