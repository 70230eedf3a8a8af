import { beforeAll, expect, test } from 'vitest';
import { copySample } from '../../../main/project/sample.ts';
import { allPosts, FEED_GROUPS, postsOf } from '../../../scripts/sample/feed-orders.js';
import { TABLES_ONLY, unscroll } from '../../support/cli.js';
import { readCsv, scratch } from '../../support/files.js';

const FEED_PARTICIPANTS = Object.keys(FEED_GROUPS);
let project, rows;

beforeAll(async () => {
  const at = scratch();
  const flags = ['--tables', 'aoi_measures', ...TABLES_ONLY];
  project = await copySample(at('sample'));
  await unscroll(['export', project, '-o', at('out'), ...flags]);
  rows = await readCsv(at('out/tables/aoi_measures.csv'));
});

test('in the sample study, no AOI is looked at for longer than it is visible, and nothing is an overlay', async () => {
  // Four people saw the twelve AOIs of the article and the shop.
  expect(rows).toHaveLength(4 * 12 + FEED_PARTICIPANTS.length * allPosts().length);
  expect(
    rows.filter((row) => row.total_fixation_ms > row.visible_ms || row.visible_ms > row.counted_ms),
  ).toEqual([]);
  // The shop's chat button is fixed, and its screenshot shows it 15 px further right.
  expect((await unscroll(['overlays', project])).stderr).toMatch(
    /No included segment shows an overlay/,
  );
});

test.each(FEED_PARTICIPANTS)("the sample's feed has the posts of %s in the order shown", (name) => {
  const shown = postsOf(name);
  const wanted = allPosts().map((post) =>
    shown.includes(post)
      ? [post, { status: 'found', position: shown.indexOf(post) + 1 }]
      : [post, { status: 'absent', position: null }],
  );
  const exported = rows
    .filter((row) => row.recording === name)
    .map((row) => [row.aoi, { status: row.item_status, position: row.position }]);
  expect(Object.fromEntries(exported)).toEqual(Object.fromEntries(wanted));
});
