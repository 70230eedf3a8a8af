import path from 'node:path';
import { describe, test } from 'vitest';
import { ROOT } from '../../support/cli.js';
import { expectTrueTrack } from '../../support/expect-track.js';
import { trackAgainstTruth } from '../../support/tracks.js';

const RECORDINGS = path.join(ROOT, 'test/recordings');

describe.each(['wmv-scaled', 'modal-grid', 'dark-gaze-dot'])('the recording %s', (name) => {
  const folder = path.join(RECORDINGS, name);
  test.each([true, false])('is tracked (calibrated: %s)', async (isCalibrated) => {
    expectTrueTrack(await trackAgainstTruth(folder, { isCalibrated }), folder);
  });
});
