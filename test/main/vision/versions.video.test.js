import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { update } from '../../../shared/project/edits/changes.ts';
import { TABLES_ONLY, tryUnscroll, unscroll } from '../../support/cli.js';
import {
  feedStage,
  LOOK_MS,
  makeFeedStudy,
  ORDERS,
  recordStages,
} from '../../support/feed-study.js';
import { centreOf, drawFeed } from '../../support/feeds.js';
import { readCsv, readJson, scratch } from '../../support/files.js';
import { CALIBRATION, editProject, readProject } from '../../support/study.js';

async function exported(at) {
  await unscroll(['export', at('project'), '-o', at('out'), ...TABLES_ONLY]);
  return (name) => readCsv(at('out', 'tables', `${name}.csv`));
}

async function expectLooksOnTheirPosts(table, looks) {
  const fixations = await table('fixations');
  for (const [name, own] of Object.entries(looks)) {
    const found = own.map(({ startMs }) => {
      const atMs = startMs + LOOK_MS / 2;
      const row = fixations.find(
        (each) =>
          each.recording === name &&
          each.start_ms <= atMs &&
          each.start_ms + each.duration_ms >= atMs,
      );
      return `${row.aois} ${row.status}`;
    });
    expect(found, name).toEqual(own.map((look) => `${look.name} ok`));
  }
}

describe.each([
  ['the videos alone', () => []],
  ['a screenshot', (at) => ['--page', at('page.png')]],
])('a shuffled feed from %s', (_, flagsOf) => {
  test('is one page, on which each post has its gaze and its position', async () => {
    const at = await makeFeedStudy();
    await unscroll([
      'add',
      at('project'),
      at('study'),
      at('items'),
      ...flagsOf(at),
      '--find-visits',
    ]);
    expect(readProject(at('project')).pages).toHaveLength(1);
    const table = await exported(at);
    await expectLooksOnTheirPosts(table, readJson(at('looks.json')));

    const measures = await table('aoi_measures');
    for (const [name, order] of Object.entries(ORDERS)) {
      const own = measures.filter(({ recording }) => recording === name);
      const there = own.filter((row) => row.in_page).sort((a, b) => a.position - b.position);
      expect(there.map(({ aoi, position }) => [aoi, position])).toEqual(
        order.map((number, index) => [`post ${number}`, index + 1]),
      );
      expect(there.map((row) => row.fixation_count)).toEqual(Array(6).fill(1));
      expect(own.filter((row) => !row.in_page)).toMatchObject([
        {
          aoi: name === 'P2' ? 'post 3' : 'post 9',
          in_page: false,
          fixation_count: null,
          visible_ms: null,
          position: null,
        },
      ]);
    }
    const summary = await table('aoi_summary');
    const participantsOf = (name) => summary.find(({ aoi }) => aoi === name).participants;
    expect(['post 1', 'post 3', 'post 9'].map(participantsOf)).toEqual([3, 2, 1]);
    const byPosition = await table('aoi_by_position');
    expect(byPosition.map(({ position, looked }) => [position, looked])).toEqual(
      [1, 2, 3, 4, 5, 6].map((position) => [position, 3]),
    );
  });
});

test('a decision about an item outlasts a new search', async () => {
  const at = await makeFeedStudy();
  for (const extension of ['csv', 'mp4']) fs.rmSync(at('study', `P3.${extension}`));
  await unscroll(['add', at('project'), at('study'), '--items', at('items'), '--find-visits']);
  const { stdout } = await unscroll(['items', at('project'), '--reject', 'P2=post 6']);
  expect(stdout).toMatch(/P2,post 6,rejected/);
  expect((await tryUnscroll(['items', at('project'), '--confirm', 'P1=post 6'])).stderr).toMatch(
    /"P1" shows no version/,
  );
  await unscroll(['add', at('project'), at('study'), '--items', at('items'), '--find-visits']);
  const rows = (await (await exported(at))('aoi_measures')).filter(
    ({ recording }) => recording === 'P2',
  );
  expect(rows.find(({ aoi }) => aoi === 'post 6')).toMatchObject({
    item_status: 'rejected',
    total_fixation_ms: null,
  });
  expect(rows.find(({ aoi }) => aoi === 'post 1')).toMatchObject({
    position: 5,
    fixation_count: 1,
  });
});

test('of two people with one order, the one who stopped early has no items further down', async () => {
  const at = await makeFeedStudy();
  for (const extension of ['csv', 'mp4']) fs.rmSync(at('study', `P3.${extension}`));
  // P4 sees 600 rows of P2's page. The posts start at row 70, and are 150 rows apart.
  await recordStages(at('study'), 'P4', [{ ...(await feedStage(ORDERS.P2)), endY: 200 }]);
  const flags = ['--page', at('page.png'), '--find-visits'];
  await unscroll(['add', at('project'), at('study'), at('items'), ...flags]);
  await unscroll(['items', at('project'), '-o', at('items.csv')]);
  const statusesIn = (rows, column) =>
    ORDERS.P2.map(
      (number) =>
        rows.find((row) => row.recording === 'P4' && row.aoi === `post ${number}`)[column],
    );
  const expected = ['found', 'found', 'found', 'found', 'unknown', 'unknown'];
  expect(statusesIn(await readCsv(at('items.csv')), 'status')).toEqual(expected);
  expect(statusesIn(await (await exported(at))('aoi_measures'), 'item_status')).toEqual(expected);
});

