import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { TRACKING_ONCE } from '../support/cli.js';
import {
  MAX_WRONG_PERCENT,
  MIN_RIGHT_PERCENT,
  probedFolders,
  proposeAreas,
  scoreProbes,
} from '../support/probes.js';
import { reference } from '../support/reference.js';

function expectWithinGates({ rightPercent, wrongPercent }) {
  expect.soft(wrongPercent, 'silently wrong').toBeLessThanOrEqual(MAX_WRONG_PERCENT);
  expect.soft(rightPercent, 'right').toBeGreaterThanOrEqual(MIN_RIGHT_PERCENT);
}

const names = probedFolders(reference('recordings-live')).map((folder) => path.basename(folder));

describe.each(names)('%s', (name) => {
  const folder = reference('recordings-live', name);
  let scoring;
  const calibratedScore = () => (scoring ??= scoreProbes(folder, TRACKING_ONCE));

  test('gaze lands on the right content with the calibration', async () => {
    expectWithinGates(await calibratedScore());
  });

  test('gaze lands on the right content without the calibration', async () => {
    expectWithinGates(await scoreProbes(folder, { isCalibrated: false }));
  });

  test('proposed fixed areas make nothing worse', async () => {
    const without = await calibratedScore();
    const fixedAreasFile = await proposeAreas(folder);
    const withAreas = await scoreProbes(folder, { fixedAreasFile, ...TRACKING_ONCE });
    expect(withAreas.rightPercent).toBeGreaterThanOrEqual(without.rightPercent);
    expect(withAreas.wrongPercent).toBeLessThanOrEqual(without.wrongPercent);
  });
});
