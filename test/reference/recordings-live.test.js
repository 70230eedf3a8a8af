import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { activeAreas } from '../../shared/correction/fixed-areas.ts';
import { unscroll } from '../support/cli.js';
import { readJson, scratch } from '../support/files.js';
import {
  inputsOf,
  MIN_RIGHT_PERCENT,
  MAX_WRONG_PERCENT,
  probedFolders,
  scoreProbes,
} from '../support/probes.js';
import { reference } from '../support/reference.js';

async function proposeAreas(folder) {
  const at = scratch();
  const { video, flags } = inputsOf(folder);
  const file = at('areas.json');
  await unscroll(['track', video, ...flags, '-o', at('track.csv'), '--propose-fixed-areas', file]);
  return file;
}

function expectWithinGates({ rightPercent, wrongPercent }) {
  expect.soft(wrongPercent, 'silently wrong').toBeLessThanOrEqual(MAX_WRONG_PERCENT);
  expect.soft(rightPercent, 'right').toBeGreaterThanOrEqual(MIN_RIGHT_PERCENT);
}

const names = probedFolders(reference('recordings-live')).map((folder) => path.basename(folder));

describe.each(names)('%s', (name) => {
  const folder = reference('recordings-live', name);
  let scoring;
  const calibratedScore = () => (scoring ??= scoreProbes(folder));

  test('gaze lands on the right content with the calibration', async () => {
    expectWithinGates(await calibratedScore());
  });

  test('gaze lands on the right content without the calibration', async () => {
    expectWithinGates(await scoreProbes(folder, { isCalibrated: false }));
  });

  test('proposed fixed areas make nothing worse', async () => {
    const without = await calibratedScore();
    const withAreas = await scoreProbes(folder, { fixedAreasFile: await proposeAreas(folder) });
    expect(withAreas.rightPercent).toBeGreaterThanOrEqual(without.rightPercent);
    expect(withAreas.wrongPercent).toBeLessThanOrEqual(without.wrongPercent);
  });
});

test('a sidebar that starts below a header is proposed where the image has it', async () => {
  const folder = reference('recordings/mixed');
  const { top_left_y: viewportTop } = readJson(path.join(folder, 'calibration.json'));
  const areas = activeAreas(readJson(await proposeAreas(folder)), 2000, 0);
  const { screen, page } = areas.find((area) => area.screen[2] < 300);
  // It sticks to the viewport's top, and lies under the 70 px header in the image.
  expect(Math.abs(page[1] - (screen[1] - viewportTop) - 70)).toBeLessThanOrEqual(1);
  expect(page[0]).toBe(screen[0]);
  expect(screen[1] - viewportTop).toBeLessThan(50);
});
