import { expect, test } from 'vitest';
import { measureAoi, summariseAoi } from '../../shared/analyses/aoi/measures.ts';
import { readAois, writeAoiCsv } from '../../shared/aois/aoi-files.ts';
import { aoiHolds } from '../../shared/aois/aoi.ts';
import { planCorrection } from '../../shared/correction/plan.ts';
import { cutLooks, looksOf } from '../../shared/looks/looks.ts';
import { readOne, settingsWith, WHEEL_DOWN } from '../support/correction.js';
import { tableText, textSource } from '../support/files.js';

const box = (name, x, y, width, height, shape = 'rectangle') => ({
  name,
  tags: [],
  shape,
  x,
  y,
  width,
  height,
});

// The viewport shows 400 rows. The page scrolls from 0 to 100 at 600 ms, during the second fixation.
const ROWS = [
  [
    'Timestamp',
    'Data',
    'Fixation X',
    'Fixation Y',
    'Fixation Index',
    'Fixation Start',
    'Fixation Duration',
  ],
  [100, '', 50, 110, 1, 100, 200], // page y 50
  [400, '', 50, 410, 2, 400, 500], // page y 350 for 200 ms, then 450 for 300 ms
  [600, WHEEL_DOWN, '', '', '', '', ''],
  [1000, '', 60, 420, 3, 1000, 200], // page y 460
  [1100, 'X:60; Y:420; MouseEvent:WM_LBUTTONDOWN', '', '', '', '', ''],
  [1300, '', 50, 70, 4, 1300, 100], // page y 110
  [1800, '', 50, 430, 5, 1800, 900], // page y 470, cut at the stop
];

async function looksWith(fields) {
  const data = await readOne(tableText(ROWS));
  return looksOf(data, planCorrection(data, settingsWith({ startMs: 0, stopMs: 2000, ...fields })));
}

const LOWER = box('lower', 0, 400, 200, 100);

test('an AOI that scrolls into view under a resting eye', async () => {
  expect(measureAoi(LOWER, await looksWith())).toEqual({
    fixation_count: 3,
    total_fixation_ms: 700,
    mean_fixation_ms: 700 / 3,
    first_fixation_ms: 300,
    time_to_first_fixation_ms: 600,
    visits: 2,
    revisits: 1,
    total_visit_ms: 800,
    clicks: 1,
    time_to_first_click_ms: 1100,
    visible_ms: 1400,
    time_to_first_fixation_once_visible_ms: 0,
    share_of_visible_time: 0.5,
  });
});

test('a fixation that spans a scroll counts once in each AOI, and its time once in all', async () => {
  const looks = await looksWith({ stopMs: 950 });
  const measures = [box('upper', 0, 300, 200, 100), LOWER, box('both', 0, 300, 200, 200)].map(
    (aoi) => measureAoi(aoi, looks),
  );
  expect(measures.map((each) => [each.fixation_count, each.total_fixation_ms])).toEqual([
    [1, 200],
    [1, 300],
    [1, 500],
  ]);
});

test('ignored is told from never on screen', async () => {
  const looks = await looksWith();
  const unseen = {
    fixation_count: 0,
    total_fixation_ms: 0,
    mean_fixation_ms: null,
    time_to_first_fixation_ms: null,
    visits: 0,
    revisits: 0,
  };
  expect(measureAoi(box('ignored', 400, 150, 100, 100), looks)).toMatchObject({
    ...unseen,
    visible_ms: 2000,
    share_of_visible_time: 0,
  });
  expect(measureAoi(box('far', 0, 1500, 100, 100), looks)).toMatchObject({
    ...unseen,
    visible_ms: 0,
    share_of_visible_time: null,
  });
});

test.each([
  ['half on screen', box('', 0, 450, 100, 100), 1400],
  ['under half on screen', box('', 0, 451, 100, 100), 0],
  ['larger than the viewport', box('', 0, 300, 640, 1500), 1400],
  ['an ellipse', box('', 0, 40, 100, 100, 'ellipse'), 600],
  [
    'a triangle whose wide end is low',
    {
      shape: 'polygon',
      points: [
        [50, 340],
        [100, 440],
        [0, 440],
      ],
    },
    1400,
  ],
])('time visible: %s', async (_, aoi, visibleMs) => {
  expect(measureAoi(aoi, await looksWith()).visible_ms).toBe(visibleMs);
});

test('a fixed header stays visible, takes its gaze, and hides what scrolls under it', async () => {
  const looks = await looksWith({
    fixedAreas: [{ areas: [{ screen: [0, 60, 639, 139], page: [0, 0, 639, 79] }] }],
  });
  expect(measureAoi(box('header', 0, 0, 640, 80), looks)).toMatchObject({
    visible_ms: 2000,
    fixation_count: 2,
    total_fixation_ms: 300,
  });
  expect(measureAoi(box('beneath', 0, 100, 640, 80), looks)).toMatchObject({
    visible_ms: 600,
    fixation_count: 0,
  });
});

test('a corner of its box is not in an ellipse', () => {
  const ellipse = box('', 0, 0, 100, 50, 'ellipse');
  expect([aoiHolds(ellipse, { x: 5, y: 5 }), aoiHolds(ellipse, { x: 5, y: 25 })]).toEqual([
    false,
    true,
  ]);
});

test('the share who looked, of all and of those who had it on screen', async () => {
  const looked = await looksWith();
  const people = [looked, { ...looked, pieces: [] }, await looksWith({ stopMs: 500 })];
  expect(summariseAoi(people.map((looks) => [measureAoi(LOWER, looks)]))).toMatchObject({
    participants: 3,
    had_on_screen: 2,
    looked: 1,
    share_looked: 1 / 3,
    share_looked_of_on_screen: 0.5,
    median_time_to_first_fixation_ms: 600,
  });
});

test('a time range cuts fixations and visibility', async () => {
  expect(measureAoi(LOWER, cutLooks(await looksWith(), 800, 1100))).toMatchObject({
    total_fixation_ms: 200,
    visible_ms: 300,
  });
});

test('AOIs come back from their CSV as they were', async () => {
  const aois = [
    { ...box('=1+1', 1.5, 2, 3, 4, 'ellipse'), tags: ['a, b', 'Zoë'] },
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
