import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../test/support/cli.js';
import { reference } from '../test/support/reference.js';
import { trackAgainstTruth } from '../test/support/tracks.js';
import { report } from './measure.js';

function recordingsIn(parent) {
  return fs
    .readdirSync(parent)
    .map((name) => path.join(parent, name))
    .filter((folder) => fs.existsSync(path.join(folder, 'truth.csv')));
}

/** For each recording, the worse of tracking it with and without its calibration. */
export async function accuracy() {
  const parents = [reference('recordings'), path.join(ROOT, 'test/recordings')];
  for (const folder of parents.flatMap(recordingsIn)) {
    const scores = [
      await trackAgainstTruth(folder),
      await trackAgainstTruth(folder, { isCalibrated: false }),
    ];
    const worst = (figureOf) => Math.max(...scores.map(figureOf));
    report(
      `"${path.basename(folder)}", frames missed by more than 1 px`,
      worst((score) => 100 * (1 - score.rightShare)),
      '%',
      0.5,
    );
    report(
      '  start or stop of a visit',
      worst((score) => score.visitErrorMs),
      ' ms',
      300,
    );
    report(
      '  clock shift',
      worst((score) => score.shiftErrorMs),
      ' ms',
      80,
    );
  }
}
