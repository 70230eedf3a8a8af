import fs from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { update } from '../../../shared/project/edits/changes.ts';
import { removeSegment } from '../../../shared/project/edits/decisions.ts';
import { viewportOf } from '../../../shared/screen-map/calibration/calibration.ts';
import { tryUnscroll, unscroll } from '../../support/cli.js';
import { scratch } from '../../support/files.js';
import {
  AOIS,
  CALIBRATION,
  drawCalibrationScreenshot,
  editProject,
  gazeCsv,
  readProject,
  SCREEN,
  writePage,
} from '../../support/study.js';

const add = (at, ...flags) => unscroll(['add', at('project'), at('study'), ...flags]);
const FIXED = [{ areas: [{ screen: [0, 60, 639, 99], page: [0, 0, 639, 39] }] }];

async function makeFolder() {
  const at = scratch({
    'study/data/P1.csv': gazeCsv(),
    'study/data/P2.csv': gazeCsv({ shiftMs: 6000 }),
    'study/a.csv': 'Participant;Group\nP1;young\nP2;old\nP3;old\n',
    'study/b.tsv': 'recording\tstart\tstop\tpage\nP1\t1000\t5000\tshop\nP3\t0\t900\tshop\n',
    'study/shop areas.csv': 'name,x,y,width,height\nLogo,0,0,100,50\n',
    'study/news.json': AOIS,
    'study/sticky news.json': FIXED,
  });
  await writePage(at('study/shop.png'), 1);
  await writePage(at('study/news.jpg'), 2);
  await drawCalibrationScreenshot(SCREEN, viewportOf(CALIBRATION)).png().toFile(at('study/c.png'));
  return at;
}

test("all of a folder's files are recognised by their content", async () => {
  const at = await makeFolder();
  await add(at);
  const project = readProject(at('project'));
  expect(project).toMatchObject({
    setups: [{ calibration: { ...CALIBRATION, scroll_pixels: null } }],
    pages: [
      { name: 'news', aois: AOIS, fixedAreas: FIXED },
      { name: 'shop', aois: [{ name: 'Logo' }] },
    ],
    recordings: ['young', 'old'].map((Group) => ({
      variables: { Group },
      setupId: project.setups[0].id,
    })),
    segments: [{ startMs: 1000, stopMs: 5000, pageId: project.pages[1].id }],
  });
});

test('adding the folder again brings what is new, and undoes no edit', async () => {
  const at = await makeFolder();
  await add(at);
  editProject(at('project'), ({ pages, recordings, segments }) => [
    update('pages', pages[1], { aois: [{ ...pages[1].aois[0], x: 33 }] }),
    update('recordings', recordings[0], { variables: { Group: 'mine' } }),
    update('segments', segments[0], { stopMs: 4000 }),
  ]);
  fs.writeFileSync(at('study/data/P3.csv'), gazeCsv({ shiftMs: 7000 }));
  await add(at);
  expect(readProject(at('project'))).toMatchObject({
    setups: { length: 1 },
    pages: [{}, { aois: [{ x: 33 }] }],
    recordings: ['mine', 'old', 'old'].map((Group) => ({ variables: { Group } })),
    segments: [{ stopMs: 4000 }, { stopMs: 900 }],
  });
});

test('adding the folder again brings back no deleted segment or ignored page, and keeps a changed variable', async () => {
  const at = await makeFolder();
  await add(at);
  await unscroll(['pages', at('project'), '--ignore', 'news']);
  editProject(at('project'), ({ recordings, segments }) => [
    update('recordings', recordings[0], { variables: { Group: 'mine' } }),
    ...removeSegment(segments[0], 'deleted'),
  ]);
  fs.writeFileSync(at('study/a.csv'), 'Participant;Group;Age\nP1;young;20\nP2;old;70\n');
  await add(at);
  const { pages, recordings, segments } = readProject(at('project'));
  expect(pages).toMatchObject([{ name: 'shop', aois: [{ name: 'Logo' }], fixedAreas: [] }]);
  expect(recordings[0].variables).toEqual({ Group: 'mine', Age: '20' });
  expect(segments).toEqual([]);
});

test('images of one name are named by their folders, and equal ones make one page', async () => {
  const at = scratch({ 'study/cart/x.txt': '', 'study/home/x.txt': '', 'study/start/x.txt': '' });
  for (const folder of ['cart', 'home', 'start']) fs.rmSync(at('study', folder, 'x.txt'));
  await writePage(at('study/cart/page.png'), 1);
  await writePage(at('study/home/page.png'), 2);
  await sharp(at('study/home/page.png'))
    .png({ compressionLevel: 1 })
    .toFile(at('study/start/page.png'));
  await add(at, '--image-scale', '2');
  expect(readProject(at('project')).pages).toMatchObject([
    { name: 'cart', imageScale: 2 },
    { name: 'home', imageScale: 2 },
  ]);
});

test('each recording gets the calibration in its own folder', async () => {
  const at = scratch({
    'study/P1/gaze.csv': gazeCsv(),
    'study/P1/calibration.json': CALIBRATION,
    'study/P2/gaze.csv': gazeCsv({ shiftMs: 1 }),
    'study/P2/calibration.json': { ...CALIBRATION, top_left_y: 90 },
  });
  await add(at);
  const { setups, recordings } = readProject(at('project'));
  const topOf = ({ setupId }) => setups.find(({ id }) => id === setupId).calibration.top_left_y;
  expect(recordings.map(topOf)).toEqual([60, 90]);
});

test('AOIs that could be for any page are left out with the cause, and the rest is added', async () => {
  const at = await makeFolder();
  fs.renameSync(at('study/news.json'), at('study/areas.json'));
  const { code, stderr } = await tryUnscroll(['add', at('project'), at('study')]);
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/areas\.json: it is not clear which page/),
  ]);
  expect(readProject(at('project')).recordings).toHaveLength(2);
});

test('a flag wins over what the folder has of its kind, and a search with nothing to read says so', async () => {
  const at = await makeFolder();
  fs.rmSync(at('study/sticky news.json'));
  const { stderr } = await add(at, '--page', at('study/shop.png'), '--find-visits');
  expect(readProject(at('project')).pages).toMatchObject([{ name: 'shop' }]);
  expect(stderr).toContain('The search for visits did not run');
});

test("a project's first page becomes that of the segments which had none", async () => {
  const at = scratch({
    'study/P1.csv': gazeCsv(),
    'study/times.csv': 'recording,start,stop\nP1,0,900\n',
  });
  await add(at);
  await writePage(at('study/page.png'));
  await add(at);
  const { pages, segments } = readProject(at('project'));
  expect(segments).toMatchObject([{ pageId: pages[0].id }]);
});
