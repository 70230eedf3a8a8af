import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { TRACKING_ONCE } from '../support/cli.js';
import { GATES, probedFolders, proposeAreas, scoreProbes, SITE_GATES } from '../support/probes.js';
import { reference } from '../support/reference.js';

function expectWithinGates(score, gates = GATES) {
  expect(score.resting.probes).toBeGreaterThan(0);
  for (const [state, { minRight, maxWrong }] of Object.entries(gates)) {
    const { probes, right, wrong } = score[state];
    if (probes === 0) continue;
    if (maxWrong !== undefined) expect.soft(wrong, `${state}, wrong`).toBeLessThanOrEqual(maxWrong);
    expect.soft(right, `${state}, right`).toBeGreaterThanOrEqual(minRight);
  }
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
    expect(withAreas.resting.right).toBeGreaterThanOrEqual(without.resting.right);
    expect(withAreas.resting.wrong).toBeLessThanOrEqual(without.resting.wrong);
  });
});

test.each(Object.keys(SITE_GATES))('gaze lands on the right content of %s', async (name) => {
  expectWithinGates(await scoreProbes(reference('recordings-sites', name)), SITE_GATES[name]);
});