describe('a person with no version of a shuffled feed', () => {
  const add = (at, ...paths) =>
    unscroll(['add', at('project'), ...paths, '--page', at('page.png'), '--find-visits']);
  const filesOf = (at, name) => ['csv', 'mp4'].map((type) => at('study', `${name}.${type}`));

  test('has no measures for the items below where they stopped', async () => {
    const at = await makeFeedStudy();
    // They see 500 rows, and so the first three posts.
    await recordStages(at('study'), 'P4', [{ ...(await feedStage(ORDERS.P1)), endY: 100 }]);
    await add(at, ...filesOf(at, 'P2'), ...filesOf(at, 'P4'), at('items'));
    const rows = (await (await exported(at))('aoi_measures')).filter(
      ({ recording }) => recording === 'P4',
    );
    expect(rows.map((row) => [row.aoi, row.item_status, row.visible_ms !== null])).toEqual([
      ...[1, 2, 3].map((number) => [`post ${number}`, 'found', true]),
      ...[4, 5, 6, 9].map((number) => [`post ${number}`, 'unknown', false]),
    ]);
  });

  test('is in doubt without a video', async () => {
    const at = await makeFeedStudy();
    fs.writeFileSync(at('segments.csv'), 'recording,page,start,stop\nP1,page,800,4000\n');
    fs.writeFileSync(at('calibration.json'), JSON.stringify(CALIBRATION));
    const flags = ['--segments', at('segments.csv'), '--calibration', at('calibration.json')];
    await add(at, ...filesOf(at, 'P2'), at('study', 'P1.csv'), ...flags);
    const { stdout } = await tryUnscroll(['review', at('project')]);
    expect(stdout).toMatch(/P1.*differ by person, and no video has shown which this person had/s);
  });

  test('keeps their fixes, and is told of until those are gone', async () => {
    const at = await makeFeedStudy();
    await add(at, ...filesOf(at, 'P2'));
    const fix = { startMs: 1000, stopMs: 1200, scrollY: 0 };
    editProject(at('project'), ({ recordings: [recording], segments: [segment] }) => [
      update('recordings', recording, { versions: [] }),
      update('segments', segment, { fixes: [fix], isProposed: false }),
    ]);
    const { stdout } = await unscroll(['add', at('project'), '--find-visits']);
    expect(stdout).toMatch(/P2: The video shows a version of "page", but that is not used/);
    expect(stdout).toMatch(/its video differs from the page's image, but it has no version/);
    const { recordings, segments } = readProject(at('project'));
    expect([recordings[0].versions, segments[0].fixes]).toEqual([[], [fix]]);

    editProject(at('project'), () => [update('segments', segments[0], { fixes: [] })]);
    const again = await unscroll(['add', at('project'), '--find-visits']);
    expect(again.stdout).not.toMatch(/no version|not used/);
    expect(readProject(at('project')).recordings[0].versions).toHaveLength(1);
  });
});

describe('a zoom within a session', () => {
  const order = [1, 2, 3, 4, 5, 6, 7, 8];
  async function record() {
    const at = scratch({ 'calibration.json': JSON.stringify(CALIBRATION) });
    const stages = [
      { ...(await feedStage(order)), endY: 400 },
      { ...(await feedStage(order, 1.25)), startY: 500 },
    ];
    await drawFeed(order).page.save(at('page.png'));
    return { at, looks: await recordStages(at('study'), 'P1', stages) };
  }

  test('is followed by correct', async () => {
    const { at, looks } = await record();
    const flags = [
      '--page',
      at('page.png'),
      '--calibration',
      at('calibration.json'),
      '-o',
      at('out.csv'),
    ];
    await unscroll(['correct', at('study', 'P1.csv'), '--video', at('study', 'P1.mp4'), ...flags]);
    const rows = await readCsv(at('out.csv'));
    const { cards } = drawFeed(order);
    for (const { name, startMs } of looks) {
      const row = rows.find((each) => each['Timestamp.Shifted'] >= startMs + LOOK_MS / 2);
      const { x, y } = centreOf(cards[Number(name.slice(5)) - 1].box);
      expect(
        Math.hypot(row['Corrected.Gaze.X'] - x, row['Corrected.Gaze.Y'] - y),
        name,
      ).toBeLessThan(4);
      expect(row['Scroll.Status']).toBe('ok');
    }
  });

  test.each([
    ['a screenshot', (at) => ['--page', at('page.png')]],
    ['the video alone', () => []],
  ])('is one visit to one page, from %s', async (_, flagsOf) => {
    const { at, looks } = await record();
    await unscroll(['add', at('project'), at('study'), ...flagsOf(at), '--find-visits']);
    await unscroll(['items', at('project'), '--cards']);
    const { pages, segments } = readProject(at('project'));
    expect([pages.length, segments.length, pages[0].aois.length]).toEqual([1, 1, 8]);
    const asCards = looks.map((look) => ({ ...look, name: look.name.replace('post', 'Card') }));
    await expectLooksOnTheirPosts(await exported(at), { P1: asCards });
  });
});
