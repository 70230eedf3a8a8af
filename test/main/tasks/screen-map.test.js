import { createRequire } from 'node:module';
import { beforeAll, expect, test } from 'vitest';
import { locateFfmpeg } from '../../../main/media/video/locate-ffmpeg.ts';
import { update } from '../../../shared/project/edits/changes.ts';
import { TABLES_ONLY, unscroll } from '../../support/cli.js';
import { pixelsOf, readCsv, readJson } from '../../support/files.js';
import { editProject, ffmpeg, makeProject, trueGaze } from '../../support/study.js';

const VIEWPORT = [0, 60, 639, 459];
const PART_FIXES = [
  { startMs: 3000, stopMs: 3500, rect: VIEWPORT, layer: 'overlay', shiftX: 0, shiftY: 0 },
  { startMs: 5000, stopMs: 5500, rect: VIEWPORT, layer: 'fixed', shiftX: 10, shiftY: 1000 },
  { startMs: 7400, stopMs: 7500, rect: VIEWPORT, layer: 'overlay', shiftX: 0, shiftY: 0 },
];

let at;
beforeAll(async () => {
  at = await makeProject({ withVideo: true });
  // The segment takes in half a second before the page shows.
  editProject(at('project'), ({ segments }) =>
    update('segments', segments[0], { startMs: 520, partFixes: PART_FIXES }),
  );
});

test('the tables and the manifest say the layer', async () => {
  await unscroll(['export', at('project'), '-o', at('out'), ...TABLES_ONLY]);
  const rowAt = async (table, timeMs) =>
    (await readCsv(at(`out/tables/${table}.csv`))).find(
      (row) => (row.time_ms ?? row.start_ms) === timeMs,
    );
  expect(await rowAt('samples', 3200)).toMatchObject({
    page_y: null,
    scroll_y: 200,
    scroll_x: 0,
    scroll_status: 'off_page',
    layer: 'overlay',
  });
  // The fixation is at 360, 260.
  const inFix = { page_x: 370, page_y: 1260, layer: 'fixed' };
  expect(await rowAt('samples', 5200)).toMatchObject({ ...inFix, scroll_status: 'manual' });
  expect(await rowAt('fixations', 5000)).toMatchObject(inFix);
  expect(await rowAt('events', 7415)).toMatchObject({ page_y: null, layer: 'overlay' });
  expect(await readCsv(at('out/tables/segments.csv'))).toMatchObject([
    { manual_fixes: 3, samples: 848, on_page: 740, on_overlay: 60, unplaced: 48 },
  ]);
  const [segment] = readJson(at('out/manifest.json')).recordings[0].segments;
  expect(segment.part_fixes.map(({ page }) => page)).toEqual([null, [10, 1060, 649, 1459], null]);
});

const BUILDS = {
  usual: () => locateFfmpeg().path,
  packaged: () => createRequire(import.meta.url)('@ffmpeg-installer/ffmpeg').path,
};

test.each(Object.keys(BUILDS))(
  "a clip's dot says what the gaze is on, with the %s ffmpeg",
  async (build) => {
    const clip = at(`${build}.mp4`);
    await unscroll(['clip', at('project'), '--recording', 'P1', '-o', clip], {
      env: { UNSCROLL_FFMPEG: BUILDS[build]() },
    });
    async function colourAt(videoMs, dx = 0) {
      const select = `select='eq(n,${(videoMs - 520) / 40})'`;
      ffmpeg(['-i', clip, '-vf', select, '-frames:v', '1', at('frame.png')]);
      const { x, y } = trueGaze(videoMs);
      const [red, green, blue] = (await pixelsOf(at('frame.png'))).at(x + dx, y);
      if (red - blue > 60) return 'orange';
      if (blue - green > 60) return 'violet';
      return green < 160 ? 'grey' : 'white';
    }
    const colours = [];
    for (const videoMs of [2960, 3000, 3480, 3520]) colours.push(await colourAt(videoMs));
    expect(colours).toEqual(['orange', 'violet', 'violet', 'orange']);
    expect([await colourAt(800), await colourAt(800, 2)]).toEqual(['white', 'grey']);
  },
);

test('a segment without a page still gives a clip', async () => {
  editProject(at('project'), ({ segments }) => update('segments', segments[0], { pageId: null }));
  const { stderr } = await unscroll([
    'clip',
    at('project'),
    '--recording',
    'P1',
    '-o',
    at('bare.mp4'),
  ]);
  expect(stderr).toMatch(/The gaze dot in the clip does not show .* has no page/);
});
