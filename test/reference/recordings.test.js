import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { rectHeight } from '../../shared/common/math/geometry.ts';
import { activeAreas } from '../../shared/correction/fixed-areas.ts';
import { TRACKING_ONCE, unscroll } from '../support/cli.js';
import { expectTrueTrack } from '../support/expect-track.js';
import { readJson, scratch } from '../support/files.js';
import { proposeAreas } from '../support/probes.js';
import { reference } from '../support/reference.js';
import { trackAgainstTruth } from '../support/tracks.js';

const names = fs.readdirSync(reference('recordings')).filter((name) => !name.includes('.'));

describe.each(names)('%s', (name) => {
  const folder = reference('recordings', name);
  test.each([true, false])('is tracked (calibrated: %s)', async (isCalibrated) => {
    const score = await trackAgainstTruth(folder, {
      isCalibrated,
      ...(isCalibrated && TRACKING_ONCE),
    });
    expectTrueTrack(score, folder);
    expect(
      spawnSync(process.execPath, [reference('tools/score-track.mjs'), folder, score.output])
        .status,
    ).toBe(0);
  });
});

test('both sizes of the sticky header and the chat box are proposed', async () => {
  const bundles = readJson(await proposeAreas(reference('recordings/sticky')));
  const { top_left_y: top, screen_width: width } = readJson(
    reference('recordings/sticky/calibration.json'),
  );
  const areasAt = (scrollY) => activeAreas(bundles, scrollY, 0).map(({ screen }) => screen);
  const headerHeightAt = (scrollY) =>
    rectHeight(areasAt(scrollY).find((screen) => screen[1] === top));
  expect(Math.abs(headerHeightAt(550) - 160)).toBeLessThanOrEqual(3);
  expect(Math.abs(headerHeightAt(650) - 70)).toBeLessThanOrEqual(3);
  expect(
    areasAt(2000).filter(([left, upper]) => left > width / 2 && upper > top + 300),
  ).toHaveLength(1);
});

test('a sidebar that starts below a header is proposed where the image has it', async () => {
  const folder = reference('recordings/mixed');
  const { top_left_y: viewportTop } = readJson(reference('recordings/mixed/calibration.json'));
  const areas = activeAreas(readJson(await proposeAreas(folder)), 2000, 0);
  const { screen, page } = areas.find((area) => area.screen[2] < 300);
  // It sticks to the viewport's top, and lies under the 70 px header in the image.
  expect(Math.abs(page[1] - (screen[1] - viewportTop) - 70)).toBeLessThanOrEqual(1);
  expect(page[0]).toBe(screen[0]);
  expect(screen[1] - viewportTop).toBeLessThan(50);
});

test('a chat box under a fixed header is not stitched as a column that hides the page', async () => {
  const folder = reference('recordings/sticky');
  const page = scratch()('page.png');
  await unscroll(['stitch', 'recording.mp4', '--calibration', 'calibration.json', '-o', page], {
    cwd: folder,
  });
  const corner = { left: 1400, top: 80, width: 500, height: 600 };
  const [stitched, screenshot] = await Promise.all(
    [page, reference('recordings/sticky/page.png')].map((file) =>
      sharp(file).extract(corner).greyscale().raw().toBuffer(),
    ),
  );
  const differing = stitched.filter((grey, at) => Math.abs(grey - screenshot[at]) > 30);
  expect(differing.length / stitched.length).toBeLessThan(0.01);
});

test('a page stitched from a video tracks it as well as the screenshot', async () => {
  const folder = reference('recordings/wheel');
  const page = scratch()('page.png');
  await unscroll(['stitch', 'recording.mp4', '--calibration', 'calibration.json', '-o', page], {
    cwd: folder,
  });
  expectTrueTrack(await trackAgainstTruth(folder, { pages: [page] }), folder);
});
